// Generated systems that stand for the files of the HardFile tests.
#include "solver/Variants.hpp"

namespace tests {
namespace {

struct HardGenerated : HardCase {};
INSTANTIATE_TEST_SUITE_P(Each, HardGenerated, testing::ValuesIn(allVariants()));

/// A well-connected graph's Laplacian plus `shift`, its one small eigenvalue. Its norm is under 12.
Rows<double> weaklyGroundedNetwork(int n, double shift) {
  Rows<double> rows(n);
  for (int i = 0; i < n; ++i) {
    rows[i].emplace_back(i, 6 + shift);
    for (const int offset : {1, 7, 31, -1, -7, -31}) rows[i].emplace_back((i + n + offset) % n, -1);
  }
  return rows;
}

TEST_P(HardGenerated, ARightHandSideBelowTheToleranceIsSolvedLikeAScaledOne) {
  auto b = randomVector(400);
  const int unscaled = freshIterations(grid(20, 1), b);
  for (double& entry : b) entry = std::ldexp(entry, -37);
  EXPECT_EQ(solve(grid(20, 1), b), StopReason::Converged);
  EXPECT_LE(trial.relativeResidual(), 1e-8);
  EXPECT_NEAR(trial.iterations(), unscaled, 0.2 * unscaled);
}

TEST_P(HardGenerated, ANearlySingularSystemStopsSoonAfterItsTrueResidualStalls) {
  const auto b = randomVector(100);
  trial.set("Convergence Tolerance", 1e-12).set("Record History", true);
  EXPECT_EQ(solve(weaklyGroundedNetwork(100, 1e-7), b), StopReason::LossOfAccuracy);
  EXPECT_TRUE(trial.solver.isLOADetected());
  const double attainable = epsilon<double> * 12 * norm(gather(*trial.x));
  EXPECT_LT(trial.residual(), attainable);
  EXPECT_LT(trial.relativeResidual(), 1e-7);
  const auto& history = trial.report().history[0];
  const auto isNear = [&](double value) { return value < 1.2 * trial.solver.achievedTol(); };
  EXPECT_LT(history.end() - std::find_if(history.begin(), history.end(), isNear), 600);
}

}  // namespace
}  // namespace tests
