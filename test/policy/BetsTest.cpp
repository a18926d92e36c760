// The decisions on what a solve inherits.
#include "Dictated.hpp"

namespace BelosWeighted::Details {
namespace {

struct Bets : Dictated {
  void solveWithoutHelp(int steps) {
    beginSolve();
    while (digits > 1e-9) runCycle(8.0 / steps);
    pilot->wager.settle(true, 8);
    beginSolve();
  }
};

TEST_F(Bets, RecyclingNeedsLongSolvesAndARefreshLongerOnes) {
  situation.recycled = 9;
  solveWithoutHelp(8);
  EXPECT_FALSE(pilot->wager.triesRecycleSpace(8, false));
  solveWithoutHelp(32);
  EXPECT_TRUE(pilot->wager.triesRecycleSpace(8, false));
  EXPECT_FALSE(pilot->wager.triesRecycleSpace(8, true));
}

TEST_F(Bets, NoneIsPlacedAtALooseToleranceOrAtZero) {
  for (const double tolerance : {0.0, 1e-8, 1e-2}) {
    settings.tolerance = tolerance;
    beginSolve();
    EXPECT_EQ(pilot->wager.triesGuess(), tolerance == 1e-8);
  }
}

TEST(Probations, FruitlessBetsAreTriedLessAndLessOften) {
  Probation account;
  const auto triesIn = [&](int solves, double winnings) {
    int tries = 0;
    for (; solves > 0; --solves) {
      const bool bets = account.allowsTry();
      account.settle(1000 - (bets ? winnings : 0), bets ? 200 : 0, bets ? winnings : 0);
      tries += bets ? 1 : 0;
    }
    return tries;
  };
  EXPECT_EQ(triesIn(100, 500), 100);
  EXPECT_LT(triesIn(1000, 0), 150);
  EXPECT_GT(triesIn(1000, 500), 900);
}

TEST_F(Bets, AGoalLiesAboveRoundingAndEndsAfterSomewhatMoreThanTheUsualSteps) {
  beginSolve();
  Goal& goal = pilot->goal;
  goal.setLimits(/*floor=*/1e-6, /*usualSteps=*/10);
  goal.lowerForProjection(/*target=*/1, /*left=*/0.25);
  EXPECT_EQ(goal.norm(), 0.5);
  goal.lowerForProjection(1, 1e-6);
  EXPECT_EQ(goal.norm(), 0.125);
  goal.setForDifference(/*difference=*/1e4, /*start=*/1e8, /*target=*/1, /*usualSteps=*/0);
  EXPECT_DOUBLE_EQ(goal.norm(), 1e-4);
  goal.setForDifference(1, 1e8, 1, 20);
  runCycle(0.01, 17);
  runCycle(0.01, 17);
  EXPECT_EQ(goal.norm(), 1e-6);
  runCycle(0.01, 1);
  EXPECT_EQ(goal.norm(), HUGE_VAL);
}

}  // namespace
}  // namespace BelosWeighted::Details
