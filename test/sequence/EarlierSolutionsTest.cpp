// Sequences of systems: the guess from earlier solutions, and what each solve spends.
#include "support/Applications.hpp"

namespace tests {
namespace {

/// A source that moves a little in each step, under a strong preconditioner.
template <class Scalar>
struct MovingSource {
  static constexpr int n = 120;

  MovingSource() : trial(convection<Scalar>(n, 0.05), source(0), Method::WeightedGcrodr) {
    preconditioner = counted(distribute(inverseOf(convection<Scalar>(n, 0.1)), trial.map));
    trial.problem->setRightPrec(preconditioner);
  }

  static std::vector<Scalar> source(double time) {
    std::vector<Scalar> b(n);
    for (int i = 0; i < n; ++i) {
      const double bump = std::exp(-std::pow((i - 30 - time) / 20, 2));
      b[i] = number<Scalar>(bump, 0.01 * time * bump);
    }
    return b;
  }

  int solveAt(double time) {
    trial.b->assign(*scatter<Scalar>(trial.map, {source(time)}));
    return trial.iterationsFromZero();
  }

  int solveSteps(int steps) {
    int iterations = 0;
    for (int step = 0; step < steps; ++step) iterations += solveAt(step);
    return iterations;
  }

  Trial<Scalar> trial;
  RCP<Counted<Scalar>> preconditioner;
};

template <class Scalar>
struct EarlierSolutions : testing::Test, MovingSource<Scalar> {};
TYPED_TEST_SUITE(EarlierSolutions, Scalars);

TYPED_TEST(EarlierSolutions, AShortSolveOfJStepsTakesJPreconditionerApplies) {
  for (int step = 0; step < 6; ++step) {
    this->preconditioner->columns = 0;
    const int steps = this->solveAt(10 * step);
    EXPECT_EQ(this->preconditioner->columns, steps);
    EXPECT_EQ(this->trial.report().preconditionerApplies, steps);
    EXPECT_GT(steps, 0);
  }
  // The space is formed on demand, and is that of the last cycle.
  EXPECT_FALSE(this->trial.solver.getRecycleSpace().is_null());
  EXPECT_FALSE(this->trial.solver.getHarmonicRitzPairs().values.empty());
}

TYPED_TEST(EarlierSolutions, OnTheLeftOnlyTheProblemsOwnApplyComesOnTop) {
  this->trial.problem->setRightPrec(Teuchos::null);
  this->trial.problem->setLeftPrec(this->preconditioner);
  const int steps = this->solveAt(0);
  EXPECT_EQ(this->preconditioner->columns, steps + 1);
}

TYPED_TEST(EarlierSolutions, HalveTheStepsWithEveryKindOfPreconditioning) {
  for (const std::string kind : {"right", "left", "flexible"}) {
    auto& trial = this->trial;
    trial.problem->setLeftPrec(kind == "left" ? this->preconditioner : Teuchos::null);
    trial.problem->setRightPrec(kind == "left" ? Teuchos::null : this->preconditioner);
    trial.set("Flexible Gmres", kind == "flexible").set("Num Stored Solutions", 0);
    trial.solver.reset(Belos::RecycleSubspace);
    const int without = this->solveSteps(40);
    trial.set("Num Stored Solutions", 12).solver.reset(Belos::RecycleSubspace);
    EXPECT_LT(this->solveSteps(40), (epsilon<TypeParam> > 1e-10 ? 0.75 : 0.5) * without) << kind;
  }
}

TYPED_TEST(EarlierSolutions, TheGuessIsTheLeastSquaresOneEvenForAnotherMatrix) {
  auto& trial = this->trial;
  std::vector<std::vector<TypeParam>> solutions;
  for (const double time : {0, 20, 40}) {
    this->solveAt(time);
    solutions.push_back(gather(*trial.x));
  }
  trial.pose(convection<TypeParam>(this->n, 0.06), {this->source(25)});
  Matrix<TypeParam> images(this->n, 3);
  for (int j = 0; j < 3; ++j)
    std::copy_n(times(trial.rows, solutions[j]).begin(), this->n, images[j]);
  const auto y = leastSquares(images, this->source(25));
  std::vector<TypeParam> best(this->n);
  for (int i = 0; i < this->n; ++i) {
    for (int j = 0; j < 3; ++j) best[i] += y[j] * solutions[j][i];
  }
  EXPECT_EQ(trial.set("Maximum Iterations", 0).solve(), StopReason::MaximumIterations);
  EXPECT_LT(relativeDifference(gather(*trial.x), best), 1e-2);
  const double least = norm(minus(this->source(25), times(trial.rows, best)));
  EXPECT_NEAR(trial.residual() / least, 1, 1e-3);
}

TYPED_TEST(EarlierSolutions, CostOneProductAndAreClearedByResetOrAnotherMap) {
  auto& trial = this->trial;
  const auto matrix = counted(trial.matrix);
  trial.problem->setOperator(matrix);
  const int first = this->solveAt(0);
  EXPECT_EQ(matrix->calls, first + 2);  // The problem's residual, and the last one.
  for (const double time : {15, 30, 45}) this->solveAt(time);
  matrix->calls = matrix->columns = 0;
  const int later = this->solveAt(20);
  EXPECT_EQ(matrix->calls, later + 4);            // A X too, and the residual of the better guess.
  EXPECT_EQ(matrix->columns, matrix->calls + 1);  // The new solution, and one to see that A stands.

  trial.solver.reset(Belos::RecycleSubspace);
  EXPECT_EQ(this->solveAt(0), first);
  trial.pose(convection<TypeParam>(50, 0.5), {randomVector<TypeParam>(50)});
  trial.iterationsFromZero();
  EXPECT_FALSE(hasNote(trial.report(), "earlier solutions"));
}

struct Sequences : testing::Test, MovingSource<double> {};

TEST_F(Sequences, ARepeatedSystemNeedsNoStepUntilTheToleranceTightens) {
  trial.set("Convergence Tolerance", 1e-10);
  for (const double time : {0, 1, 2, 3}) solveAt(time);
  trial.set("Convergence Tolerance", 1e-9);
  EXPECT_EQ(solveAt(1), 0);
  trial.set("Convergence Tolerance", 1e-13);
  EXPECT_GT(solveAt(1), 0);
}

TEST_F(Sequences, TheProjectionLeavesTheBasisOfAnUnformedRecycleSpaceIntact) {
  trial.set("Num Recycled Blocks", 4).set("Num Blocks", 300).set("Convergence Tolerance", 1e-6);
  solveAt(0);
  for (const double time : {30, 60, 90}) {
    solveAt(time);
    EXPECT_TRUE(hasNote(trial.report(), "served as it was")) << time;
  }
}

TEST_F(Sequences, ANearRepeatMeetsAUsersTestThatTheEarlierResidualFails) {
  const int first = solveAt(0);
  const double bound = trial.residual() / 100;
  trial.solver.setUserConvStatusTest(rcp(new FunctionTest([&](Iteration& iteration) {
    MultiVector<double> x(*trial.x, Teuchos::Copy), r(*trial.b, Teuchos::Copy);
    const auto update = iteration.getCurrentUpdate();
    if (!update.is_null()) x.assign(*iteration.getProblem().updateSolution(update));
    trial.matrix->apply(x, r, Teuchos::NO_TRANS, -1, 1);
    return norm(gather(r)) <= bound;
  })));
  EXPECT_LE(solveAt(1e-5), 2.2 * first + 5);
  EXPECT_TRUE(hasNote(trial.report(), "for the difference"));
  EXPECT_LE(trial.residual(), 1.01 * bound);
}

TEST_F(Sequences, AFailureLeavesNothingHarmfulBehind) {
  solveSteps(10);
  const int before = solveAt(10);
  for (const bool throws : {false, true}) {
    trial.b->scale(2);
    const auto broken = rcp(new FunctionOperator<>(trial.map, [&](auto& x, auto& y) {
      if (throws && x.getNumVectors() > 1) throw std::range_error("mine");
      x.getNumVectors() > 1 || !throws ? y.putScalar(NAN) : trial.matrix->apply(x, y);
    }));
    trial.problem->setOperator(broken);
    trial.x->putScalar(0);
    trial.problem->setProblem();
    if (throws) {
      EXPECT_THROW(trial.solver.solve(), std::range_error);
    }
    if (!throws) {
      EXPECT_EQ(trial.solver.solve(), Belos::Unconverged);
    }
    trial.problem->setOperator(trial.matrix);
    EXPECT_LE(solveAt(throws ? 12 : 11), before + 1);
  }
}

TEST_F(Sequences, UnrelatedSystemsCostNoMoreAppliesAndFewProducts) {
  int steps = 0, products = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    trial.b->assign(*scatter<double>(trial.map, {randomVector(n, seed)}));
    trial.x->putScalar(0);
    const int stock = solveWithStock(trial.problem).iterations;
    steps += trial.iterationsFromZero();
    products += trial.report().operatorApplies;
    EXPECT_LE(trial.report().preconditionerApplies, stock + 1);
  }
  EXPECT_LT(products - steps, 60 * 4);
}

TEST(SingularSequence, TheNullSpaceComponentDoesNotGrow) {
  Trial trial(neumannGrid(12), std::vector<double>(144), Method::WeightedGcrodr);
  const auto inverse = inverseOf(shifted(trial.rows, 0.3));
  trial.problem->setRightPrec(rcp(new Counted<>(distribute(inverse, trial.map))));
  trial.set("Implicit Residual Scaling", "Norm of RHS");
  trial.x->putScalar(3);
  int iterations = 0;
  for (int step = 0; step < 200; ++step) {
    std::vector<double> b(144);
    for (int i = 0; i < 144; ++i) b[i] = std::exp(std::sin(0.05 * step + 0.03 * i));
    trial.b->assign(*scatter<double>(trial.map, {withZeroMean(b)}));
    trial.problem->setProblem();
    ASSERT_EQ(trial.solver.solve(), Belos::Converged);
    EXPECT_LE(trial.relativeResidual(), 1.01e-8);
    iterations += trial.iterations();
    const auto x = gather(*trial.x);
    ASSERT_LT(std::abs(mean(x)), 3 + norm(withZeroMean(x)) / 12) << step;
  }
  EXPECT_LT(iterations, 200 * 5);
}

TEST(LongSolves, ReuseTheRecycleSpaceAndRefreshItOnlyIfTheOperatorChanged) {
  Trial trial(grid(30, 5), randomVector(900), Method::WeightedGcrodr);
  const int fresh = trial.iterationsFromZero();
  trial.pose(grid(30, 5), {randomVector(900, 2)});
  EXPECT_LT(trial.iterationsFromZero(), 0.9 * fresh);
  EXPECT_TRUE(hasNote(trial.report(), "as it was"));
  trial.pose(grid(30, 5.5), {randomVector(900, 3)});
  EXPECT_LT(trial.iterationsFromZero(), 0.9 * fresh);
  EXPECT_TRUE(hasNote(trial.report(), "refreshed"));
}

TEST(LongSolves, InFlexibleModeTheRefreshAppliesNoPreconditioner) {
  Trial trial(Method::WeightedGcrodr);
  for (const double wind : {5.0, 5.5}) {
    trial.pose(grid(30, wind), {randomVector(900, 2 * wind)});
    trial.problem->setRightPrec(distribute(tridiagonal(900, 0.1, 1.0, 0.1), trial.map));
    trial.set("Flexible Gmres", true).iterationsFromZero();
    EXPECT_EQ(trial.report().preconditionerApplies, trial.iterations());
  }
  EXPECT_TRUE(hasNote(trial.report(), "refreshed"));
}

/// Applications that make a new manager, and a new Map, for each solve.
struct SequenceName : testing::Test {
  ~SequenceName() override { BelosWeighted::clearSequences(); }

