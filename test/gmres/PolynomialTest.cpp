// The residual polynomial, as users meet it.
#include "support/Applications.hpp"

namespace tests {
namespace {

template <class Scalar>
class Polynomial : public testing::Test {};
TYPED_TEST_SUITE(Polynomial, Scalars);

TYPED_TEST(Polynomial, ComposesWithPreconditionersDeflationAndTransforms) {
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
    for (int choice = 0; choice < 8; ++choice) {
      SCOPED_TRACE(choice);
      // Its eigenvalues are complex, so the roots come in pairs too.
      Trial<TypeParam> trial(tridiagonal<TypeParam>(200, -1.6, number<TypeParam>(2.1, 0.1), 0.4),
                             randomVector<TypeParam>(200), method);
      const auto mild = distribute(tridiagonal<TypeParam>(200, 0.1, 1, 0), trial.map);
      if (choice & 1) trial.problem->setLeftPrec(mild);
      if (choice & 2) trial.problem->setRightPrec(mild);
      trial.set("Transform", choice & 4 ? "Block DCT" : "None").set("Num Blocks", 3);
      const int plain = trial.set("Polynomial Degree", 0).iterationsFromZero();
      const int plainRestarts = trial.report().restarts;
      trial.solver.reset(Belos::RecycleSubspace);
      EXPECT_LT(trial.set("Polynomial Degree", 5).iterationsFromZero(), 2 * plain + 10);
      EXPECT_LT(trial.report().restarts, plainRestarts / 2);
      EXPECT_EQ(trial.iterations() % 5, 0);
    }
  }
}

TEST(PolynomialLimits, ItsAppliesAreIterationsToTheLetter) {
  Trial trial(grid(30, 10), randomVector(900), Method::WeightedGcrodr);
  const auto matrix = counted(trial.matrix);
  trial.problem->setOperator(matrix);
  trial.set("Polynomial Degree", 7).set("Record History", true).set("Num Blocks", 4);
  for (const int limit : {3, 7, 47}) {
    trial.x->putScalar(0);
    trial.set("Maximum Iterations", limit).solver.reset(Belos::RecycleSubspace);
    matrix->columns = -1;
    EXPECT_EQ(trial.solve(), StopReason::MaximumIterations);
    EXPECT_EQ(trial.iterations(), limit);
    EXPECT_EQ(trial.report().history[0].size(), limit + 1U);
    EXPECT_EQ(trial.report().operatorApplies, matrix->columns);
    EXPECT_LT(trial.relativeResidual(), 0.5);
  }
}

TEST(PolynomialLimits, AStatusTestSeesTheTrueUpdate) {
  Trial trial(grid(15, 10), randomVector(225), Method::WeightedGcrodr);
  trial.problem->setRightPrec(distribute(tridiagonal(225, 0.1, 1.0, 0.0), trial.map));
  int checks = 0;
  trial.solver.setDebugStatusTest(rcp(new FunctionTest([&](Iteration& iteration) {
    const auto x = iteration.getProblem().updateSolution(iteration.getCurrentUpdate());
    std::vector<double> norms;
    iteration.getNativeResiduals(&norms);
    EXPECT_NEAR(norm(minus(gather(*trial.b), times(trial.rows, gather(*x)))), norms[0], 1e-11);
    return ++checks < 0;
  })));
  trial.set("Polynomial Degree", 4).set("Num Blocks", 5).iterationsFromZero();
  EXPECT_GT(checks, 10);
}

TEST(PolynomialLimits, FlexibleModeHasNone) {
  Trial trial(grid(15, 10), randomVector(225));
  trial.problem->setRightPrec(distribute(tridiagonal(225, 0.1, 1.0, 0.0), trial.map));
  const int without = trial.set("Flexible Gmres", true).iterationsFromZero();
  EXPECT_EQ(trial.set("Polynomial Degree", 6).iterationsFromZero(), without);
  EXPECT_FALSE(hasNote(trial.report(), "polynomial"));
}

TEST(PolynomialStability, OutlyingEigenvaluesCostNoAccuracy) {
  std::vector<double> values(500);
  for (int i = 0; i < 500; ++i) values[i] = i < 497 ? 0.001 + i / 500.0 : 30.0 * (i - 496);
  Trial trial(diagonal(values), randomVector(500), Method::WeightedGcrodr);
  trial.set("Polynomial Degree", 20).set("Convergence Tolerance", 1e-11).iterationsFromZero();
  EXPECT_TRUE(hasNote(trial.report(), "ran on a residual polynomial"));
  EXPECT_FALSE(hasNote(trial.report(), "dropped"));
}

TEST(PolynomialChoice, ComesInOnLongCheapSolvesAndLeavesRitzPairsOfTheOperatorItself) {
  Trial trial(grid(90, 0), randomVector(8100), Method::WeightedGcrodr);
  trial.iterationsFromZero();
  EXPECT_TRUE(hasNote(trial.report(), "ran on a residual polynomial"));
  const auto pairs = trial.solver.getHarmonicRitzPairs();
  ASSERT_FALSE(pairs.values.empty());
  EXPECT_NEAR(pairs.values[0].real() / (4 - 4 * std::cos(M_PI / 91)), 1, 0.05);
  auto y = gather(*pairs.vectors, 0);
  const auto image = times(trial.rows, y);
  for (double& entry : y) entry *= pairs.values[0].real();
  EXPECT_NEAR(pairs.residualNorms[0], norm(minus(image, y)), 1e-10);

  trial.set("Apply Cost", "Expensive").solver.reset(Belos::RecycleSubspace);
  trial.iterationsFromZero();
  EXPECT_FALSE(hasNote(trial.report(), "polynomial"));
}

TEST(PolynomialChoice, CostsIndefiniteAndNonNormalMatricesLittle) {
  for (const Rows<double>& a : {shifted(grid(24, 0), -0.3), shifted(grid(20, 0), -3),
                                grid(60, 2000), tridiagonal(600, -1.0, 1.0, 0.0)}) {
    Trial trial(a, randomVector(a.size()), Method::WeightedGcrodr);
    const int without = trial.set("Polynomial Degree", 0).iterationsFromZero();
    trial.set("Polynomial Degree", -1).solver.reset(Belos::RecycleSubspace);
    EXPECT_LT(trial.iterationsFromZero(), 2 * without) << a.size();
  }
}

}  // namespace
}  // namespace tests
