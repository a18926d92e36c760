// The decisions within one solve.
#include "Dictated.hpp"

namespace BelosWeighted::Details {
namespace {

using Cycles = Dictated;

TEST_F(Cycles, StayShortWhileTheLimitIsFar) {
  for (int cycle = 0; cycle < 4; ++cycle) EXPECT_EQ(runCycle(0.05), 20);
  EXPECT_EQ(pilot->length.reason(), std::nullopt);
}

TEST_F(Cycles, ExpensiveAppliesMeanStocksLengthWhateverTheRate) {
  settings.maximumIterations = 100000;
  situation.cost.step = 120;
  EXPECT_EQ(runCycle(0.01), 300);
  EXPECT_EQ(runCycle(0.005), 300);
}

TEST_F(Cycles, ATightLimitAllowsNoRestart) {
  settings.maximumIterations = 300;
  EXPECT_EQ(runCycle(0.125), 64);
}

TEST_F(Cycles, ARateThatWouldMissTheLimitMeansStocksLengthForGood) {
  EXPECT_EQ(runCycle(0.005), 300);
  EXPECT_GT(runCycle(0.05), 100);
  EXPECT_TRUE(pilot->length.isPressed());
}

TEST_F(Cycles, StalledOnesGrowAndGoodOnesShrinkAgain) {
  settings.maximumIterations = 100000;
  EXPECT_EQ(runCycle(1e-4), 20);
  EXPECT_EQ(runCycle(1e-4), 31);
  EXPECT_EQ(runCycle(0.02), 47);
  EXPECT_EQ(runCycle(1e-7), 31);
  EXPECT_EQ(runCycle(0.01), 47);
}

TEST_F(Cycles, AFixedLengthIsLeftToTheStorage) {
  settings.isNumBlocksSet = true;
  EXPECT_EQ(CycleLength::longest(settings), 20);
  EXPECT_EQ(runCycle(0.01), 300);
}

TEST_F(Cycles, APolynomialIsTriedOnALongSolveAndGivenUpNearTheLimit) {
  settings.maximumIterations = 2000;
  situation.recycled = 9;
  std::vector<int> degrees;
  for (const double rate : {0.02, 0.02, 0.02, 1e-5, 0.02}) {
    runCycle(rate, 20);
    degrees.push_back(applies);
  }
  EXPECT_EQ(degrees, (std::vector{1, 1, 6, 6, 1}));
}

TEST_F(Cycles, TheDegreeDoublesWhileTheSolveStaysLong) {
  settings.maximumIterations = 100000;
  situation.recycled = 9;
  std::vector<int> degrees;
  for (int cycle = 0; cycle < 6; ++cycle) {
    runCycle(1e-3);
    degrees.push_back(applies);
  }
  EXPECT_EQ(degrees, (std::vector{1, 1, 6, 12, 24, 24}));
}

TEST_F(Cycles, NoPolynomialNearTheEndOrTheLimitOrForDearApplies) {
  situation.recycled = 9;
  const auto thirdDegree = [&](int limit, double cost, double rate) {
    settings.maximumIterations = limit;
    situation.cost.step = cost;
    beginSolve();
    for (int cycle = 0; cycle < 3; ++cycle) runCycle(rate, 20);
    return applies;
  };
  EXPECT_EQ(thirdDegree(100000, 15, 0.015), 6);
  EXPECT_EQ(thirdDegree(1000, 15, 0.015), 1);
  EXPECT_EQ(thirdDegree(100000, 95, 0.015), 1);
  EXPECT_EQ(thirdDegree(100000, 15, 0.14), 1);
}

TEST_F(Cycles, TheRecurrenceIsTrustedSevenTimesInEightUntilItMisleads) {
  situation.recycled = 9;
  const auto isTrusted = [&] {
    runCycle(0.02, 1);
    return pilot->residualSource(false, false) == ResidualSource::Recurrence;
  };
  int trusted = 0;
  for (int cycle = 0; cycle < 16; ++cycle) trusted += isTrusted() ? 1 : 0;
  EXPECT_EQ(trusted, 14);
  EXPECT_EQ(pilot->judge({1, 1e-6, 0.5, 0.5, false}), Advice::Discard);
  EXPECT_FALSE(isTrusted());
}

TEST_F(Cycles, TheRecurrenceIsNotTrustedForOverHalfOfTheDigits) {
  situation.recycled = 9;
  runCycle(5, 1);
  EXPECT_EQ(pilot->residualSource(false, false), ResidualSource::Recurrence);
  runCycle(4, 1);
  EXPECT_EQ(pilot->residualSource(false, false), ResidualSource::Recomputed);
}

TEST(Stalls, EndASolveOnlyAfterTheRemediesHaveHadTheirTurn) {
  Stall misled(1, 1e-16), idle(1, 1e-16);
  for (const Advice advice :
       {Advice::Discard, Advice::Discard, Advice::Discard, Advice::StopForLossOfAccuracy}) {
    EXPECT_EQ(misled.judge({1, 1e-6, 1, 1, false}), advice);
  }
  for (int cycle = 0; cycle < 5; ++cycle) {
    EXPECT_EQ(idle.judge({1, 1, 1, 1, false}), Advice::Continue);
  }
  EXPECT_EQ(idle.judge({1, 1, 1, 1, false}), Advice::StopForStagnation);
}

}  // namespace
}  // namespace BelosWeighted::Details
