#include "BelosWeighted/policy/Pilot.hpp"

#include <cmath>
#include <utility>

namespace BelosWeighted::Details {
namespace {

/// The recurrence drifts from the true residual, and only the true one can show that.
constexpr int cyclesPerCheck = 8;

}  // namespace

Pilot::Pilot(const Situation& situation, TrackRecord& record, bool isRetry,
             const SetUpChoice* stale)
    : progress(CycleLength::limit(situation.settings)),
      length(situation, progress, isRetry),
      degree(situation, progress),
      weights(situation.settings),
      wager(situation, record, progress),
      situation_(situation),
      stale_(stale),
      nextCheck_(cyclesPerCheck),
      trustsRecurrence_(situation.recycled > 0 && situation.hasPlainBasis() && !situation.hasLeft &&
                        !situation.hasConvergenceTest) {}

int Pilot::chooseDegree(double digitsLeft, int applies) {
  progress.recordRestart(digitsLeft);
  return degree.next(applies, length.isPressed());
}

void Pilot::planCycle(int applies) {
  const bool isNewOperator = std::exchange(applies_, applies) != applies;
  // A cycle that the limit presses must do as stock does; a polynomial leaves weights no gain.
  weights.plan(cycles_++, length.isPressed() || (applies > 1 && !degree.isUsersChoice()));
  if (length.startCycle(stall.gain()) || isNewOperator) stall.renewPatience();
}

bool Pilot::endsCycle(double reduction) {
  progress.recordStep(reduction_ = reduction, applies_);
  // A user's test may ask for more than the earlier solve's residual gives.
  const bool isStuck = situation_.hasConvergenceTest && wager.isNearRepeat() && goal.isPursued() &&
                       std::isinf(goal.norm());
  return length.isReached() || isStuck || endgame.endsCycle() || callsForRetry() ||
         (applies_ > 1 && degree.endsCycle(applies_, length.isPressed()));
}

bool Pilot::callsForRetry() const {
  // A difference is digits ahead of the tolerance, and its goal has a limit of its own.
  if (wager.isNearRepeat() && std::isfinite(goal.norm())) return false;
  return (length.hasCutUsersCycle() && length.isPressed()) ||
         (stale_ && stale_->isBehind(progress));
}

ResidualSource Pilot::residualSource(bool mayBeLast, bool knowsUpdate) {
  if (endsSmoothing(knowsUpdate)) return ResidualSource::Estimate;
  const bool isDue = cycles_ >= nextCheck_;
  if (isDue) nextCheck_ = cycles_ + cyclesPerCheck;
  // Rounding, or a finite difference, loses half of the digits that a recurrence can claim.
  unchecked_ *= reduction_;
  const bool isPlausible = unchecked_ > std::sqrt(situation_.epsilon);
  if (trustsRecurrence_ && isPlausible && !isDue && !mayBeLast && applies_ == 1 &&
      isOn("residual from the recurrence")) {
    return ResidualSource::Recurrence;
  }
  unchecked_ = 1;
  return ResidualSource::Recomputed;
}

Advice Pilot::judge(const CycleOutcome& outcome) {
  const Advice advice = stall.judge(outcome);
  weights.recordCycle(stall);
  if (stall.gain() == Gain::Unfaithful) trustsRecurrence_ = false;
  return advice;
}

/// A few steps at a tolerance of 0 are a smoother, whose last residual would be a quarter of its
/// cost and decide nothing. Far above rounding, a cycle that knows its update has the right norm.
bool Pilot::endsSmoothing(bool knowsUpdate) const {
  const SolveSettings& settings = situation_.settings;
  const bool isSmoother = settings.isUnderStockName() && settings.tolerance == 0 && cycles_ == 1 &&
                          progress.iterations() >= settings.maximumIterations;
  return isSmoother && knowsUpdate && !situation_.hasUserTests() && !weights.isWeighted() &&
         !settings.isBasisReduced && reduction_ > std::cbrt(situation_.epsilon) &&
         isOn("no residual for a smoother");
}

}  // namespace BelosWeighted::Details
