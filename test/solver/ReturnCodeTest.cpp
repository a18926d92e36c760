// On stand-ins for Belos::ReturnType, since one Trilinos has only one form of it.
#include <gtest/gtest.h>

#include "BelosWeighted/solver/ReturnCode.hpp"

namespace tests {
namespace {

using BelosWeighted::StopReason;
using BelosWeighted::Details::returnCodeOf;

namespace older {
enum ReturnType { Converged, Unconverged };
}

namespace newer {
enum ReturnType {
  Converged,
  Unconverged,
  MaxItersReached,
  MaxRestartsReached,
  OrthonormFailure,
  NaNDetected,
  BreakdownDetected,
  LossOfAccuracyDetected
};

/// As in Belos, every cause equals Unconverged. The tests compare integers to see past that.
constexpr bool operator==(ReturnType a, ReturnType b) {
  const int left = a, right = b;
  return left == right || (std::min(left, right) == int(Unconverged));
}
}  // namespace newer

TEST(ReturnCodes, NameTheCauseWhereBelosCan) {
  const std::pair<StopReason, newer::ReturnType> failures[] = {
      {StopReason::MaximumIterations, newer::MaxItersReached},
      {StopReason::MaximumRestarts, newer::MaxRestartsReached},
      {StopReason::NonFinite, newer::NaNDetected},
      {StopReason::LossOfAccuracy, newer::LossOfAccuracyDetected},
      {StopReason::Stagnation, newer::Unconverged},
      {StopReason::StatusTest, newer::Unconverged},
      {StopReason::NotSolved, newer::Unconverged}};
  for (const auto& [reason, code] : failures) {
    EXPECT_EQ(int(returnCodeOf<newer::ReturnType>(reason)), int(code));
    EXPECT_TRUE(returnCodeOf<newer::ReturnType>(reason) == newer::Unconverged);
    EXPECT_EQ(returnCodeOf<older::ReturnType>(reason), older::Unconverged);
  }
  EXPECT_EQ(int(returnCodeOf<newer::ReturnType>(StopReason::Converged)), int(newer::Converged));
  EXPECT_EQ(returnCodeOf<older::ReturnType>(StopReason::Converged), older::Converged);
}

}  // namespace
}  // namespace tests
