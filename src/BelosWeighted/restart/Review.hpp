#pragma once

#include "BelosWeighted/restart/HeadStart.hpp"
#include "BelosWeighted/restart/OperatorDrift.hpp"
#include "BelosWeighted/restart/PolynomialSwitch.hpp"
#include "BelosWeighted/restart/Referee.hpp"

namespace BelosWeighted::Details {

/// After each cycle: shows the pilot what the cycle did, and follows its advice.
template <class Scalar, class MV, class OP>
class Review {
 public:
  Review(ColumnState<Scalar, MV, OP>& state, Referee<Scalar, MV, OP>& referee,
         HeadStart<Scalar, MV, OP>& headStart, const PolynomialSwitch<Scalar, MV, OP>& polynomial)
      : state_(state), referee_(referee), headStart_(headStart), polynomial_(polynomial) {}

  /// The reason to stop, if there is one.
  std::optional<StopReason> beforeFirstCycle() {
    const Goal& goal = state_.pilot.goal;
    const bool isShort = goal.isPursued() && state_.residual.norms().preconditioned > goal.norm();
    if (isShort && !state_.monitor.mayEndSolve()) return std::nullopt;
    headStart_.dropGoal();
    if (state_.monitor.criterion().isMet(state_.residual.norms())) headStart_.clearEmptyRows();
    return referee_.reasonToStop(Advice::Continue, false);
  }

  std::optional<StopReason> afterCycle(bool metNonFinite) {
    Advice advice = judge();
    if (polynomial_.isOn() && (advice != Advice::Continue || metNonFinite)) {
      advice = blamePolynomial(std::exchange(metNonFinite, false));
    }
    if (state_.pilot.goal.isPursued()) {
      if (advice == Advice::Continue && !metNonFinite && mayGoOn()) return std::nullopt;
      if (state_.residual.hasOffset()) outcome_.reset();
      headStart_.dropGoal();
    }
    verify(/*isDoubtful=*/advice != Advice::Continue || !state_.residual.isFinite());
    if (outcome_ && !metNonFinite) advice = playEndgame(advice);
    if (const auto reason = referee_.reasonToStop(advice, metNonFinite)) return reason;
    if (state_.pilot.callsForRetry()) return StopReason::MaximumIterations;
    if (advice != Advice::Continue) discard();
    return std::nullopt;
  }

 private:
  bool mayGoOn() const {
    return std::isfinite(state_.pilot.goal.norm()) && state_.residual.isFinite() &&
           !state_.monitor.mayEndSolve() && !state_.pilot.callsForRetry() &&
           state_.pilot.cycles() <= state_.settings.maximumRestarts;
  }

  /// Compares the new residual with the cycle's prediction, in the cycle's own norm.
  Advice judge() {
    Workspace<MV>& work = state_.work;
    const auto& cycle = state_.cycle;
    auto& residual = state_.residual;
    outcome_.reset();
    if (!residual.isFinite() || !cycle.hasStarted()) return Advice::Continue;
    const auto* weights = work.weights.data();
    const double norm = residual.norms().preconditioned;
    const double actual =
        weights ? work.space.norm(residual.coefficients().column(), work.scratch.column(), weights)
                : norm;
    outcome_ = {cycle.initialWeightedNorm(), cycle.weightedNorm(), actual, norm,
                weights != nullptr};
    state_.context.log.cycle(state_.pilot.cycles(), state_.op.transform() != nullptr,
                             cycle.searchSpace().recycled, *outcome_);
    return state_.pilot.judge(*outcome_);
  }

  Advice blamePolynomial(bool metNonFinite) {
    state_.pilot.degree.abandon();
    if (metNonFinite) state_.work.wipeAllButResidual();
    return Advice::Discard;
  }

  /// Where the solve may end or change its course, it must know the truth about x.
  void verify(bool isDoubtful) {
    const bool expectsConvergence = state_.monitor.expectsConvergence();

    if (isDoubtful && !state_.residual.trueNorms()) state_.residual.recompute();
    if (expectsConvergence) headStart_.clearEmptyRows();
    if (isDoubtful || expectsConvergence) referee_.considerExactness();
  }

  Advice playEndgame(Advice advice) {
    if (!state_.settings.isUnderStockName() || !state_.residual.isFinite()) return advice;
    Pilot& pilot = state_.pilot;
    const bool hasHitAim = state_.monitor.hasHitTarget();
    pilot.endgame.followRecurrence(*outcome_, pilot.stall.gain(), hasHitAim, state_.target());
    const std::optional<ResidualNorms> norms = state_.residual.trueNorms();
    if (!norms || state_.monitor.isMet(*norms)) return advice;

    const bool wasPlainFirstCycle = pilot.cycles() == 1 && state_.cycle.searchSpace().recycled == 0;
    Workspace<MV>& work = state_.work;
    if (hasHitAim && wasPlainFirstCycle) {
      const auto drift =
          operatorDrift(work, state_.cycle.searchSpace(), state_.op, state_.settings.tolerance);
      if (drift) return keepStocksAnswer(*drift);
    }
    const bool hasLeft = state_.op.problem().isLeftPrec();

    const auto measure = [&] {
      return referee_.beyondRounding() * (norms->preconditioned / norms->plain);
    };
    const bool wouldStockStop = wasPlainFirstCycle && !hasSecondTest(state_.settings, hasLeft);
    const Advice last = pilot.endgame.review(
        advice, {state_.target(), hasHitAim, wouldStockStop, hasLeft, measure});
    if (pilot.endgame.aim() && polynomial_.isOn()) pilot.degree.abandon();

    if (last != Advice::AcceptAsExact) return last;
    state_.context.note(Event::ExactToRounding);
    state_.monitor.waiveCriterion();
    return advice;
  }

  /// A further cycle would fit x to the operator's present error.
  Advice keepStocksAnswer(Drift drift) {
    // Past the target, an application is likely to have stopped loosening.
    const double digits = std::log10(state_.cycle.initialWeightedNorm() / state_.target());
    const double gap =
        residualGap(state_.work.leastSquares, state_.pilot.progress.course(), digits, drift.size);
    headStart_.keepNothing();
    if (!drift.isErratic) state_.context.note(Event::OperatorLoosened);
    // A guess from earlier solves rests on products that may have been loose already.
    if (!drift.isErratic && !state_.pilot.wager.wasHelped()) {
      state_.residual.estimate(std::max<double>(state_.cycle.weightedNorm(), gap));
    }
    return Advice::StopForLossOfAccuracy;  // Unless the estimate meets the tolerance.
  }

  void discard() {
    Workspace<MV>& work = state_.work;
    work.forgetRecycleSpace();
    work.corrections.setSize(0);
    work.useFullPrecision();
    state_.residual.forgetPlacement();
    // In the endgame the norms are rounding error, and hide the progress of the other rows.
    if (state_.pilot.endgame.aim()) return;
    if (!state_.iterate.isWorse(state_.residual.norms(), state_.iterate.bestNorms())) return;
    state_.iterate.returnToBest();
    state_.residual.recompute();
  }

  ColumnState<Scalar, MV, OP>& state_;
  Referee<Scalar, MV, OP>& referee_;
  HeadStart<Scalar, MV, OP>& headStart_;
  const PolynomialSwitch<Scalar, MV, OP>& polynomial_;
  std::optional<CycleOutcome> outcome_;  ///< Of the last cycle, if it ran and was finite.
};

}  // namespace BelosWeighted::Details
