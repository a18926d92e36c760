// The solver's decisions, each without a solver.
#include <gtest/gtest.h>

#include "BelosWeighted/krylov/RootOrder.hpp"
#include "BelosWeighted/restart/CycleLength.hpp"
#include "BelosWeighted/restart/DegreeChoice.hpp"
#include "BelosWeighted/restart/Settling.hpp"
#include "BelosWeighted/restart/Trust.hpp"
#include "BelosWeighted/restart/Wager.hpp"

namespace decisions {
namespace {

using namespace BelosWeighted::Details;

/// A solve with eight digits to gain, at a rate that the test dictates.
struct Decision : testing::Test {
  Decision() {
    settings.numBlocks = 20;
    settings.guard = true;
    settings.maximumIterations = 1000;
    settings.maximumRestarts = 1 << 30;
    settings.polynomialDegree = -1;
    pace.recordRestart(digits);
  }

  /// Returns the cycle's steps.
  int runCycle(CycleLength& length, double digitsPerStep) {
    length.startCycle();
    int steps = 0;
    do {
      pace.recordStep(std::pow(10, -digitsPerStep * ++steps));
    } while (!length.isReached() && steps < 300 && digitsPerStep * steps < digits);
    pace.recordRestart(digits -= digitsPerStep * steps);
    return steps;
  }

  void runSteps(int applies, double gain) {
    for (int step = 1; step <= 20; ++step)
      pace.recordStep(std::pow(10, -gain * step / 20), applies);
    pace.recordRestart(digits -= gain);
  }

