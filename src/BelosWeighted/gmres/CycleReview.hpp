#pragma once

#include "BelosWeighted/gmres/ConvergenceTest.hpp"
#include "BelosWeighted/gmres/EmptyRows.hpp"
#include "BelosWeighted/gmres/OperatorDrift.hpp"
#include "BelosWeighted/policy/AdaptiveController.hpp"

namespace BelosWeighted::Details {

/// The safeguards between two cycles, none of which the paper has. It compares the new residual
/// with the cycle's prediction, puts right what that shows to be wrong, and asks for the verdict.
template <class MV>
class CycleReview {
 public:
  using AbandonTest = std::function<bool(const Progress&)>;

  CycleReview(LinearSystem<MV>& system, Workspace<MV>& work, GmresIteration<MV>& iteration,
              ConvergenceTest<MV>& test, AdaptiveController& controller,
              const GmresOptions& options, Logger& log)
      : system_(system),
        work_(work),
        iteration_(iteration),
        test_(test),
        controller_(controller),
        options_(options),
        log_(log) {}

  /// Before the first cycle. This and afterCycle() return the reason to stop, if there is one; it
  /// is NotSolved for a try that is abandoned.
  std::optional<StopReason> start(AbandonTest isTooSlow) {
    isTooSlow_ = std::move(isTooSlow);
    if (!test_.hasFiniteStart()) return StopReason::NonFinite;
    if (system_.norms().preconditioned > test_.goal() && !test_.mayEndSolve()) return std::nullopt;
    dropGoal();
    if (test_.meets(system_.norms())) clearEmptyRows();
    return test_.verdict(Advice::Continue, false);
  }

  std::optional<StopReason> afterCycle(bool metNonFinite) {
    const Region region("review");
    std::optional<CycleOutcome> outcome = measureCycle();
    Advice advice = outcome ? controller_.judge(*outcome) : Advice::Continue;
    if (system_.op().hasPolynomial() && (advice != Advice::Continue || metNonFinite)) {
      controller_.dropPolynomial();
      if (std::exchange(metNonFinite, false)) work_.wipe(/*keepsResidual=*/true);
      advice = Advice::Discard;
    }
    if (advice == Advice::Continue && !metNonFinite && mayPursueGoal()) return std::nullopt;
    if (system_.hasOffset()) outcome.reset();
    dropGoal();
    verify(/*isDoubtful=*/advice != Advice::Continue || !system_.isFinite());
    if (outcome && !metNonFinite) advice = reviewAccuracy(advice, *outcome);
    if (const auto reason = verdict(advice, metNonFinite)) return reason;
    if (causeToAbandon()) return StopReason::NotSolved;
    if (advice != Advice::Continue) discard();
    return std::nullopt;
  }

  std::optional<Cause> causeToAbandon() const {
    // A difference is digits ahead of the tolerance, and its goal has a limit of its own.
    if (system_.hasOffset() && std::isfinite(test_.goal())) return std::nullopt;
    if (isTooSlow_ && isTooSlow_(controller_.progress())) return Cause::TooSlow;
    const RestartLengthPolicy& length = controller_.length();
    return length.hasCutUsersCycle() && length.isPressed() ? std::optional(Cause::ShortCycles)
                                                           : std::nullopt;
  }

  /// Whether the cycle that has just ended may be the last.
  bool mayEndSolve() const {
    return test_.mayEndSolve() || controller_.isOutOfRestarts() || causeToAbandon();
  }
  bool hasOperatorChanged() const { return hasOperatorChanged_; }

 private:
  bool mayPursueGoal() const {
    return std::isfinite(test_.goal()) && system_.isFinite() && !mayEndSolve();
  }

