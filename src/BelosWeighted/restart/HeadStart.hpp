#pragma once

#include "BelosWeighted/restart/ColumnState.hpp"
#include "BelosWeighted/sequence/Inheritance.hpp"

namespace BelosWeighted::Details {

/// What a right-hand side takes over from those before it, and can give up again.
template <class Scalar, class MV, class OP>
class HeadStart {
 public:
  explicit HeadStart(ColumnState<Scalar, MV, OP>& state)
      : state_(state), sequence_(state.context.sequence) {}

  bool hasRecycleSpace() const { return hasRecycleSpace_; }

  /// After giveUp(), the best x so far is the one that the solve could not improve on.
  bool trustsBest() const { return !hasGivenUp_; }

  /// Adds to x the best combination of earlier solutions, unless the true residual objects.
  void improveGuess() {
    if (sequence_.guessPolicy.isResting() || !sequence_.projection.prepare(state_.op)) return;
    auto& residual = state_.residual;
    const double before = residual.norms().plain;
    const double left = sequence_.projection.fit(residual.plain().column(), before);
    sequence_.guessPolicy.recordProjection(std::min(left, 1.0));
    // Under left preconditioning a new residual costs as much as a step.
    if (!(left < (state_.op.problem().isLeftPrec() ? 0.3 : 0.8))) return;
    if (!state_.iterate.keepGuess()) return;
    sequence_.projection.add(residual.plain().column(), state_.iterate.edit());
    residual.recompute();
    hasImprovedGuess_ = residual.norms().plain < before;
    if (hasImprovedGuess_) {
      state_.context.note("The guess gained the best combination of earlier solutions.");
    } else {
      state_.iterate.returnToBest();
      residual.recompute();
    }
  }

  /// Takes the recycle space that `donor` was left with, if that promises to pay. The donor may be
  /// this column's own workspace. Returns whether the space is taken on trust.
  bool inheritRecycleSpace(Workspace<MV>& donor) {
    Workspace<MV>& work = state_.work;
    if (donor.recycled.size() == 0 && !donor.undeflated) return false;
    if (!isWorthwhile(sequence_.recyclePolicy.expectsChange()) || !state_.iterate.keepGuess()) {
      donor.forgetRecycleSpace();
      return false;
    }
    finishDeflation(donor);
    if (&donor != &work) {
      work.forgetRecycleSpace();
      work.recycled.swap(donor.recycled);
    }
    if (work.recycled.size() == 0) return false;
    const bool isTrusted = state_.settings.isOperatorUnchanged && work.recycled.hasImages();
    const Inherited result =
        isTrusted ? Inherited::AsItWas
                  : fitRecycleSpace(work, state_.op, state_.residual.norms().preconditioned,
                                    state_.target(), isWorthwhile(true));
    if (result == Inherited::Stale) sequence_.recyclePolicy.recordChange();
    hasRecycleSpace_ = work.recycled.size() > 0;
    state_.context.note(describe(result));
    return isTrusted;
  }

  /// For a solve that is about to fail: returns to the user's guess with nothing inherited, if
  /// anything was, and if the residual is not as small as any can be.
  bool giveUp() {
    if (state_.residual.norms().plain <= 100 * epsilonOf<Scalar> * state_.rhsNorm) return false;
    if (!std::exchange(hasRecycleSpace_, false) && !hasImprovedGuess_) return false;
    hasImprovedGuess_ = false;
    hasGivenUp_ = true;
    state_.context.note("The solve stalled, and began again without help from earlier ones.");
    sequence_.solutions.clear();
    sequence_.projection.expire();
    state_.work.forgetRecycleSpace();
    state_.work.corrections.setSize(0);
    state_.iterate.returnToGuess();
    state_.residual.recompute();
    return true;
  }

 private:
  bool isWorthwhile(bool needsRefresh) const {
    return state_.context.isSeeded || state_.settings.isNumRecycledSet ||
           sequence_.recyclePolicy.repays(state_.work.shape.recycled, state_.digitsLeft(),
                                          needsRefresh);
  }

  static const char* describe(Inherited result) {
    if (result == Inherited::AsItWas) return "An earlier recycle space served as it was.";
    if (result == Inherited::Refreshed) return "An earlier recycle space was refreshed.";
    if (result == Inherited::Stale) return "An earlier recycle space was not worth a refresh.";
    return "An earlier recycle space was dropped, as it would have cost accuracy.";
  }

  ColumnState<Scalar, MV, OP>& state_;
  Sequence<MV>& sequence_;
  bool hasImprovedGuess_ = false;
  bool hasRecycleSpace_ = false;
  bool hasGivenUp_ = false;
};

}  // namespace BelosWeighted::Details