  Settings settings;
  Pace pace;
  double digits = 8;
};

TEST_F(Decision, CyclesStayShortWhileTheLimitIsFar) {
  CycleLength length(settings, 15, 1e6, pace);
  for (int cycle = 0; cycle < 4; ++cycle) EXPECT_EQ(runCycle(length, 0.05), 20);
  EXPECT_EQ(length.reason(), nullptr);
}

TEST_F(Decision, ExpensiveAppliesLengthenTheFirstCycleAndThoseAfterASlowOne) {
  settings.maximumIterations = 100000;
  CycleLength length(settings, 120, 1e6, pace);
  EXPECT_EQ(runCycle(length, 0.05), 40);
  EXPECT_EQ(runCycle(length, 0.005), 26);
  EXPECT_EQ(runCycle(length, 0.05), 40);
}

TEST_F(Decision, ATightLimitAllowsNoRestart) {
  settings.maximumIterations = 300;
  CycleLength length(settings, 15, 1e6, pace);
  EXPECT_EQ(runCycle(length, 0.125), 64);
}

TEST_F(Decision, ARateThatWouldMissTheLimitMeansStocksCyclesForGood) {
  CycleLength length(settings, 15, 1e6, pace);
  EXPECT_EQ(runCycle(length, 0.005), 300);
  EXPECT_GT(runCycle(length, 0.05), 100);
  EXPECT_TRUE(length.isPressed());
}

TEST_F(Decision, StalledCyclesGrowAndGoodOnesShrinkAgain) {
  settings.maximumIterations = 100000;
  CycleLength length(settings, 15, 1e6, pace);
  EXPECT_EQ(runCycle(length, 1e-4), 20);
  EXPECT_EQ(runCycle(length, 1e-4), 31);
  EXPECT_EQ(runCycle(length, 0.02), 47);
  EXPECT_EQ(runCycle(length, 1e-7), 31);
  EXPECT_EQ(runCycle(length, 0.01), 93);
  EXPECT_EQ(runCycle(length, 0.01), 93);
}

TEST_F(Decision, AFixedLengthIsLeftToTheStorage) {
  settings.isNumBlocksSet = true;
  EXPECT_EQ(CycleLength::longest(settings), 20);
  CycleLength length(settings, 15, 1e6, pace);
  EXPECT_EQ(runCycle(length, 0.01), 300);
}

TEST_F(Decision, APolynomialIsTriedOnALongSolveAndRaisedWhileItWins) {
  settings.maximumIterations = 100000;
  DegreeChoice choice(settings, true, 15, 45, pace);
  runSteps(1, 0.02);
  EXPECT_EQ(choice.next(1), 0);
  runSteps(1, 0.02);
  EXPECT_EQ(choice.next(1), 6);
  runSteps(6, 0.1);
  EXPECT_EQ(choice.next(6), 12);
  runSteps(12, 0.001);
  EXPECT_EQ(choice.next(12), 0);
  runSteps(1, 0.02);
  EXPECT_EQ(choice.next(1), 0);
}

TEST_F(Decision, NoPolynomialNearTheEndOrTheLimitOrForDearApplies) {
  runSteps(1, 0.3);
  runSteps(1, 0.3);
  EXPECT_EQ(DegreeChoice(settings, true, 15, 45, pace).next(1), 0);
  settings.maximumIterations = 100000;
  EXPECT_EQ(DegreeChoice(settings, true, 15, 45, pace).next(1), 6);
  EXPECT_EQ(DegreeChoice(settings, true, 95, 45, pace).next(1), 0);
  runSteps(1, 5);
  EXPECT_EQ(DegreeChoice(settings, true, 15, 45, pace).next(1), 0);
}

TEST(Decisions, RootsComeFarApartWithPairsTogetherAndOutliersTwice) {
  using Roots = std::vector<std::complex<double>>;
  EXPECT_EQ(inLejaOrder(Roots{1, {5, -1}, 2, 9, {5, 1}}, true), (Roots{9, 1, {5, 1}, {5, -1}, 2}));
  EXPECT_EQ(withCopiesOfOutliers(Roots{1e3, 1, 2, 3}, true), (Roots{1e3, 1, 2, 3, 1e3}));
  EXPECT_TRUE(areOnOneSide(Roots{-1, {-2, 5}, {-2, -5}}));
  EXPECT_FALSE(areOnOneSide(Roots{-1, 2, 5}));
}

TEST(Decisions, TheRecurrenceIsTrustedSevenTimesInEightUntilItMisleads) {
  Trust trust(true);
  int trusted = 0;
  for (int cycle = 0; cycle < 16; ++cycle) trusted += trust.extendsTo(0.5);
  EXPECT_EQ(trusted, 14);
  EXPECT_FALSE(trust.extendsTo(1));
  trust.withdraw();
  EXPECT_FALSE(trust.extendsTo(0.5));
}

TEST(Decisions, RestartsAreSkippedOnlyWhileTheRitzValuesStandStill) {
  Settling settling;
  settling.record({1, 2});
  EXPECT_FALSE(settling.skipsRestart());
  settling.record({1.01, 5});
  EXPECT_TRUE(settling.skipsRestart());
  EXPECT_FALSE(settling.skipsRestart());
  settling.record({0.5, 5});
  EXPECT_FALSE(settling.skipsRestart());
}

TEST(Decisions, RecyclingNeedsLongSolvesAndARefreshLongerOnes) {
  RecyclePolicy policy;
  policy.recordSolve(8, 8, false);
  EXPECT_FALSE(policy.repays(9, 8, false));
  policy.recordSolve(32, 8, false);
  policy.recordSolve(16, 8, true);
  EXPECT_TRUE(policy.repays(9, 8, false));
  EXPECT_FALSE(policy.repays(9, 8, true));
}

TEST(Decisions, FruitlessBetsAreTriedLessAndLessOften) {
  Probation account;
  const auto triesIn = [&](int solves, double winnings) {
    int tries = 0;
    for (; solves > 0; --solves) {
      const bool bets = account.allowsBet();
      account.settle(1000 - (bets ? winnings : 0), bets ? 200 : 0, bets ? winnings : 0);
      tries += bets ? 1 : 0;
    }
    return tries;
  };
  EXPECT_EQ(triesIn(100, 500), 100);
  EXPECT_LT(triesIn(1000, 0), 150);
  EXPECT_GT(triesIn(1000, 500), 900);
}

TEST_F(Decision, FewerSolutionsAreKeptWhereTheirProductsAreDear) {
  TrackRecord record;
  record.pace.recordSolve(7, 8, false);
  const auto window = [&](double matrix, double step, bool needsProducts) {
    Wager wager(settings, {matrix, 0, step}, record, pace, false);
    wager.open(8, 1e-8);
    return wager.window(16, needsProducts);
  };
  EXPECT_EQ(window(12, 1400, true), 16);
  EXPECT_EQ(window(92, 92, true), 4);
  EXPECT_EQ(window(92, 92, false), 16);
}

}  // namespace
}  // namespace decisions
