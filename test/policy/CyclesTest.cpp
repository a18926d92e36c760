// The decisions within one solve.
#include "Dictated.hpp"

namespace BelosWeighted::Details {
namespace {

using Cycles = Dictated;

TEST_F(Cycles, StayShortWhileTheLimitIsFar) {
  for (int cycle = 0; cycle < 4; ++cycle) EXPECT_EQ(runCycle(0.05), 20);
  EventLog log;
  controller->length().report(log);
  EXPECT_EQ(log.events(), Events{Event::ShortCycle});
  EXPECT_TRUE(log.notes().empty());
}

TEST_F(Cycles, ExpensiveAppliesMeanStocksLengthWhateverTheRate) {
  options.maximumIterations = 100000;
  situation.cost.step = 120;
  EXPECT_EQ(runCycle(0.01), 300);
  EXPECT_EQ(runCycle(0.005), 300);
}

TEST_F(Cycles, ATightLimitAllowsNoRestart) {
  options.maximumIterations = 300;
  EXPECT_EQ(runCycle(0.125), 64);
}

TEST_F(Cycles, ARateThatWouldMissTheLimitMeansStocksLengthForGood) {
  EXPECT_EQ(runCycle(0.005), 300);
  EXPECT_GT(runCycle(0.05), 100);
  EXPECT_TRUE(controller->length().isPressed());
}

TEST_F(Cycles, StalledOnesGrowAndGoodOnesShrinkAgain) {
  options.maximumIterations = 100000;
  EXPECT_EQ(runCycle(1e-4), 20);
  EXPECT_EQ(runCycle(1e-4), 31);
  EXPECT_EQ(runCycle(0.02), 47);
  EXPECT_EQ(runCycle(1e-7), 31);
  EXPECT_EQ(runCycle(0.01), 47);
}

TEST_F(Cycles, AFixedLengthIsLeftToTheStorage) {
  options.isNumBlocksSet = true;
  EXPECT_EQ(RestartLengthPolicy::longest(options), 20);
  EXPECT_EQ(runCycle(0.01), 300);
}

TEST_F(Cycles, APolynomialIsTriedOnALongSolveAndGivenUpNearTheLimit) {
  options.maximumIterations = 2000;
  situation.recycled = 9;
  std::vector<int> degrees;
  for (const double rate : {0.02, 0.02, 0.02, 1e-5, 0.02}) {
    runCycle(rate, 20);
    degrees.push_back(applies);
  }
  EXPECT_EQ(degrees, (std::vector{1, 1, 6, 6, 1}));
}

TEST_F(Cycles, TheDegreeDoublesWhileTheSolveStaysLong) {
  options.maximumIterations = 100000;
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
    options.maximumIterations = limit;
    situation.cost.step = cost;
    beginSolve();
    for (int cycle = 0; cycle < 3; ++cycle) runCycle(rate, 20);
    return applies;
  };
  EXPECT_EQ(thirdDegree(100000, 15, 0.015), 6);
  EXPECT_EQ(thirdDegree(1000, 15, 0.015), 1);
  EXPECT_EQ(thirdDegree(100000, 95, 0.015), 1);
  EXPECT_EQ(thirdDegree(100000, 15, 0.14), 1);
  situation.cores = 16;  // An apply is now cheap beside the wait for a reduction.
  EXPECT_EQ(thirdDegree(100000, 95, 0.015), 6);
}

TEST_F(Cycles, TheRecurrenceIsTrustedSevenTimesInEightUntilItMisleads) {
  situation.recycled = 9;
  const auto isTrusted = [&] {
    runCycle(0.02, 1);
    return controller->residualSource(false, false) == ResidualSource::Recurrence;
  };
  int trusted = 0;
  for (int cycle = 0; cycle < 16; ++cycle) trusted += isTrusted() ? 1 : 0;
  EXPECT_EQ(trusted, 14);
  EXPECT_EQ(controller->judge({1, 1e-6, 0.5, 0.5, false}), Advice::Discard);
  EXPECT_FALSE(isTrusted());
}

TEST_F(Cycles, TheRecurrenceIsNotTrustedForOverHalfOfTheDigits) {
  situation.recycled = 9;
  runCycle(5, 1);
  EXPECT_EQ(controller->residualSource(false, false), ResidualSource::Recurrence);
  runCycle(4, 1);
  EXPECT_EQ(controller->residualSource(false, false), ResidualSource::Recomputed);
}

TEST(EventLogs, NoteEachEventOnceAndInOrder) {
  EventLog log;
  for (const Event event : {Event::Weights, Event::Deflation, Event::Weights}) log.record(event);
  log.record(Event::DefaultsApplied, "Key = 1.");
  EXPECT_EQ(log.notes(),
            (std::vector<std::string>{"Cycles were weighted.", "Restarts were deflated.",
                                      "Defaults applied: Key = 1."}));
  EXPECT_TRUE(log.has(Event::Deflation) && !log.has(Event::Polynomial));
}

TEST(Stagnation, EndsASolveOnlyAfterTheRemediesHaveHadTheirTurn) {
  StagnationDetector misled(1, 1e-16), idle(1, 1e-16);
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
