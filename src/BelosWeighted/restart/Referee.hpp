#pragma once

#include "BelosWeighted/restart/ColumnState.hpp"
#include "BelosWeighted/restart/RoundingTest.hpp"

namespace BelosWeighted::Details {

/// Says between cycles whether the solve of one right-hand side is over, and why. It speaks only on
/// a recomputed residual.
template <class Scalar, class MV, class OP>
class Referee {
 public:
  explicit Referee(ColumnState<Scalar, MV, OP>& state) : state_(state) {}

  /// Sets the criterion from the guess. Returns false if its scales are not finite.
  bool start() {
    initial_ = initialNorms();
    state_.monitor.setCriterion(criterionFor(initial_));
    mayBeExact_ = initial_.plain > 0 && initial_.plain <= 16 * epsilonOf<Scalar> * state_.rhsNorm;
    return state_.monitor.criterion().hasFiniteScales();
  }

  /// The residual of a guess that is exact to rounding is no scale, since no solver can reduce it.
  /// Once x is seen to be exact, row by row, that of a zero guess takes its place.
  void considerExactness() {
    const auto norms = state_.residual.trueNorms();
    if (!mayBeExact_ || !norms || state_.monitor.criterion().isMet(*norms)) return;
    const double rhs = state_.rhsNorm;
    const Criterion relaxed = criterionFor({rhs, rhs * (initial_.preconditioned / initial_.plain)});
    if (!relaxed.isMet(*norms) || !isOn("exact guess") || beyondRounding() != 0) return;
    state_.context.note(Event::ExactGuess);
    state_.monitor.setCriterion(relaxed);
    mayBeExact_ = false;
  }

  double beyondRounding() {
    return residualBeyondRounding(state_.residual, state_.iterate, state_.op, state_.work.space);
  }

  std::optional<StopReason> reasonToStop(Advice advice, bool metNonFinite) {
    std::optional<ResidualNorms> norms = state_.residual.trueNorms();
    if (!norms) return std::nullopt;
    state_.cycle.rest(norms->preconditioned);
    if (!state_.residual.isFinite()) return StopReason::NonFinite;
    if (state_.pilot.cycles() > 0) state_.statusProblem.renumber();

    const bool isInvisible = norms->preconditioned == 0;  // L is singular.
    const bool hasLostAccuracy = advice == Advice::StopForLossOfAccuracy;
    // Where only rounding in L stands in the way, ||b - A x|| decides alone.
    if (hasLostAccuracy && state_.op.problem().isLeftPrec() &&
        state_.monitor.criterion().isPlainMet(norms->plain) && isOn("rounding in L is excused")) {
      norms->preconditioned = state_.monitor.criterion().preconditionedTarget() / 2;
    }
    const auto verdict = state_.monitor.verdict(state_.cycle, *norms);
    if (verdict == StopReason::Converged) return verdict;
    if (metNonFinite) return StopReason::NonFinite;
    if (verdict) return verdict;
    if (hasLostAccuracy) return StopReason::LossOfAccuracy;
    if (advice == Advice::StopForStagnation || isInvisible) return StopReason::Stagnation;
    if (state_.pilot.cycles() > state_.settings.maximumRestarts) return StopReason::MaximumRestarts;
    return std::nullopt;
  }

 private:
  Criterion criterionFor(ResidualNorms initial) const {
    return {state_.settings, state_.op.problem().isLeftPrec(), state_.rhsNorm, initial};
  }

  /// As in Belos, the initial residual is that of the problem's last setProblem(), so that a
  /// second solve() continues the first.
  ResidualNorms initialNorms() const {
    if (state_.iterate.startsFromZero()) return state_.residual.norms();
    const auto& problem = state_.op.problem();
    const auto norm = [&](const Teuchos::RCP<const MV>& residuals) {
      return state_.work.space.norm(readColumn(*residuals, state_.column),
                                    state_.work.best.column());
    };
    const double plain = norm(problem.getInitResVec());
    return {plain, problem.isLeftPrec() ? norm(problem.getInitPrecResVec()) : plain};
  }

  ColumnState<Scalar, MV, OP>& state_;
  ResidualNorms initial_;
  bool mayBeExact_ = false;
};

}  // namespace BelosWeighted::Details
