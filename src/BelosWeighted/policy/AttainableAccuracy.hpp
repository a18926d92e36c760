#pragma once

#include <climits>
#include <functional>
#include <optional>

#include "BelosWeighted/policy/StagnationDetector.hpp"

namespace BelosWeighted::Details {

/// What follows when the recurrence has met the tolerance and the recomputed residual has not.
/// Belos' GMRES stops there, so this must find out in few steps which of three holds.
///
/// If x is exact to rounding in every row, the solve has converged. If not, trial cycles ask the
/// other rows for 1, 2, 4... digits. While those follow, the solve goes on. If they do not, the
/// operator cannot give the tolerance.
class AttainableAccuracy {
 public:
  /// A recomputed residual that misses its target. All norms are those of L r.
  struct Miss {
    int iterations;
    double norm;
    double target;
    bool hasCycleHitAim;
    bool wouldBelosStop;  ///< Here, on its recurrence. Then trials get few steps.
    bool hasLeft;  ///< Then rounding in L may stop ||L r|| while ||r|| still falls: no trial tells.
    std::function<double()> beyondRounding;  ///< The norm of the other rows. It takes applies.
  };

  /// The norm at which a trial cycle ends.
  std::optional<double> aim() const { return aim_; }
  /// Whether the next cycle is to reduce only the other rows. It would have to solve anew for the
  /// rounding error of a penalty row, which dwarfs them.
  bool leavesOutExactRows() const { return aim_ && leavesOutExactRows_; }
  bool hasTrialHadItsSteps(int iterations) const { return iterations >= deadline_; }

  /// After each cycle. A restart takes up the recomputed residual; this goes on from the predicted
  /// one instead, as one long cycle would.
  void followRecurrence(const CycleOutcome& cycle, Gain gain, bool hasHitAim, double target) {
    const double start = std::min(predicted_, cycle.initial);
    const bool goesOn = gain == Gain::Unfaithful && !cycle.wasWeighted;
    predicted_ = goesOn ? start * (cycle.predicted / cycle.initial) : HUGE_VAL;
    hasPromised_ = hasPromised_ || hasHitAim || predicted_ <= target;
  }

  /// The advice that is to stand.
  Advice review(Advice advice, const Miss& miss) {
    const bool isInMidTrial = aim_ && advice != Advice::StopForLossOfAccuracy &&
                              !miss.hasCycleHitAim && !hasTrialHadItsSteps(miss.iterations);
    if (!hasPromised_) return advice;
    leavesOutExactRows_ = miss.norm > hopeless * miss.target && isOn("trials leave out exact rows");
    if (isInMidTrial && !leavesOutExactRows_) return advice;
    const double rest = miss.beyondRounding();
    if (rest == 0 && isOn("accept an exact x")) return Advice::AcceptAsExact;
    if (isInMidTrial) return Advice::Continue;
    return miss.hasLeft || !isOn("trial cycles") ? advice : planTrial(rest, miss);
  }

 private:
  /// Rows that count as exact can still gain a digit or two, and so reach a target that is this
  /// near.
  static constexpr double hopeless = 100;
  /// Each trial must halve the other rows, or they are the operator's own error.
  static constexpr double leastReduction = 0.5;
  /// Trials aim this far below the target, so that the rounding error of the rest fits in.
  static constexpr double targetShare = 0.25;
  static constexpr int mostDigits = 8;
  /// The steps of a trial that Belos would not take, as a share of those so far, and at least.
  static constexpr double trialShare = 0.1;
  static constexpr int shortestTrial = 3;

  /// The first trial carries nothing over, so that a failure can only be the operator's.
  Advice planTrial(double rest, const Miss& miss) {
    const bool isFirst = !aim_;
    if (!(rest < leastReduction * lastRest_)) return Advice::StopForLossOfAccuracy;
    lastRest_ = rest;
    const bool isAboveTarget = rest > miss.target;
    aim_ = std::max(rest * std::pow(0.1, digits_), isAboveTarget ? targetShare * miss.target : 0);
    if (isFirst && miss.wouldBelosStop && isOn("short trials")) {
      share_ = std::max<int>(trialShare * miss.iterations, shortestTrial);
    }
    deadline_ = share_ && isAboveTarget ? miss.iterations + *share_ : INT_MAX;
    digits_ = std::min(2 * digits_, mostDigits);
    return isFirst ? Advice::Discard : Advice::Continue;
  }

  double predicted_ = HUGE_VAL;
  bool hasPromised_ = false;  ///< The recurrence has met the tolerance.
  bool leavesOutExactRows_ = false;
  std::optional<double> aim_;
  double lastRest_ = HUGE_VAL;
  int digits_ = 1;
  std::optional<int> share_;  ///< The steps that a trial may take.
  int deadline_ = INT_MAX;
};

}  // namespace BelosWeighted::Details
