// The decisions on what a solve inherits.
#include "BelosWeighted/policy/Goal.hpp"
#include "Dictated.hpp"

namespace BelosWeighted::Details {
namespace {

struct EarlierSolves : Dictated {
  void solveWithoutHelp(int steps) {
    beginSolve();
    while (digits > 1e-9) runCycle(8.0 / steps);
    recycling->update(controller->progress(), 8);
    beginSolve();
  }
};

TEST_F(EarlierSolves, RecyclingNeedsLongSolvesAndARefreshLongerOnes) {
  situation.recycled = 9;
  solveWithoutHelp(8);
  EXPECT_FALSE(recycling->tries(8, true, false));
  solveWithoutHelp(32);
  EXPECT_TRUE(recycling->tries(8, true, false));
  EXPECT_FALSE(recycling->tries(8, true, true));
}

TEST_F(EarlierSolves, NoProjectionIsTriedAtALooseToleranceOrAtZero) {
  for (const double tolerance : {0.0, 1e-8, 1e-2}) {
    options.tolerance = tolerance;
    beginSolve();
    EXPECT_EQ(guess->triesProjection(), tolerance == 1e-8);
  }
}

TEST_F(EarlierSolves, HelpThatFallsBehindIsGivenUpBeforeItCostsTheLimit) {
  options.maximumIterations = 120;
  solveWithoutHelp(90);
  runCycle(0.1, 30);
  EXPECT_FALSE(recycling->risksLimit(controller->progress()));
  beginSolve();
  runCycle(0.02, 30);
  EXPECT_TRUE(recycling->risksLimit(controller->progress()));
}

TEST(SavingsAccounts, FruitlessHelpIsTriedLessAndLessOften) {
  SavingsAccount account;
  const auto triesIn = [&](int solves, double saving) {
    int tries = 0;
    for (; solves > 0; --solves) {
      const bool isTried = account.allowsTry();
      account.update(1000 - (isTried ? saving : 0), isTried ? 200 : 0, isTried ? saving : 0);
      tries += isTried ? 1 : 0;
    }
    return tries;
  };
  EXPECT_EQ(triesIn(100, 500), 100);
  EXPECT_LT(triesIn(1000, 0), 150);
  EXPECT_GT(triesIn(1000, 500), 900);
}

TEST_F(EarlierSolves, AGoalLiesAboveRoundingAndEndsAfterSomewhatMoreThanTheUsualSteps) {
  Goal goal(/*floor=*/1e-6, /*usualSteps=*/10);
  goal.lowerForProjection(/*target=*/1, /*left=*/0.25);
  EXPECT_EQ(goal.norm(0), 0.5);
  goal.lowerForProjection(1, 1e-6);
  EXPECT_EQ(goal.norm(0), 0.125);
  goal.setForDifference(/*difference=*/1e4, /*start=*/1e8, /*target=*/1, /*usualSteps=*/0);
  EXPECT_DOUBLE_EQ(goal.norm(0), 1e-4);
  goal.setForDifference(1, 1e8, 1, 20);
  EXPECT_EQ(goal.norm(34), 1e-6);
  EXPECT_EQ(goal.norm(35), HUGE_VAL);
}

}  // namespace
}  // namespace BelosWeighted::Details
