#pragma once

#include "BelosWeighted/restart/ColumnState.hpp"

namespace BelosWeighted::Details {

/// Solves a system that is nearly an earlier one for its difference.
///
/// Stock's error is a smooth function of the system, so it cancels in a finite difference of two
/// solutions. An error that depends on earlier solves does not. So with the x and the residual r of
/// the earlier one, this solves A delta = b - A x - r, and x + delta has the residual r again.
template <class Scalar, class MV, class OP>
class NearRepeat {
 public:
  explicit NearRepeat(ColumnState<Scalar, MV, OP>& state)
      : state_(state), space_(state.work.space), recent_(state.context.sequence.recent) {}

  /// For a guess that misses the tolerance. If an earlier solve is near, moves x there and sets the
  /// goal.
  void begin() {
    if (!state_.pilot.wager.expectsNearRepeats() || !state_.iterate.keepGuess()) return;
    auto& residual = state_.residual;
    const ResidualNorms start = residual.norms();
    const double target = state_.target();
    start_ = recent_.signatureOf(residual.plain().column(), start.plain, state_.iterate.spare());
    if (state_.isRetry) return;
    for (const auto& solve : recent_.like(*start_)) {
      if (solve->isBestRepeatedPlainly) {
        recent_.touch(earlier_ = solve);
        return state_.pilot.wager.abstain();
      }
      const double difference = differenceFrom(*solve);
      if (!isNearRepeat(difference, std::min(start.plain, state_.rhsNorm))) continue;
      recent_.touch(earlier_ = solve);
      const auto x = state_.iterate.edit();
      space_.add(1, x, 1, solve->update.column(), x);
      if (difference > epsilonOf<Scalar> * state_.rhsNorm) residual.setOffset(&solve->residual);
      residual.recompute();
      if (residual.hasOffset()) {
        state_.pilot.goal.setForDifference(residual.norms().preconditioned, start.preconditioned,
                                           target, solve->usualSteps);
      }
      state_.pilot.wager.recordNearRepeat();
      return state_.context.note(Event::NearRepeat);
    }
  }

  void forget() { start_.reset(); }

  /// For a solve that has converged, just after its residual was recomputed.
  void remember() {
    if (!start_) return;
    const auto solve = earlier_ ? earlier_ : recent_.add();
    if (!solve) return;
    space_.copy(state_.residual.plain().column(), solve->residual.column());
    space_.copy(state_.iterate.formUpdate(solve->update), solve->update.column());
    solve->start = *start_;
    solve->usualSteps =
        std::max<double>({earlier_ ? earlier_->usualSteps : 0, state_.pilot.goal.usualSteps(),
                          1.0 * state_.cycle.getNumIters()});
    const ResidualNorms norms = state_.residual.norms();
    solve->isBestRepeatedPlainly = state_.pilot.wager.isBestRepeatedPlainly(
        norms.preconditioned / state_.target(), norms.plain / state_.rhsNorm);
  }

 private:
  /// ||b - A x - r||, or infinity if r would not do. It leaves x and the residual as they are.
  double differenceFrom(const typename RecentSolves<MV>::Solve& solve) {
    const double before = space_.norm(solve.residual.column(), state_.iterate.spare());
    if (!state_.monitor.criterion().isPlainMet(before)) return HUGE_VAL;
    std::vector<Vector<MV>> vectors;
    if (!space_.tryToGrow(3, 0, [&] { space_.resize(vectors, 3); })) return HUGE_VAL;
    const Vector<MV>&x = vectors[0], &d = vectors[1];
    space_.add(1, state_.iterate.x(), 1, solve.update.column(), x.column());
    state_.residual.form(x, d, vectors[2]);
    space_.add(1, d.column(), -1, solve.residual.column(), d.column());
    return space_.norm(d.column(), x.column());
  }

  ColumnState<Scalar, MV, OP>& state_;
  VectorSpace<MV>& space_;
  RecentSolves<MV>& recent_;
  std::optional<Signature> start_;
  typename RecentSolves<MV>::Handle earlier_;  ///< Whose place this one takes.
};

}  // namespace BelosWeighted::Details
