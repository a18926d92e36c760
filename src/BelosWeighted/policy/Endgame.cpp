#include "BelosWeighted/policy/Endgame.hpp"

namespace BelosWeighted::Details {
namespace {

/// Within this factor of its target, a residual's rounding error may still be below the target.
constexpr double nearMiss = 1.4;
/// Rows that count as exact can still gain a digit or two, and so reach a target that is this near.
constexpr double hopeless = 100;
/// Each trial must halve the other rows, or they are the operator's own error.
constexpr double leastReduction = 0.5;
/// Trials aim this far below the target, so that the rounding error of the rest fits in.
constexpr double targetShare = 0.25;
constexpr int mostDigits = 8;
/// The steps of a trial that stock would not take, as a share of those so far, and at least.
constexpr double trialShare = 0.1;
constexpr int shortestTrial = 3;

}  // namespace

void Endgame::followRecurrence(const CycleOutcome& cycle, Gain gain, bool hasHitAim,
                               double target) {
  const double start = std::min(predicted_, cycle.initial);
  const bool goesOn = gain == Gain::Unfaithful && !cycle.wasWeighted;
  predicted_ = goesOn ? start * (cycle.predicted / cycle.initial) : HUGE_VAL;
  hasPromised_ = hasPromised_ || hasHitAim || predicted_ <= target;
}

Advice Endgame::review(Advice advice, const Miss& miss) {
  const bool wouldStop = advice == Advice::StopForLossOfAccuracy;
  if (!hasPromised_) {
    // An exact x lacks nothing for convergence but a recurrence that meets the tolerance.
    if (wouldStop && miss.target > 0 && !wasExact_ && isOn("go on from an exact x"))
      wasExact_ = miss.beyondRounding() == 0;
    return wouldStop && wasExact_ ? Advice::Continue : advice;
  }
  const bool isInMidTrial = aim_ && !wouldStop && !miss.hasCycleHitAim && !endsCycle();
  leavesOutExactRows_ = miss.norm > hopeless * miss.target && isOn("trials leave out exact rows");
  if (isInMidTrial && !leavesOutExactRows_) return advice;
  const double rest = miss.beyondRounding();
  if (rest == 0 && isOn("accept an exact x")) return Advice::AcceptAsExact;
  if (isInMidTrial) return Advice::Continue;
  if (miss.hasLeft || !isOn("trial cycles")) return advice;
  if (falseAlarms_++ == 0 && miss.norm <= nearMiss * miss.target &&
      isOn("no trial after a near miss"))
    return advice;
  return planTrial(rest, miss);
}

/// The first trial carries nothing over, so that a failure can only be the operator's.
Advice Endgame::planTrial(double rest, const Miss& miss) {
  const bool isFirst = !aim_;
  if (!(rest < leastReduction * lastRest_)) return Advice::StopForLossOfAccuracy;
  lastRest_ = rest;
  const bool isAboveTarget = rest > miss.target;
  aim_ = std::max(rest * std::pow(0.1, digits_), isAboveTarget ? targetShare * miss.target : 0);
  const int steps = progress_.iterations();
  if (isFirst && miss.wouldStockStop && isOn("short trials"))
    share_ = std::max<int>(trialShare * steps, shortestTrial);
  deadline_ = share_ && isAboveTarget ? steps + *share_ : INT_MAX;
  digits_ = std::min(2 * digits_, mostDigits);
  return isFirst ? Advice::Discard : Advice::Continue;
}

}  // namespace BelosWeighted::Details
