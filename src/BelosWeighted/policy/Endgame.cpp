#include "BelosWeighted/policy/Endgame.hpp"

namespace BelosWeighted::Details {
namespace {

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
  if (!hasPromised_) return advice;
  const bool wouldStop = advice == Advice::StopForLossOfAccuracy;
  const bool isInMidTrial = aim_ && !wouldStop && !miss.hasCycleHitAim && !endsCycle();
  if (isInMidTrial) return advice;
  const double rest = miss.beyondRounding();
  if (rest == 0 && isOn("accept an exact x")) return Advice::AcceptAsExact;
  return miss.hasLeft || !isOn("trial cycles") ? advice : planTrial(rest, miss);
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
