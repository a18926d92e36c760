// Safeguards that ordinary solves never need. Each test fails if its safeguard is taken out.
#include "support/Applications.hpp"

namespace tests {
namespace {

struct Safeguards : testing::Test {
  using Vector = std::vector<double>;

  Safeguards() { trial.set("Num Stored Solutions", 12); }

  static Vector sum(Vector x, double factor, const Vector& y) {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += factor * y[i];
    return x;
  }

  void pose(const Rows<double>& a) { trial.pose(a, {Vector(a.size())}); }
  void load(const Vector& b) { trial.b->assign(*scatter<double>(trial.map, {b})); }

  /// Has the solver store x, by a solve from zero whose one step leads straight there.
  void storeSolution(const Vector& x, double tolerance = 1e-6) {
    load(times(trial.rows, x));
    trial.problem->setRightPrec(rcp(new FunctionOperator<>(trial.map, [&](auto&, auto& y) {
      y.update(1, *scatter<double>(trial.map, {x}), -1, *trial.x, 0);
    })));
    trial.set("Implicit Residual Scaling", "Norm of RHS").set("Convergence Tolerance", tolerance);
    ASSERT_EQ(trial.iterationsFromZero(), 1);
    trial.problem->setRightPrec(Teuchos::null);
  }

  /// The relative residual that earlier solutions alone leave of A x.
  double residualOfGuessFor(const Vector& x) {
    load(times(trial.rows, x));
    trial.x->putScalar(0);
    trial.set("Maximum Iterations", 0).set("Convergence Tolerance", 0.0).solve();
    return trial.relativeResidual();
  }

  Trial<> trial;
};

TEST_F(Safeguards, NearlyDependentSolutionsStillExtrapolateToManyDigits) {
  const auto solutionAt = [](int step) {
    Vector x(100);
    for (int i = 0; i < 100; ++i) x[i] = std::exp(std::sin(0.1 * i + 0.01 * step));
    return x;
  };
  pose(convection(100, 1));
  for (int step = 0; step < 8; ++step) storeSolution(solutionAt(step), 1e-14);
  EXPECT_LT(residualOfGuessFor(solutionAt(8)), 7e-13);
}

TEST_F(Safeguards, TheGuessHasMoreDigitsThanTheNormalEquationsGive) {
  Vector smooth(100);
  for (int i = 0; i < 100; ++i) smooth[i] = std::sin((i + 1) * M_PI / 101);
  pose(tridiagonal(100, -1.0, 2.06, -1.0));
  storeSolution(randomVector(100));
  storeSolution(smooth);
  EXPECT_LT(residualOfGuessFor(smooth), 3e-13);
}

TEST_F(Safeguards, AGuessThatFitsOnlyInPartStaysClearOfTheNullSpace) {
  const Vector ripple = withZeroMean(randomVector(144, 1));
  const Vector known = withZeroMean(randomVector(144, 2));
  pose(neumannGrid(12));
  storeSolution(known);
  storeSolution(sum(Vector(144, 1), 1e-5, ripple));
  // To fit the ripple too, the guess would have to add 30000 to every entry.
  EXPECT_LT(residualOfGuessFor(sum(sum(known, 0.3, ripple), 0.3, randomVector(144, 3))), 0.5);
  EXPECT_LT(std::abs(mean(gather(*trial.x))), 1);
}

TEST_F(Safeguards, ASolveThatAnEarlierSolutionStallsBeginsAgainWithoutIt) {
  pose(neumannGrid(12));
  // With this offset, rounding keeps the residual far above the next tolerance.
  storeSolution(sum(Vector(144, 1e7), 1, randomVector(144)));
  load(times(trial.rows, randomVector(144)));
  trial.set("Convergence Tolerance", 1e-12).iterationsFromZero();
  EXPECT_LE(trial.relativeResidual(), 1.01e-12);
  EXPECT_LT(std::abs(mean(gather(*trial.x))), 1);
  EXPECT_TRUE(hasNote(trial.report(), "began again"));
}

TEST_F(Safeguards, AGuessThatTheTrueResidualContradictsCostsNoStep) {
  trial.pose(convection(100, 1), {randomVector(100, 1)});
  // This application code gets products with several columns wrong.
  trial.problem->setOperator(rcp(new FunctionOperator<>(trial.map, [&](auto& x, auto& y) {
    trial.matrix->apply(x, y);
    if (x.getNumVectors() > 1) y.scale(-1e-3);
  })));
  const int fresh = trial.iterationsFromZero();
  load(randomVector(100, 2));
  trial.iterationsFromZero();
  load(sum(randomVector(100, 1), 1, randomVector(100, 1)));
  EXPECT_EQ(trial.iterationsFromZero(), fresh);
  EXPECT_FALSE(hasNote(trial.report(), "earlier solutions"));
}

TEST(SafeguardsInCycles, ARecurrenceThatHasDriftedCannotEndTheSolve) {
  Trial trial(convection(100, 0.5), randomVector(100), Method::WeightedGcrodr);
  const auto inexact = distribute(convection(100, 0.5001), trial.map);
  trial.problem->setOperator(
      rcp(new FunctionOperator<>(trial.map, [&, calls = 0](auto& x, auto& y) mutable {
        (++calls <= 3 ? inexact : trial.matrix)->apply(x, y);
      })));
  trial.shape(12, 3, 0).iterationsFromZero();
  EXPECT_GT(trial.report().restarts, 0);
  EXPECT_LE(trial.relativeResidual(), 1.01e-8);
}

TEST(SafeguardsInCycles, CopiesOfAnOutlyingRootKeepThePolynomialInUse) {
  std::vector<double> values(300);
  for (int i = 0; i < 300; ++i) values[i] = 0.001 + i / 300.0;
  values.back() = 100;
  Trial trial(diagonal(values), randomVector(300));
  EXPECT_LT(trial.set("Polynomial Degree", 10).iterationsFromZero(), 260);
  EXPECT_LE(trial.relativeResidual(), 1.01e-8);
  EXPECT_TRUE(hasNote(trial.report(), "ran on a residual polynomial"));
  EXPECT_FALSE(hasNote(trial.report(), "dropped"));
}

}  // namespace
}  // namespace tests
