// When a preconditioner is built, refreshed or kept.
#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "BelosWeighted/policy/PreconditionerLag.hpp"

namespace BelosWeighted::Details {
namespace {

/// The steps that eight digits take, so many matrices after the last build and the last refresh.
using Ageing = std::function<int(int sinceBuild, int sinceRefresh)>;

/// The mean cost of a solve with its set-up, over that of building for each.
double relativeCost(const Ageing& stepsAt, int limit = 1000) {
  constexpr int solves = 200;
  PreconditionerLag choice;
  choice.cost = SetUpCost::of(SetUpCost::Kind::Multigrid, 0);
  double total = 0;
  int sinceBuild = 0, sinceRefresh = 0;
  const auto attempt = [&](SetUp step) {
    choice.recordSetUp(step);
    sinceBuild = step == SetUp::Built ? 0 : sinceBuild + 1;
    sinceRefresh = step == SetUp::Kept ? sinceRefresh + 1 : 0;
    Progress progress(limit);
    progress.recordRestart(8);
    const int steps = stepsAt(sinceBuild, sinceRefresh);
    while (progress.iterations() < steps && !choice.isBehind(progress)) {
      progress.recordStep(std::pow(10, -8.0 * (progress.iterations() + 1) / steps));
    }
    choice.recordSolve(progress, progress.gained(), progress.iterations() == steps);
    total += progress.iterations() + (step == SetUp::Built       ? choice.cost.build
                                      : step == SetUp::Refreshed ? choice.cost.refresh
                                                                 : 0);
    return progress.iterations() == steps;
  };
  for (int solve = 0; solve < solves; ++solve) {
    EXPECT_TRUE(attempt(choice.next()) || attempt(SetUp::Built));
  }
  return total / solves / (stepsAt(0, 0) + choice.cost.build);
}

TEST(SetUps, ComeNearTheBestFixedWayForEachKindOfAgeing) {
  EXPECT_LT(relativeCost([](int, int) { return 10; }), 1.1 * 10 / 28);
  EXPECT_LT(relativeCost([](int, int sinceRefresh) { return sinceRefresh > 0 ? 500 : 10; }),
            1.15 * 14 / 28);
  EXPECT_LT(relativeCost([](int sinceBuild, int) { return sinceBuild > 0 ? 500 : 10; }), 1.07);
  EXPECT_LT(relativeCost([](int sinceBuild, int sinceRefresh) {
              return 10 + sinceBuild / 4 + sinceRefresh;
            }),
            0.6);
}

TEST(SetUps, ATightLimitLosesNoSolveAndLittleTime) {
  EXPECT_LT(relativeCost([](int, int) { return 10; }, 15), 0.4);
  EXPECT_LT(relativeCost([](int sinceBuild, int) { return sinceBuild > 0 ? 500 : 10; }, 15), 1.07);
}

/// One solve of so many steps and digits after each set-up.
std::string stepsTaken(PreconditionerLag lag, int steps, double digits) {
  std::string taken;
  for (int solve = 0; solve < 7; ++solve) {
    taken += toString(lag.advance()).front();
    Progress progress(1000);
    progress.recordRestart(std::min(digits, 8.0));
    for (int step = 1; step <= steps; ++step)
      progress.recordStep(std::pow(10, -digits * step / steps));
    lag.recordSolve(progress, digits, true);
  }
  return taken;
}

TEST(SetUps, NoBuildServesMoreMatricesThanTheMaximumAge) {
  PreconditionerLag lag;
  lag.cost = SetUpCost::of(SetUpCost::Kind::Multigrid, 0);
  EXPECT_EQ(stepsTaken(lag, 10, 8), "BKKKKKK");
  lag.maximumAge = 3;
  EXPECT_EQ(stepsTaken(lag, 10, 8), "BKKBKKB");
  lag.maximumAge = 1;
  EXPECT_EQ(stepsTaken(lag, 10, 8), "BBBBBBB");
}

TEST(SetUps, ADirectSolveIsNeverKept) {
  PreconditionerLag lag;
  lag.cost = SetUpCost::of(SetUpCost::Kind::Multigrid, 0);
  EXPECT_EQ(stepsTaken(lag, 1, 14), "BBBBBBB");
  EXPECT_EQ(stepsTaken(lag, 1, 2), "BKKKKKK");
  lag.cost = SetUpCost::of(SetUpCost::Kind::Factorization, 0);
  EXPECT_EQ(stepsTaken(lag, 1, 14), "RRRRRRR");
}

}  // namespace
}  // namespace BelosWeighted::Details
