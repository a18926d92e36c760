#pragma once

#include "BelosWeighted/policy/SequenceStatistics.hpp"
#include "BelosWeighted/policy/Situation.hpp"

namespace BelosWeighted::Details {

/// Of a vector: its norm, and its product with a fixed one whose entries lie in [-1/2, 1/2).
struct Signature {
  double norm = 0;
  double product = 0;
};

/// Decides what the guess of one right-hand side takes from earlier solutions, and enters what that
/// cost and saved in the statistics. What the user has asked for by its key is always done.
class GuessPolicy {
 public:
  GuessPolicy(const SequenceOptions& options, const Situation& situation,
              SequenceStatistics& statistics)
      : options_(options), situation_(situation), statistics_(statistics) {}

  /// The user's guess has `digits` to gain, down to a residual of this share of b.
  void start(double digits, double relativeTarget) {
    digits_ = digits;
    const bool isLoose = std::max(options_.tolerance, relativeTarget) >= looseTolerance &&
                         isOn("no help at a loose tolerance");
    isTight_ = !isLoose && options_.tolerance > 0;
  }

  double digits() const { return digits_; }
  double usualSteps() const { return statistics_.baseline.stepsFor(digits_); }

  /// Whether any help from earlier solves may pay, a recycle space too.
  bool canGain() const {
    return digits_ > 0 && isTight_ && !abstains_ &&
           !(statistics_.hasFailed && isOn("no help after a failure")) &&
           !(statistics_.wasExact && isOn("no help after an exact solve"));
  }

  /// This saves nothing: it keeps other help, or a lagged preconditioner, from spoiling the
  /// difference of two solutions.
  bool expectsNearRepeats() const {
    return options_.numStoredSolutions > 0 &&
           (isAskedFor() || isTight_ || options_.lagsPreconditioner);
  }

  /// Whether two initial residuals are alike enough to spend a product with A on isNearRepeat().
  static bool mayBeNearRepeat(Signature one, Signature other) {
    const double bound = likeStart * one.norm;
    return std::abs(one.norm - other.norm) <= bound &&
           std::abs(one.product - other.product) <= bound;
  }

  /// `difference` is the norm of d = b - A x - r, with the earlier solve's x and r, and `start`
  /// that of b or of the user's own residual, whichever is less.
  bool acceptsNearRepeat(double difference, double start) {
    return isNearRepeat_ = difference <= nearRepeat * start && isOn("near repeat");
  }

  /// For a solve that has converged without help, with these ratios of its residual: whether a near
  /// repeat should take none either, which also keeps the difference.
  bool isBestRepeatedPlainly(int steps, double overTarget, double overRhs) const {
    const bool isExact =
        std::log10(overTarget) < -overshoot || overRhs < roundingLevel * situation_.epsilon;
    return options_.keepsExactAnswers && !isAskedFor() && (steps <= fewSteps || isExact) &&
           isOn("plain near repeat");
  }
  void abstain() { abstains_ = true; }
  bool abstains() const { return abstains_; }

  bool triesProjection() const { return isAskedFor() || (canGain() && isRestedIn(0)); }
  bool keepsUpdate() const {
    return options_.numStoredSolutions > 0 &&
           (isAskedFor() || (isTight_ && isRestedIn(options_.numStoredSolutions)));
  }

  /// For a fit that took these products, and would leave this share of the residual.
  bool acceptsProjection(int products, int solutions, double left) {
    cost_ = products * productCost() + solutions * solutionOverhead;
    const double worthwhile = situation_.hasLeft ? worthwhileFitOnLeft : worthwhileFit;
    return left < 1 && (left < worthwhile || !isOn("projection needs a good fit")) &&
           isOn("projection");
  }

  void recordProjection(bool isBetter, double digitsSaved) {
    cost_ += isBetter ? productCost() : 2 * productCost();
    isProjected_ = isBetter;
    if (isBetter) digitsSaved_ = std::max(digitsSaved, 0.0);
  }

  bool isNearRepeat() const { return isNearRepeat_; }
  bool hasCost() const { return cost_ > 0; }
  /// Whether the guess is our own idea, and so to blame for a solve that misses its limit.
  bool isToBlame() const { return (isProjected_ || isNearRepeat_) && !isAskedFor(); }

  /// The solve begins again, so all its steps are lost.
  void recordLoss(int steps) {
    if (isProjected_) statistics_.guesses.update(0, cost_ + steps * stepCost(), 0);
  }

  /// `digitsGained` are those of its steps.
  void update(int steps, double digitsGained, bool hasConverged, bool wasHelped) {
    statistics_.guesses.update(steps * stepCost(), cost_,
                               statistics_.baseline.stepsFor(digitsSaved_) * stepCost());
    statistics_.hasFailed = !hasConverged;
    if (steps > 0) statistics_.lastSteps = steps;
    if (wasHelped || steps == 0) return;
    const bool isExact = digitsGained > digits_ + overshoot || steps + 1 >= situation_.order;
    statistics_.wasExact = options_.keepsExactAnswers && isExact;
  }

 private:
  /// Of the initial residual. Finite differences take steps of 1e-4 and less.
  static constexpr double likeStart = 1e-3;
  /// Of the same. On a nearly singular matrix such a step moves x far more. Where x moves by a
  /// share s, two unrelated errors make the difference about 1 / s times less accurate.
  static constexpr double nearRepeat = 1.0 / 30;
  /// In reads of one vector: a stored solution's part in the Gram matrix and in its own upkeep.
  static constexpr double solutionOverhead = 8;
  /// A projection that just meets so loose a tolerance leaves a larger error than steps would, and
  /// an outer iteration pays for that.
  static constexpr double looseTolerance = 0.999e-3;
  /// Digits past the target. A solve gains so many more only if it has exhausted its Krylov space,
  /// and the application may rely on an exact x.
  static constexpr double overshoot = 3;
  /// No help can repay its products in a solve of this many.
  static constexpr int fewSteps = 3;
  /// The share of the residual under which a better guess repays its new residual. Under left
  /// preconditioning that costs as much as a step.
  static constexpr double worthwhileFit = 0.8;
  static constexpr double worthwhileFitOnLeft = 0.3;

  bool isAskedFor() const { return options_.isNumStoredSolutionsSet; }
  bool isRestedIn(int solves) const {
    return statistics_.guesses.allowsTry(solves) || !isOn("projection rests");
  }
  double stepCost() const { return situation_.cost.ofWholeStep(); }
  double productCost() const {
    const ApplyCost& cost = situation_.cost;
    return std::max(cost.matrix, cost.isUnbounded ? cost.step / 2 : 0);
  }

  const SequenceOptions& options_;
  const Situation& situation_;
  SequenceStatistics& statistics_;
  double digits_ = 0;
  bool isTight_ = false;
  bool abstains_ = false;
  bool isNearRepeat_ = false;
  bool isProjected_ = false;
  double cost_ = 0;
  double digitsSaved_ = 0;
};

}  // namespace BelosWeighted::Details
