// Degenerate and ill-conditioned systems. Trial::solve checks what must always hold.
#include "solver/Variants.hpp"
#include "support/Files.hpp"

namespace tests {
namespace {

INSTANTIATE_TEST_SUITE_P(Each, HardCase, testing::ValuesIn(allVariants()));

constexpr StopReason converged = StopReason::Converged;

TEST_P(HardCase, AZeroRightHandSideGivesZero) {
  trial.pose(convection(), {std::vector<double>(100)});
  for (const double guess : {0.0, 3.0}) {
    trial.x->putScalar(guess);
    EXPECT_EQ(trial.solve(), converged);
    EXPECT_EQ(trial.iterations(), 0);
    EXPECT_EQ(norm(gather(*trial.x)), 0);
  }
}

TEST_P(HardCase, AnExactGuessIsUntouched) {
  trial.pose(convection(), {ones(100)});
  trial.x->assign(*scatter<double>(trial.map, {randomVector(100)}));
  trial.matrix->apply(*trial.x, *trial.b);
  trial.problem->setProblem();
  EXPECT_EQ(trial.solver.solve(), Belos::Converged);
  EXPECT_EQ(trial.iterations(), 0);
  EXPECT_EQ(gather(*trial.x), randomVector(100));

  trial.b->scale(1 + 2 * epsilon<double>);  // Exact but for rounding.
  trial.problem->setProblem();
  EXPECT_EQ(trial.solver.solve(), Belos::Converged);
  EXPECT_LT(trial.solver.achievedTol(), 1e-15);
  EXPECT_EQ(gather(*trial.x), randomVector(100));
}

TEST_P(HardCase, BreakdownIsConvergence) {
  if (GetParam().precision == "Single") trial.set("Convergence Tolerance", 1e-6);
  const double rounding = GetParam().precision == "Single" ? 1e-6 : 1e-14;
  for (const char* orthogonalization : {"DCGS2", "ICGS", "IMGS", "DGKS"}) {
    trial.set("Orthogonalization", orthogonalization).solver.reset(Belos::RecycleSubspace);
    EXPECT_EQ(solve(diagonal<double>({1, 1, 2, 2}), {0, 0, 3, 4}), converged);
    EXPECT_EQ(trial.iterations(), 1);
    EXPECT_LT(trial.relativeResidual(), 1e4 * rounding);
    trial.solver.reset(Belos::RecycleSubspace);
    EXPECT_EQ(solve(diagonal<double>({1, 1, 2, 2}), ones(4)), converged);
    EXPECT_EQ(trial.iterations(), 2);
    EXPECT_LT(trial.relativeResidual(), 1e4 * rounding);
  }
}

TEST_P(HardCase, SystemsSmallerThanTheCycleAreSolvedAgainAndAgain) {
  for (const int n : {1, 2, 3, 12}) {
    for (const unsigned seed : {1, 2, 3}) {
      EXPECT_EQ(solve(convection(n), randomVector(n, seed)), converged) << n;
    }
  }
}

TEST_P(HardCase, AnInconsistentSystemEndsWithTheLeastSquaresResidual) {
  std::vector<double> entries = ones(50);
  entries[0] = 0;
  EXPECT_NE(solve(diagonal(entries), ones(50)), converged);
  EXPECT_NEAR(trial.residual(), 1, 1e-6);
  EXPECT_LT(trial.iterations(), 500);

  Rows<double> neumann = tridiagonal(24, -1.0, 2.0, -1.0);
  neumann.front().front().second = neumann.back().back().second = 1;
  EXPECT_NE(solve(neumann, firstUnitVector(24)), converged);
  EXPECT_NEAR(trial.residual(), 1 / std::sqrt(24), 1e-4);
  EXPECT_LT(trial.iterations(), 5000);

  EXPECT_EQ(solve(diagonal(std::vector<double>(5)), ones(5)), StopReason::Stagnation);
}

TEST_P(HardCase, ACyclicShiftStagnatesEarly) {
  Rows<double> shift(30);
  for (int i = 0; i < 30; ++i) shift[(i + 1) % 30] = {{i, 1}};
  trial.set("Num Blocks", 10).set("Num Recycled Blocks", 3).set("Record History", true);
  trial.set("Maximum Iterations", 200000);  // With a transform it converges, but can take 30000.
  const StopReason reason = solve(shift, firstUnitVector(30));
  if (GetParam().transform == "None") {
    EXPECT_EQ(reason, StopReason::Stagnation);
    EXPECT_LE(trial.iterations(), 100);
  } else if (reason != converged) {
    // Weights in another basis move the residual off e_1, and do make progress for a while.
    EXPECT_EQ(reason, StopReason::Stagnation);
    const auto& history = trial.report().history[0];
    const auto isFinal = [&](double value) { return value < 1.001 * trial.solver.achievedTol(); };
    EXPECT_LE(history.end() - std::find_if(history.begin(), history.end(), isFinal), 3000);
  }
}

TEST_P(HardCase, TheGuardRescuesThePapersStagnationExample) {
  trial.set("Num Blocks", 1);
  EXPECT_EQ(solve({{{0, 1}, {1, -4}}, {{1, 5}}}, {1, (5 + std::sqrt(5)) / 10}), converged);
}

TEST_P(HardCase, WeightsAtTheFloorCostAtMostTwiceTheIterationsOfGmres) {
  for (const int restart : {5, 10, 20, 30}) {
    Trial plain(convection(), firstUnitVector(100));
    plain.set("Weighting", "None").set("Num Blocks", restart);
    trial.set("Num Blocks", restart).solver.reset(Belos::RecycleSubspace);
    EXPECT_EQ(solve(convection(), firstUnitVector(100)), converged);
    EXPECT_LE(trial.iterations(), 2 * plain.iterationsFromZero()) << restart;
  }
}

TEST_P(HardCase, TheScaleOfTheSystemDoesNotMatter) {
  const int unscaled = freshIterations(convection(100, 0.05), randomVector(100));
  const std::pair<double, double> scales[] = {{1, 1e-150}, {1, 1e150},     {1e-150, 1},
                                              {1e150, 1},  {1e250, 1e250}, {1e-250, 1e-250}};
  for (const auto& [ofA, ofB] : scales) {
    auto b = randomVector(100);
    for (double& entry : b) entry *= ofB;
    trial.solver.reset(Belos::RecycleSubspace);
    EXPECT_EQ(solve(tridiagonal(100, -1.1 * ofA, 2.05 * ofA, -0.9 * ofA), b), converged);
    EXPECT_NEAR(trial.iterations(), unscaled, 0.05 * unscaled) << ofA << ", " << ofB;
    EXPECT_LE(trial.iterationsFromZero(), 1.2 * unscaled);
  }
}

TEST_P(HardCase, LimitsAreKeptToTheLetterAndProgressIsKept) {
  trial.set("Num Blocks", 10).set("Num Recycled Blocks", 2).set("Maximum Restarts", 1);
  EXPECT_EQ(solve(convection(), randomVector(100)), StopReason::MaximumRestarts);
  EXPECT_EQ(trial.iterations(), 20);

  trial.set("Maximum Restarts", 100);
  double previous = 2;
  for (const int limit : {0, 10, 17, 25}) {
    trial.set("Maximum Iterations", limit).solver.reset(Belos::RecycleSubspace);
    EXPECT_EQ(solve(convection(100, 0.2), randomVector(100)), StopReason::MaximumIterations);
    EXPECT_EQ(trial.iterations(), limit);
    EXPECT_LT(trial.relativeResidual(), previous);
    previous = trial.relativeResidual();
  }
}

TEST_P(HardCase, AToleranceBelowRoundingIsALossOfAccuracy) {
  for (const double tolerance : {1e-18, 0.0}) {
    trial.set("Convergence Tolerance", tolerance);
    EXPECT_EQ(solve(convection(100, 0.05), randomVector(100)), StopReason::LossOfAccuracy);
    EXPECT_TRUE(trial.solver.isLOADetected());
    EXPECT_LT(trial.relativeResidual(), 1e-14);
    EXPECT_LT(trial.iterations(), 1000);
  }
}

TEST_P(HardCase, ALeftPreconditionerThatHidesTheResidualDoesNotFoolIt) {
  for (const double tiny : {1e-12, 0.0}) {
    std::vector<double> entries(100, tiny);
    entries[0] = 1;
    trial.pose(convection(), {ones(100)});
    trial.problem->setLeftPrec(distribute(diagonal(entries), trial.map));
    trial.set("Maximum Iterations", 300);
    EXPECT_TRUE(trial.solve() != converged || trial.relativeResidual() <= 1e-8);
  }
}

TEST_P(HardCase, EveryColumnIsSolvedAndCounted) {
  const int one = freshIterations(convection(), ones(100));
  trial.pose(convection(), {ones(100), std::vector<double>(100), ones(100)});
  EXPECT_EQ(trial.set("Record History", true).solve(), converged);
  const auto& history = trial.report().history;
  ASSERT_EQ(history.size(), 3U);
  EXPECT_EQ(history[0].size(), one + 1U);
  EXPECT_EQ(history[1], std::vector<double>{0});
  EXPECT_EQ(trial.iterations(), one + int(history[2].size()) - 1);
}

TEST_P(HardCase, ConjugatePairsStayTogether) {
  Rows<double> rotations;
  for (int i = 0; i < 60; i += 2) {
    const double radius = i < 6 ? 0.01 * (i + 1) : 1 + 0.02 * i;
    rotations.push_back({{i, 0.8 * radius}, {i + 1, -0.6 * radius}});
    rotations.push_back({{i, 0.6 * radius}, {i + 1, 0.8 * radius}});
  }
  trial.set("Num Blocks", 14).set("Num Recycled Blocks", 3).set("Convergence Tolerance", 1e-6);
  EXPECT_EQ(solve(rotations, randomVector(60)), converged);
  const auto pairs = trial.solver.getHarmonicRitzPairs();
  ASSERT_EQ(pairs.values.size(), 4U);
  EXPECT_LT(std::abs(pairs.values[0] - std::complex(0.008, 0.006)), 1e-3);
  EXPECT_EQ(pairs.values[3], std::conj(pairs.values[2]));

  Rows<std::complex<double>> a;
  for (const auto& row : rotations) a.emplace_back(row.begin(), row.end());
  const auto re = gather(*pairs.vectors, 2), im = gather(*pairs.vectors, 3);
  std::vector<std::complex<double>> y(60), scaled(60);
  for (int i = 0; i < 60; ++i) scaled[i] = pairs.values[2] * (y[i] = {re[i], im[i]});
  EXPECT_NEAR(pairs.residualNorms[2], norm(minus(times(a, y), scaled)), 1e-6);
}

TEST_P(HardCase, AStaleRecycleSpaceCostsLittle) {
  for (const bool isFalselyUnchanged : {false, true}) {
    const auto expectLikeFresh = [&] {
      EXPECT_LE(trial.iterationsFromZero(),
                1.3 * freshIterations(trial.rows, gather(*trial.b)) + 40);
    };
    trial.set("Operator Unchanged", isFalselyUnchanged).solver.reset(Belos::RecycleSubspace);
    EXPECT_EQ(solve(convection(), randomVector(100)), converged);
    trial.pose(grid(10, 30), {randomVector(100, 2)});
    expectLikeFresh();
    trial.matrix->resumeFill();
    trial.matrix->scale(-3);
    trial.matrix->fillComplete();
    for (auto& row : trial.rows) {
      for (auto& entry : row) entry.second *= -3;
    }
    expectLikeFresh();
    trial.pose(convection(37), {randomVector(37)});
    expectLikeFresh();
  }
}

/// Solves with a matrix file, and returns the recomputed relative residual.
double solveFile(Trial<>& trial, const RCP<Tpetra::CrsMatrix<double>>& a,
                 const RCP<MultiVector<double>>& b) {
  const auto x = rcp(new MultiVector<double>(a->getDomainMap(), 1));
  trial.solver.setProblem(rcp(new Problem<>(a, x, b)));
  trial.solver.reset(Belos::ResetType(Belos::Problem | Belos::RecycleSubspace));
  trial.solver.solve();
  return trueResidual<double>(*a, *x, *b);
}

struct HardFile : HardCase {};
INSTANTIATE_TEST_SUITE_P(Each, HardFile, testing::ValuesIn(allVariants()));

TEST_P(HardFile, ATinyRightHandSideIsSolvedLikeAScaledOne) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("add20");
  const auto b = loadVector("add20_b", a->getRangeMap());
  EXPECT_LE(solveFile(trial, a, b), 1e-8);
  const int tiny = trial.iterations();
  b->scale(std::pow(2, 33));
  EXPECT_LE(solveFile(trial, a, b), 1e-8);
  EXPECT_NEAR(trial.iterations(), tiny, 0.2 * tiny);
}

TEST_P(HardFile, WattStopsSoonAfterItsTrueResidualStalls) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("watt_2");
  trial.set("Convergence Tolerance", 1e-10).set("Record History", true);
  const double residual = solveFile(trial, a, wgmres::normalVector<double>(a->getRangeMap(), 0));
  EXPECT_TRUE(trial.solver.isLOADetected()) << toString(trial.report().reason);
  EXPECT_NEAR(trial.solver.achievedTol() / residual, 1, 0.2);
  EXPECT_LT(residual, 1e-7);
  const auto& history = trial.report().history[0];
  const auto isNear = [&](double value) { return value < 1.2 * trial.solver.achievedTol(); };
  EXPECT_LT(history.end() - std::find_if(history.begin(), history.end(), isNear), 600);
}

}  // namespace
}  // namespace tests