  static int solveAnew(const std::string& name, int n = 60) {
    Trial trial(convection(n, 0.2), randomVector(n), Method::WeightedGcrodr);
    return trial.set("Sequence Name", name).iterationsFromZero();
  }
};

TEST_F(SequenceName, IsSharedByNameAndMap) {
  const int fresh = solveAnew("a");
  EXPECT_LE(solveAnew("a"), 1);
  EXPECT_EQ(solveAnew("b"), fresh);
  EXPECT_EQ(solveAnew(""), fresh);
  EXPECT_GT(solveAnew("a", 70), 10);
  EXPECT_LE(solveAnew("a"), 1);
  EXPECT_LE(solveAnew("a", 70), 1);
}

TEST_F(SequenceName, CanBeClearedAndIsBounded) {
  const int fresh = solveAnew("a");
  solveAnew("b");
  Trial(Method::WeightedGcrodr).set("Sequence Name", "a").solver.reset(Belos::RecycleSubspace);
  EXPECT_EQ(solveAnew("a"), fresh);
  EXPECT_LE(solveAnew("b"), 1);
  BelosWeighted::clearSequences();
  EXPECT_EQ(solveAnew("b"), fresh);
  for (int other = 0; other < 8; ++other) solveAnew(std::to_string(other));
  EXPECT_EQ(solveAnew("b"), fresh);
}

TEST_F(SequenceName, RanksThatHaveEvictedItAgreeToStartAfresh) {
  const int fresh = solveAnew("a");
  if (Tpetra::getDefaultComm()->getRank() == 0) BelosWeighted::clearSequences();
  EXPECT_EQ(solveAnew("a"), fresh);
  EXPECT_LE(solveAnew("a"), 1);
}

TEST_F(SequenceName, ASolveInsideThePreconditionerMayHaveTheSameName) {
  Trial outer(convection(60, 0.2), randomVector(60), Method::WeightedGcrodr);
  outer.set("Sequence Name", "a").set("Flexible Gmres", true);
  outer.problem->setRightPrec(rcp(new FunctionOperator<>(outer.map, [&](auto& x, auto& y) {
    Trial inner(Method::WeightedGcrodr);
    const std::vector<double> rhs = gather(x);
    inner.pose(convection(60, 0.3), {rhs}, outer.map);
    inner.set("Sequence Name", "a").set("Convergence Tolerance", 1e-2).iterationsFromZero();
    y.assign(*inner.x);
  })));
  EXPECT_GT(outer.iterationsFromZero(), 3);
  EXPECT_LE(outer.iterationsFromZero(), 1);
}

// Kokkos would abort at the end of this program if the store still held vectors.
TEST(SequenceNameAtExit, IsFreedBeforeKokkosFinalizes) {
  SequenceName::solveAnew("left behind");
  EXPECT_LE(SequenceName::solveAnew("left behind"), 1);
}

}  // namespace
}  // namespace tests
