#pragma once

#include "BelosWeighted/policy/DegreePolicy.hpp"
#include "BelosWeighted/policy/RestartLengthPolicy.hpp"
#include "BelosWeighted/policy/WeightPolicy.hpp"

namespace BelosWeighted::Details {

/// Where the residual after a cycle comes from.
enum class ResidualSource {
  Recomputed,
  Recurrence,  ///< As in GCRO-DR, which saves an apply.
  Estimate     ///< The cycle's norm alone.
};

/// Decides on the cycles of one right-hand side: their length, weights and polynomial, and what
/// each of these means for the others.
class AdaptiveController {
 public:
  explicit AdaptiveController(const Situation& situation) : situation_(situation) {}
  AdaptiveController(const AdaptiveController&) = delete;
  AdaptiveController& operator=(const AdaptiveController&) = delete;

  /// From a residual of this 2-norm.
  void start(double norm) { stagnation_ = StagnationDetector(norm, situation_.epsilon); }

  /// Before each cycle: its polynomial's degree. `applies` are those of a step in the last one.
  int chooseDegree(double digitsLeft, int applies) {
    progress_.recordRestart(digitsLeft);
    return degree_.next(applies, length_.isPressed());
  }

  bool hasRoomForStep(int applies) const { return degree_.hasRoomForStep(applies); }
  void dropPolynomial() { degree_.drop(); }

  /// Once the polynomial is in place.
  WeightPlan planCycle(int applies) {
    const bool isNewOperator = std::exchange(applies_, applies) != applies;
    if (length_.startCycle(stagnation_.gain()) || isNewOperator) stagnation_.renewPatience();
    // A cycle that the limit presses must be plain GMRES; a polynomial leaves weights no gain.
    return weights_.plan(cycles_++,
                         length_.isPressed() || (applies > 1 && !degree_.isUsersChoice()));
  }

  /// After each step, which has brought the cycle's norm to this share of its first.
  bool endsCycle(double reduction) {
    progress_.recordStep(reduction_ = reduction, applies_);
    return length_.isReached() ||
           (applies_ > 1 && degree_.endsCycle(applies_, length_.isPressed()));
  }

  /// For the cycle that has just ended. It `knowsNorm` if it is unweighted, and its update needs no
  /// further apply of M.
  ResidualSource residualSource(bool mayBeLast, bool knowsNorm) {
    if (knowsNorm && endsSmoothing()) return ResidualSource::Estimate;
    const bool isDue = cycles_ >= nextCheck_;
    if (isDue) nextCheck_ = cycles_ + cyclesPerCheck;
    // Rounding, or a finite difference, loses half of the digits that a recurrence can claim.
    unchecked_ *= reduction_;
    const bool isSafe =
        trustsRecurrence_ && unchecked_ > std::sqrt(situation_.epsilon) && !isDue && !mayBeLast;
    if (isSafe && applies_ == 1 && isOn("residual from the recurrence"))
      return ResidualSource::Recurrence;
    unchecked_ = 1;
    return ResidualSource::Recomputed;
  }

  Advice judge(const CycleOutcome& outcome) {
    const Advice advice = stagnation_.judge(outcome);
    weights_.recordCycle(stagnation_.gain(), stagnation_.setNewBest());
    if (stagnation_.gain() == Gain::Unfaithful) trustsRecurrence_ = false;
    return advice;
  }

  /// The next cycle rests on something that has not been verified.
  void checkNextCycle() { nextCheck_ = cycles_ + 1; }

  int cycles() const { return cycles_; }  ///< That have been planned.
  bool isOutOfRestarts() const { return cycles_ > options_.maximumRestarts; }
  Gain lastGain() const { return stagnation_.gain(); }
  const Progress& progress() const { return progress_; }
  const RestartLengthPolicy& length() const { return length_; }

 private:
  /// The recurrence drifts from the true residual, and only the true one can show that.
  static constexpr int cyclesPerCheck = 8;

  /// A few steps at a tolerance of 0 are a smoother, whose last residual would be a quarter of its
  /// cost and decide nothing. Far above rounding, the cycle's norm is right.
  bool endsSmoothing() const {
    const bool isSmoother = options_.defersToRecurrence && options_.tolerance == 0 &&
                            cycles_ == 1 && progress_.iterations() >= options_.maximumIterations;
    return isSmoother && !situation_.hasUserTests() && !options_.isBasisReduced &&
           reduction_ > std::cbrt(situation_.epsilon) && isOn("no residual for a smoother");
  }

  const Situation& situation_;
  const GmresOptions& options_ = situation_.options;
  /// Its limit is the iterations that Belos' GMRES would be allowed.
  Progress progress_{
      std::min<double>(options_.maximumIterations, (options_.maximumRestarts + 1.0) * fullCycle)};
  StagnationDetector stagnation_{0, 0};
  RestartLengthPolicy length_{situation_, progress_};
  DegreePolicy degree_{situation_, progress_};
  WeightPolicy weights_{options_};
  int cycles_ = 0;
  int applies_ = 1;
  double reduction_ = 1;
  double unchecked_ = 1;            ///< The reduction since the residual was last recomputed.
  int nextCheck_ = cyclesPerCheck;  ///< The cycle whose residual must be recomputed.
  bool trustsRecurrence_ = situation_.recycled > 0 && situation_.hasPlainBasis() &&
                           !situation_.hasLeft && !situation_.hasConvergenceTest;
};

}  // namespace BelosWeighted::Details
