#pragma once

#include "BelosWeighted/policy/Storage.hpp"
#include "BelosWeighted/restart/ColumnState.hpp"
#include "BelosWeighted/restart/EmptyRows.hpp"
#include "BelosWeighted/restart/NearRepeat.hpp"
#include "BelosWeighted/sequence/Inheritance.hpp"

namespace BelosWeighted::Details {

/// What a right-hand side takes over from those before it, can give up again, and leaves to the
/// next. Its Wager decides.
template <class Scalar, class MV, class OP>
class HeadStart {
 public:
  explicit HeadStart(ColumnState<Scalar, MV, OP>& state)
      : state_(state),
        sequence_(state.context.sequence),
        wager_(state.pilot.wager),
        nearRepeat_(state) {}

  /// Moves x to what earlier solves suggest, and sets the goal that makes up for that.
  void improveGuess() {
    const ResidualNorms start = state_.residual.norms();
    const double scale = start.preconditioned / start.plain;
    wager_.open(state_.digitsLeft(),
                state_.target() / scale / std::max(start.plain, state_.rhsNorm));
    keepsUpdate_ = wager_.keepsUpdate() && state_.iterate.keepGuess();
    state_.pilot.goal.setLimits(epsilonOf<Scalar> * state_.rhsNorm * scale,
                                sequence_.record.pace.stepsFor(state_.digitsLeft()));
    nearRepeat_.begin();
    const bool isExactRepeat = wager_.isNearRepeat() && !state_.residual.hasOffset();
    if (!state_.isRetry && !isExactRepeat && wager_.triesGuess()) project();
  }

  /// From here on the solve is one for the tolerance alone, on the true residual.
  void dropGoal() {
    auto& residual = state_.residual;
    state_.pilot.goal.drop();
    if (!residual.hasOffset()) return;
    state_.iterate.returnToBest();
    residual.setOffset(nullptr);
    residual.recompute();
    state_.monitor.forgetEstimate();
    state_.pilot.start(residual.norms().preconditioned);
  }

  /// For a solve that has converged, just after its residual was recomputed.
  void remember() { nearRepeat_.remember(); }

  /// Nothing of this solve is to serve another.
  void keepNothing() {
    keepsUpdate_ = false;
    nearRepeat_.forget();
    dropRecycleSpace();
  }

  /// Takes the recycle space that `donor` was left with, if that promises to pay. The donor may be
  /// this column's own workspace.
  void inheritRecycleSpace(Workspace<MV>& donor) {
    Workspace<MV>& work = state_.work;
    if (donor.recycled.size() == 0 && !donor.undeflated) return;
    if (!wager_.triesRecycleSpace(state_.digitsLeft(), false) || !state_.iterate.keepGuess()) {
      return donor.forgetRecycleSpace();
    }
    finishDeflation(donor);
    if (&donor != &work) {
      work.forgetRecycleSpace();
      work.recycled.swap(donor.recycled);
    }
    const int vectors = work.recycled.size();
    // Stock's GCRODR recycles only a full space.
    if (wager_.scrutiny() == Scrutiny::None && vectors < work.shape.recycled) work.recycled.clear();
    if (work.recycled.size() == 0) return;
    const Inherited result = fitToOperator();
    const bool wasRefreshed = result != Inherited::AsItWas && result != Inherited::Stale;
    wager_.recordRecycleSpace(wasRefreshed ? vectors + 2 : 1, work.recycled.size() > 0);
    state_.context.note(eventOf(result));
  }

  /// Before x may be accepted, on a recomputed residual.
  void clearEmptyRows() {
    if (!wager_.wasHelped() || hasClearedRows_ || !isOn("restore empty rows")) return;
    hasClearedRows_ =
        restoreEmptyRows(state_.residual, state_.iterate, state_.op, state_.work.space);
    if (!hasClearedRows_) return;
    dropRecycleSpace();
    state_.residual.recompute();
  }