  /// In the cycle's own norm. There is none unless the cycle ran, and its residual is finite.
  std::optional<CycleOutcome> measureCycle() {
    if (!system_.isFinite() || !iteration_.hasStarted()) return std::nullopt;
    const auto* weights = work_.arnoldi().weights().data();
    const double norm = system_.norms().preconditioned;
    const CycleOutcome outcome{iteration_.initialWeightedNorm(), iteration_.weightedNorm(),
                               weights ? system_.weightedNorm(weights) : norm, norm,
                               weights != nullptr};
    log_.cycle(controller_.cycles(), system_.op().transform() != nullptr,
               work_.arnoldi().recycled(), outcome);
    return outcome;
  }

  /// From here on the solve is one for the tolerance alone, on the true residual.
  void dropGoal() {
    test_.dropGoal();
    if (!system_.hasOffset()) return;
    system_.returnToBest();
    system_.setOffset(nullptr);
    system_.recompute();
    controller_.start(system_.norms().preconditioned);
  }

  /// Where the solve may end or change its course, it must know the truth about x.
  void verify(bool isDoubtful) {
    if (isDoubtful && !system_.trueNorms()) system_.recompute();
    if (test_.expectsConvergence()) clearEmptyRows();
    if (isDoubtful || test_.expectsConvergence()) test_.considerExactGuess();
  }

  void clearEmptyRows() {
    if (hasClearedRows_ || !restoreEmptyRows(system_)) return;
    hasClearedRows_ = true;
    work_.deflation().clear();
    system_.recompute();
  }

  Advice reviewAccuracy(Advice advice, const CycleOutcome& outcome) {
    if (!options_.defersToRecurrence || !system_.isFinite()) return advice;
    if (!test_.isMissedAfter(outcome, controller_.lastGain())) return advice;
    const bool wasPlainFirstCycle = controller_.cycles() == 1 && work_.arnoldi().recycled() == 0;
    if (test_.hasHitTarget() && wasPlainFirstCycle) {
      const auto drift = operatorDrift(work_.arnoldi(), system_.op(), options_.tolerance);
      if (drift) return keepAnswer(*drift);
    }
    advice = test_.reviewMiss(advice, wasPlainFirstCycle);
    if (test_.isTrial() && system_.op().hasPolynomial()) controller_.dropPolynomial();
    return advice;
  }

  /// A further cycle would fit x to the operator's present error.
  Advice keepAnswer(Drift drift) {
    // Past the target, an application is likely to have stopped loosening.
    const double digits = std::log10(iteration_.initialWeightedNorm() / test_.target());
    const double gap = residualGap(work_.arnoldi().leastSquares(), controller_.progress().course(),
                                   digits, drift.size);
    hasOperatorChanged_ = true;
    work_.deflation().clear();
    if (!drift.isErratic) log_.record(Event::OperatorLoosened);
    // A warm start rests on products that may have been loose already.
    if (!drift.isErratic && !system_.isWarmStarted())
      system_.acceptEstimate(std::max<double>(iteration_.weightedNorm(), gap));
    return Advice::StopForLossOfAccuracy;  // Unless the estimate meets the tolerance.
  }

  std::optional<StopReason> verdict(Advice advice, bool metNonFinite) {
    if (!system_.trueNorms()) return std::nullopt;
    if (system_.isFinite()) iteration_.renumber();
    const auto reason = test_.verdict(advice, metNonFinite);
    return reason || !controller_.isOutOfRestarts() ? reason : StopReason::MaximumRestarts;
  }

  void discard() {
    work_.deflation().clear();
    work_.arnoldi().useFullPrecision();
    system_.forgetPlacement();
    // In a trial the norms are rounding error, and hide the progress of the other rows.
    if (test_.isTrial() || !system_.isWorseThan(system_.bestNorms())) return;
    system_.returnToBest();
    system_.recompute();
  }

  LinearSystem<MV>& system_;
  Workspace<MV>& work_;
  GmresIteration<MV>& iteration_;
  ConvergenceTest<MV>& test_;
  AdaptiveController& controller_;
  const GmresOptions& options_;
  Logger& log_;
  AbandonTest isTooSlow_;
  bool hasClearedRows_ = false;
  bool hasOperatorChanged_ = false;
};

}  // namespace BelosWeighted::Details
