#pragma once

#include <climits>
#include <cmath>
#include <functional>
#include <optional>

#include "BelosWeighted/policy/Progress.hpp"
#include "BelosWeighted/policy/Stall.hpp"

namespace BelosWeighted::Details {

/// Under a stock name: what follows when the recurrence has met the tolerance and the recomputed
/// residual has not. Stock stops there, so this must find out in few steps which of three holds.
///
/// If x is exact to rounding in every row, the solve has converged. If not, trial cycles ask the
/// other rows for 1, 2, 4... digits. While those follow, the solve goes on. If they do not, the
/// operator cannot give the tolerance.
class Endgame {
 public:
  /// A recomputed residual that misses its target. All norms are those of L r.
  struct Miss {
    double target;
    bool hasCycleHitAim;
    bool wouldStockStop;  ///< Here, on its recurrence. Then trials get few steps.
    bool hasLeft;  ///< Then rounding in L may stop ||L r|| while ||r|| still falls: no trial tells.
    std::function<double()> beyondRounding;  ///< The norm of the other rows. It takes applies.
  };

  explicit Endgame(const Progress& progress) : progress_(progress) {}

  /// The norm at which a trial cycle ends.
  std::optional<double> aim() const { return aim_; }
  /// After a step: whether a trial has had its share.
  bool endsCycle() const { return progress_.iterations() >= deadline_; }

  /// After each cycle. A restart takes up the recomputed residual; this goes on from the predicted
  /// one instead, as one long cycle would.
  void followRecurrence(const CycleOutcome& cycle, Gain gain, bool hasHitAim, double target);
  /// The advice that is to stand.
  Advice review(Advice advice, const Miss& miss);

 private:
  Advice planTrial(double rest, const Miss& miss);

  const Progress& progress_;
  double predicted_ = HUGE_VAL;
  bool hasPromised_ = false;  ///< The recurrence has met the tolerance.
  std::optional<double> aim_;
  double lastRest_ = HUGE_VAL;
  int digits_ = 1;
  std::optional<int> share_;  ///< The steps that a trial may take.
  int deadline_ = INT_MAX;
};

}  // namespace BelosWeighted::Details