  /// For a solve that has ended: whether it may have failed for what it inherited. If so, x is the
  /// user's guess again, and a recycle space stays only if it was asked for.
  bool giveUp(StopReason reason) {
    const bool hasStalled =
        reason == StopReason::LossOfAccuracy || reason == StopReason::Stagnation;
    const bool isAtLimit =
        reason == StopReason::MaximumIterations || reason == StopReason::MaximumRestarts;
    const bool isToBlame =
        hasStalled ? wager_.mayHaveCausedStall(state_.residual.norms().plain / state_.rhsNorm)
                   : isAtLimit && wager_.mayHaveCostLimit();
    if (!isToBlame || !isOn("retry without help")) return false;
    state_.context.note(Event::RetryWithoutHelp);
    wager_.forfeit();
    if (hasStalled) sequence_.forgetSolutions();
    sequence_.projection.expire();
    if (hasStalled || wager_.isJudged() || state_.op.appliesPerStep() > 1 ||
        state_.op.transform()) {
      dropRecycleSpace();
    }
    state_.iterate.returnToGuess();
    return true;
  }

  /// Leaves x - x0, not x: combinations of updates keep the linear invariants that Krylov vectors
  /// keep, such as mass. Overwrites the residual.
  void bequeath(StopReason reason, double digitsGained) {
    if (reason == StopReason::NonFinite) return;
    const Progress& progress = state_.pilot.progress;
    if (wager_.isNearRepeat() && progress.iterations() > 0) digitsGained = progress.gained();
    wager_.settle(reason == StopReason::Converged, digitsGained);
    state_.context.upkeep.record(progress, digitsGained, reason == StopReason::Converged);
    if (!keepsUpdate_ || !wager_.keepsUpdate() || state_.cycle.getNumIters() == 0) return;
    if (reason != StopReason::Converged) return;
    Workspace<MV>& work = state_.work;
    SolutionSpace<MV>& solutions = sequence_.solutions;
    // A manager that solves only once or twice never needs more room.
    const int most = mostStoredSolutions(state_.context.situation, work.recycled.capacity() > 0);
    solutions.setCapacity(solutions.size() < 2 && solutions.capacity() <= 2 ? std::min(most, 2)
                                                                            : most);
    solutions.add(state_.iterate.formUpdate(work.residual), work.scratch.column());
    sequence_.projection.expire();
  }

 private:
  /// Adds to x the best combination of earlier solutions, unless the true residual objects.
  void project() {
    auto& residual = state_.residual;
    GuessProjection<MV>& projection = sequence_.projection;
    const double before = residual.norms().plain, digits = state_.digitsLeft();
    const double norm = residual.norms().preconditioned;
    if (!state_.iterate.isBest() || !projection.prepare(state_.op, state_.iterate.spare())) return;
    wager_.payForGuess(projection.takeProducts(), sequence_.solutions.size());
    if (!wager_.takesGuess(projection.fit(residual.plain().column()))) return;
    if (!state_.iterate.keepGuess()) return;
    projection.add(residual.plain().column(), state_.iterate.edit());
    residual.recompute();
    const bool isBetter = residual.norms().plain < before;
    if (isBetter) {
      state_.pilot.goal.lowerForProjection(state_.target(), residual.norms().preconditioned / norm);
      state_.context.note(Event::EarlierSolutions);
    } else {
      wager_.isNearRepeat() ? state_.iterate.returnToBest() : state_.iterate.returnToGuess();
      residual.recompute();
    }
    wager_.recordGuess(isBetter, digits - state_.digitsLeft());
  }

  Inherited fitToOperator() {
    if (state_.settings.isOperatorUnchanged && state_.work.recycled.hasImages()) {
      state_.pilot.checkNextCycle();
      return Inherited::AsItWas;
    }
    return fitRecycleSpace(state_.work, state_.op, state_.residual.norms().preconditioned,
                           state_.target(), wager_.triesRecycleSpace(state_.digitsLeft(), true),
                           wager_.scrutiny());
  }

  void dropRecycleSpace() {
    state_.work.forgetRecycleSpace();
    state_.work.corrections.setSize(0);
  }

  static Event eventOf(Inherited result) {
    if (result == Inherited::AsItWas) return Event::RecycleSpaceKept;
    if (result == Inherited::Refreshed) return Event::RecycleSpaceRefreshed;
    if (result == Inherited::Stale) return Event::RecycleSpaceStale;
    if (result == Inherited::Foreign) return Event::RecycleSpaceForeign;
    return Event::RecycleSpaceHarmful;
  }

  ColumnState<Scalar, MV, OP>& state_;
  Sequence<MV>& sequence_;
  Wager& wager_;
  NearRepeat<Scalar, MV, OP> nearRepeat_;
  bool keepsUpdate_ = false;
  bool hasClearedRows_ = false;
};

}  // namespace BelosWeighted::Details
