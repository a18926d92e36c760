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

TEST_F(Bets, OneThatFallsBehindIsGivenUpBeforeItCostsTheLimit) {
  settings.maximumIterations = 120;
  solveWithoutHelp(90);
  pilot->wager.recordRecycleSpace(1, true);
  EXPECT_LT(runCycle(0.02), 30);
  EXPECT_TRUE(pilot->wager.risksLimit());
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

}  // namespace
}  // namespace BelosWeighted::Details
