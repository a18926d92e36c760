#pragma once

#include <climits>

#include "BelosWeighted/restart/ColumnState.hpp"
#include "BelosWeighted/restart/Progress.hpp"
#include "BelosWeighted/restart/RoundingTest.hpp"

namespace BelosWeighted::Details {

/// Under a stock name: what follows when the recurrence has met the tolerance and the recomputed
/// residual has not. Stock stops there, so this must find out in few steps which of three holds.
///
/// If x is exact to rounding in every row, the solve has converged. If not, trial cycles ask the
/// other rows for 1, 2, 4... digits. While those follow, the solve goes on. If they do not, the
/// operator cannot give the tolerance.
template <class Scalar, class MV, class OP>
class Endgame {
 public:
  explicit Endgame(ColumnState<Scalar, MV, OP>& state) : state_(state) {}

  /// The ||L r|| at which a trial cycle ends.
  std::optional<double> aim() const { return aim_; }

  /// After a step: whether a trial has had its share.
  bool endsCycle() const { return state_.cycle.getNumIters() >= deadline_; }

  /// After each cycle: the advice that is to stand.
  Advice review(Advice advice, bool wasUnfaithful) {
    if (!state_.settings.isUnderStockName() || !state_.residual.isFinite()) return advice;
    followRecurrence(wasUnfaithful);
    const std::optional<ResidualNorms> norms = state_.residual.trueNorms();
    if (!norms || state_.monitor.isMet(*norms)) return advice;
    const bool wouldStop = advice == Advice::StopForLossOfAccuracy;
    if (!hasPromised_) return wouldStop && awaitsRecurrence() ? Advice::Continue : advice;
    if (aim_ && !wouldStop && !state_.monitor.hasHitTarget() && !endsCycle()) return advice;

    const double rest = beyondRounding();
    if (rest == 0) {
      state_.context.note("x is exact to rounding in every row, but misses the tolerance.");
      state_.monitor.waiveCriterion();
      return advice;
    }
    // A near miss needs only a few more steps.
    if (falseAlarms_++ == 0 && norms->preconditioned <= 2 * state_.target()) return advice;
    return planTrial(rest * (norms->preconditioned / norms->plain));
  }

 private:
  /// A restart takes up the recomputed residual. This goes on from the predicted one instead, as
  /// one long cycle would.
  void followRecurrence(bool wasUnfaithful) {
    const auto& cycle = state_.cycle;
    const bool isPlain = !state_.work.weights.data();
    const double start = std::min<double>(predicted_, cycle.initialWeightedNorm());
    predicted_ = wasUnfaithful && isPlain
                     ? start * (cycle.weightedNorm() / cycle.initialWeightedNorm())
                     : std::numeric_limits<double>::infinity();
    hasPromised_ = hasPromised_ || state_.monitor.hasHitTarget() || predicted_ <= state_.target();
  }

  /// Whether x lacks nothing for convergence but a recurrence that meets the tolerance.
  bool awaitsRecurrence() {
    wasExact_ = wasExact_ || (state_.settings.tolerance > 0 && beyondRounding() == 0);
    return wasExact_;
  }

  double beyondRounding() {
    return residualBeyondRounding(state_.residual, state_.iterate, state_.op, state_.work.space);
  }

  /// The first trial carries nothing over, so that a failure can only be the operator's.
  Advice planTrial(double rest) {
    const bool isFirst = !aim_;
    if (!(rest < 0.5 * lastRest_)) return Advice::StopForLossOfAccuracy;
    lastRest_ = rest;
    const double target = state_.target();
    aim_ = std::max(rest * std::pow(0.1, digits_), rest > target ? target / 4 : 0);
    // After one plain cycle stock would be where we are, so no patience is owed to it.
    const int steps = state_.cycle.getNumIters();
    if (isFirst && state_.cycles == 1 && state_.cycle.searchSpace().recycled == 0) {
      share_ = std::max(steps / 10, 3);
    }
    deadline_ = share_ && rest > target ? steps + *share_ : INT_MAX;
    digits_ = std::min(2 * digits_, 8);
    return isFirst ? Advice::Discard : Advice::Continue;
  }

  ColumnState<Scalar, MV, OP>& state_;
  double predicted_ = std::numeric_limits<double>::infinity();
  bool hasPromised_ = false;  ///< The recurrence has met the tolerance.
  bool wasExact_ = false;
  int falseAlarms_ = 0;
  std::optional<double> aim_;
  double lastRest_ = std::numeric_limits<double>::infinity();
  int digits_ = 1;
  std::optional<int> share_;  ///< The steps that a trial may take.
  int deadline_ = INT_MAX;
};

}  // namespace BelosWeighted::Details
