#include "BelosWeighted/restart/CycleLength.hpp"

namespace BelosWeighted::Details {
namespace {

/// Of the iterations that are allowed beyond this, a third may go to trying short cycles.
constexpr double usualLimit = 2000;
/// How many times more steps than at the recent rate a solve may need after a restart.
constexpr double safety = 3;
/// A cycle that the limit has drawn out beyond this is not followed by short ones.
constexpr int longestTrial = 80;
/// Digits in a cycle: under which it has stood still or stalled, and over which it can be shorter.
constexpr double noGain = 0.0005;
constexpr double stalledGain = 0.01;
constexpr double goodGain = 0.3;

/// A cycle of m steps reads about m vectors in each. Up to a third of the apply, that is cheap
/// insurance against a harmful restart. Stock does not restart on a system whose whole space fits
/// into a cycle, and hosts rely on the exact x that it finds there.
int firstLength(const Settings& settings, double applyCost, double order) {
  if (settings.isUnderStockName() && order <= CycleLength::stockLength) {
    return CycleLength::stockLength;
  }
  return std::max<int>(settings.numBlocks,
                       std::min<double>(applyCost / 3, CycleLength::stockLength));
}

}  // namespace

CycleLength::CycleLength(const Settings& settings, double applyCost, double order, const Pace& pace)
    : pace_(pace),
      isFixed_(isFixed(settings)),
      shortest_(settings.numBlocks),
      first_(firstLength(settings, applyCost, order)),
      planned_(first_),
      limit_(std::min<double>(settings.maximumIterations,
                              (settings.maximumRestarts + 1.0) * stockLength)),
      restartsLeft_(settings.maximumRestarts),
      fitsWholeSpace_(order <= stockLength) {}

void CycleLength::startCycle() {
  hasGrown_ = false;
  reason_ = nullptr;
  if (++cycles_ > 1 && !isFixed_) adaptToLastCycle();
  steps_ = 0;
}

void CycleLength::adaptToLastCycle() {
  --restartsLeft_;
  if (std::abs(pace_.lastGain()) < stalledGain) {
    hasGrown_ = planned_ < stockLength && steps_ >= planned_;
    if (!hasGrown_) return;
    const bool stoodStill = std::abs(pace_.lastGain()) < noGain;
    planned_ = std::min(stoodStill ? 3 * planned_ : 3 * planned_ / 2 + 1, stockLength);
    if (fitsWholeSpace_) planned_ = stockLength;
    if (stoodStill) floor_ = planned_;
  } else if (pace_.lastGain() > goodGain) {
    planned_ = std::max({2 * planned_ / 3, shortest_, floor_});
  } else {
    planned_ = std::max(planned_, first_);
  }
}

bool CycleLength::isReached() {
  if (isFixed_) return false;
  if (++steps_ > shortest_ && !reason_) {
    reason_ = cycles_ == 1 ? "The first cycle was longer, as applies are expensive."
                           : "Cycles were longer, as they stalled or applies are expensive.";
  }
  if (steps_ < planned_) return false;
  // A long cycle's rate says nothing about short ones, so then there is no way back.
  const bool isCommitted = isPressed_ && (steps_ > longestTrial || cycles_ != pressedIn_);
  if (!isPressed_) pressedIn_ = cycles_;
  isPressed_ = isCommitted || limit_ <= stockLength || wouldMissLimit();
  if (isPressed_) {
    reason_ = "Cycles were longer, as a restart would have put the iteration limit at risk.";
    return false;
  }
  if (pace_.iterationsNeeded() > (pace_.iterations() - pace_.cycleStart()) / 2.0) return true;
  reason_ = "A cycle was longer, as the solve was about to end.";
  return false;
}

bool CycleLength::wouldMissLimit() const {
  const double needed = pace_.iterationsNeeded();
  const int done = pace_.iterations();
  const double withRestartsLeft = double(restartsLeft_) * (done - pace_.cycleStart());
  if (withRestartsLeft < std::min(safety * needed, limit_ - done)) return true;
  if (done < (limit_ - usualLimit) / 3) return false;
  // Once several restarts have been seen, the rate includes their harm.
  const bool isRateOfRestarts = pace_.cycleStart() > done * 2 / 3;
  return done + (isRateOfRestarts ? safety / 2 : safety) * needed > limit_;
}

}  // namespace BelosWeighted::Details
