#pragma once

#include "BelosWeighted/restart/ColumnState.hpp"
#include "BelosWeighted/restart/EmptyRows.hpp"
#include "BelosWeighted/restart/Wager.hpp"
#include "BelosWeighted/sequence/Inheritance.hpp"

namespace BelosWeighted::Details {

/// What a right-hand side takes over from those before it, can give up again, and leaves to the
/// next. Its Wager decides.
template <class Scalar, class MV, class OP>
class HeadStart {
 public:
  HeadStart(ColumnState<Scalar, MV, OP>& state, const Pace& pace)
      : state_(state),
        sequence_(state.context.sequence),
        wager_(state.settings, state.context.cost, sequence_.record, pace, state.context.isSeeded) {
  }

  /// Adds to x the best combination of earlier solutions, unless the true residual objects.
  void improveGuess() {
    auto& residual = state_.residual;
    const double before = residual.norms().plain;
    const double plainTarget = state_.target() * (before / residual.norms().preconditioned);
    wager_.open(state_.digitsLeft(), plainTarget / std::max(before, state_.rhsNorm));
    keepsUpdate_ = wager_.keepsUpdate() && state_.iterate.keepGuess();
    if (state_.isRetry || !wager_.triesGuess()) return;
    if (!sequence_.projection.prepare(state_.op, state_.work.basis.first().column())) return;
    wager_.payForGuess(sequence_.projection.takeProducts(), sequence_.solutions.size());
    const double left = sequence_.projection.fit(residual.plain().column(), before);
    // Under left preconditioning a new residual costs as much as a step.
    if (!(left < (state_.op.problem().isLeftPrec() ? 0.3 : 0.8))) return;
    if (!state_.iterate.keepGuess()) return;
    sequence_.projection.add(residual.plain().column(), state_.iterate.edit());
    residual.recompute();
    const bool isBetter = residual.norms().plain < before;
    wager_.recordGuess(isBetter, state_.digitsLeft());
    if (isBetter) {
      state_.context.note("The guess gained the best combination of earlier solutions.");
    } else {
      state_.iterate.returnToGuess();
      residual.recompute();
    }
  }

  /// Takes the recycle space that `donor` was left with, if that promises to pay. The donor may be
  /// this column's own workspace. Returns whether the space is taken on trust.
  bool inheritRecycleSpace(Workspace<MV>& donor) {
    Workspace<MV>& work = state_.work;
    if (donor.recycled.size() == 0 && !donor.undeflated) return false;
    const auto isWorthwhile = [&](bool needsRefresh) {
      return wager_.triesRecycleSpace(work.shape.recycled, state_.digitsLeft(), needsRefresh);
    };
    if (!isWorthwhile(sequence_.record.pace.expectsChange()) || !state_.iterate.keepGuess()) {
      donor.forgetRecycleSpace();
      return false;
    }
    finishDeflation(donor);
    if (&donor != &work) {
      work.forgetRecycleSpace();
      work.recycled.swap(donor.recycled);
    }
    const int vectors = work.recycled.size();
    if (wager_.mustRecycleAsStock() && vectors < work.shape.recycled) work.recycled.clear();
    if (work.recycled.size() == 0) return false;
    const bool isTrusted = state_.settings.isOperatorUnchanged && work.recycled.hasImages();
    const Scrutiny scrutiny = wager_.mustRecycleAsStock() ? Scrutiny::None
                              : !wager_.isJudged()        ? Scrutiny::Accuracy
                                                          : Scrutiny::Promise;
    const Inherited result =
        isTrusted ? Inherited::AsItWas
                  : fitRecycleSpace(work, state_.op, state_.residual.norms().preconditioned,
                                    state_.target(), isWorthwhile(true), scrutiny);
    if (result == Inherited::Stale) sequence_.record.pace.recordChange();
    const bool wasRefreshed = result != Inherited::AsItWas && result != Inherited::Stale;
    wager_.recordRecycleSpace(wasRefreshed ? vectors + 2 : 1, work.recycled.size() > 0);
    state_.context.note(describe(result));
    return isTrusted;
  }

  /// After a step: whether the solve should end now, to begin again.
  bool risksLimit() const { return wager_.risksLimit(); }

  /// Between cycles. A restart for its sake would do more harm than the space.
  void dropLosingRecycleSpace() {
    if (!wager_.isRecycleSpaceLosing()) return;
    state_.context.note("An earlier recycle space was dropped, as the solve fell behind.");
    dropRecycleSpace();
  }

  /// Before x may be accepted, on a recomputed residual.
  void clearEmptyRows() {
    if (!wager_.wasHelped() || hasClearedRows_) return;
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
    const bool couldBeBetter =
        state_.settings.tolerance > 0 &&
        state_.residual.norms().plain > 100 * epsilonOf<Scalar> * state_.rhsNorm;
    const bool isToBlame =
        hasStalled ? wager_.wasHelped() && couldBeBetter : isAtLimit && wager_.wasHelpedUnasked();
    if (state_.isRetry || !isToBlame) return false;
    state_.context.note("The solve fell short, and began again without help from earlier ones.");
    wager_.forfeit();
    if (hasStalled) sequence_.solutions.clear();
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
    wager_.settle(reason == StopReason::Converged, digitsGained);
    if (!keepsUpdate_ || !wager_.keepsUpdate() || state_.cycle.getNumIters() == 0) return;
    if (reason != StopReason::Converged) return;
    Workspace<MV>& work = state_.work;
    SolutionSpace<MV>& solutions = sequence_.solutions;
    // A manager that solves only once or twice never needs more room.
    const int most = mostStoredSolutions(state_.settings, work);
    solutions.setCapacity(solutions.size() < 2 && solutions.capacity() <= 2 ? std::min(most, 2)
                                                                            : most);
    solutions.add(state_.iterate.formUpdate(work.residual), work.scratch.column(),
                  wager_.window(solutions.capacity(), sequence_.projection.expectsChange()));
    sequence_.projection.expire();
  }

  /// Whether a solve like this one would take over its recycle space.
  bool isRecycleSpaceWanted() const {
    return wager_.triesRecycleSpace(state_.work.shape.recycled, wager_.digitsFromGuess(), false);
  }

  double digitsFromGuess() const { return wager_.digitsFromGuess(); }

 private:
  void dropRecycleSpace() {
    wager_.dropRecycleSpace();
    state_.work.forgetRecycleSpace();
    state_.work.corrections.setSize(0);
  }

  static const char* describe(Inherited result) {
    if (result == Inherited::AsItWas) return "An earlier recycle space served as it was.";
    if (result == Inherited::Refreshed) return "An earlier recycle space was refreshed.";
    if (result == Inherited::Stale) return "An earlier recycle space was not worth a refresh.";
    if (result == Inherited::Foreign) return "An earlier recycle space did not suit the operator.";
    return "An earlier recycle space was dropped, as it would have cost accuracy.";
  }

  ColumnState<Scalar, MV, OP>& state_;
  Sequence<MV>& sequence_;
  Wager wager_;
  bool keepsUpdate_ = false;
  bool hasClearedRows_ = false;
};

}  // namespace BelosWeighted::Details
