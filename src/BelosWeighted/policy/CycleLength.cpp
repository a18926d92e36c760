#include "BelosWeighted/policy/CycleLength.hpp"

#include <utility>

namespace BelosWeighted::Details {
namespace {

/// A cycle that the limit has drawn out beyond this is not followed by short ones, since its rate
/// says nothing about them.
constexpr int longestTrial = 80;
/// Digits. A cycle that halves the residual loses little by being shorter.
constexpr double goodGain = 0.3;
constexpr double growth = 1.5;
/// A cycle of m steps reads about m vectors in each. Up to a third of the apply, that is cheap
/// insurance against a harmful restart.
constexpr double readsPerInsuredStep = 3;

/// The user fixes the length with "Num Blocks", or by asking for the published method.
bool isFixed(const SolveSettings& settings) {
  return settings.isNumBlocksSet || !settings.guard;
}

/// Then one long cycle is sure to end the solve.
bool fitsWholeSpace(const Situation& situation) {
  return situation.order <= CycleLength::stockLength;
}

/// Stock does not restart on a small system, and hosts rely on the exact x that it finds there.
int firstLength(const Situation& situation) {
  const bool mustBeExact = situation.settings.isUnderStockName() && fitsWholeSpace(situation);
  if (mustBeExact || situation.cost.isUnbounded) return CycleLength::stockLength;
  const double insured = situation.cost.step / readsPerInsuredStep;
  return std::max<int>(situation.settings.numBlocks,
                       std::min<double>(insured, CycleLength::stockLength));
}

}  // namespace

int CycleLength::longest(const SolveSettings& settings) {
  return isFixed(settings) ? settings.numBlocks : stockLength;
}

double CycleLength::limit(const SolveSettings& settings) {
  return std::min<double>(settings.maximumIterations,
                          (settings.maximumRestarts + 1.0) * stockLength);
}

CycleLength::CycleLength(const Situation& situation, const Progress& progress)
    : situation_(situation),
      progress_(progress),
      shortest_(situation.settings.numBlocks),
      first_(firstLength(situation)),
      planned_(first_) {}

bool CycleLength::startCycle(Gain ofLastCycle) {
  const int before = planned_;
  const bool wasFull = std::exchange(steps_, 0) >= planned_;
  reason_ = nullptr;
  if (++cycles_ == 1 || isFixed(situation_.settings)) return false;
  if (ofLastCycle == Gain::Some) {
    planned_ = progress_.lastGain() > goodGain ? std::max<int>(planned_ / growth, shortest_)
                                               : std::max(planned_, first_);
    return false;
  }
  if (wasFull) planned_ = fitsWholeSpace(situation_) ? stockLength : int(growth * planned_) + 1;
  planned_ = std::min(planned_, stockLength);
  return planned_ > before;
}

bool CycleLength::isReached() {
  if (isFixed(situation_.settings)) return false;
  if (++steps_ > shortest_ && !reason_) {
    reason_ = cycles_ == 1 ? "The first cycle was longer, as applies are expensive."
                           : "Cycles were longer, as they stalled or applies are expensive.";
  }
  if (steps_ < planned_) return false;
  const bool isCommitted = isPressed_ && (steps_ > longestTrial || cycles_ != pressedIn_);
  if (!isPressed_) pressedIn_ = cycles_;
  isPressed_ = isCommitted || wouldRestartRiskLimit();
  if (isPressed_) {
    reason_ = "Cycles were longer, as a restart would have put the iteration limit at risk.";
  }
  return !isPressed_;
}

bool CycleLength::wouldRestartRiskLimit() const {
  if (progress_.limit() <= stockLength) return true;
  const int done = progress_.iterations();
  const double restartsLeft = situation_.settings.maximumRestarts + 1.0 - cycles_;
  const double needed = safetyBeforeChange * progress_.iterationsNeeded();
  if (restartsLeft * progress_.cycleLength() < std::min(needed, progress_.limit() - done)) {
    return true;
  }
  const bool isRateOfRestarts = progress_.cycleStart() > done * 2 / 3;
  return progress_.wouldMissLimit(isRateOfRestarts ? safetyAfterChange : safetyBeforeChange);
}

}  // namespace BelosWeighted::Details
