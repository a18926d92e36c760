#pragma once

#include "BelosWeighted/restart/HeadStart.hpp"

namespace BelosWeighted::Details {

/// A solve that goes on counts the iterations of both tries.
enum class Retry { No, BeginsAgain, GoesOn };

/// For a right-hand side that has ended: if it may have failed for something that stock would not
/// have done, takes that away and leaves x where the second try is to start.
template <class Scalar, class MV, class OP>
Retry prepareSecondTry(ColumnState<Scalar, MV, OP>& state, HeadStart<Scalar, MV, OP>& headStart,
                       StopReason reason) {
  const bool hasFailed = reason != StopReason::Converged && reason != StopReason::StatusTest;
  if (!hasFailed || state.isRetry || state.pilot.cycles() == 0) return Retry::No;
  const Upkeep& upkeep = state.context.upkeep;
  if (upkeep.onProbation()) {
    upkeep.record(state.pilot.progress, std::max(state.pilot.progress.gained(), 0.0), false);
    state.work.space.ranks().callHost([&] { upkeep.rebuild(); });
    state.work.space.ranks().rethrowIfAnyFailed();
  } else if (headStart.giveUp(reason)) {
    return Retry::BeginsAgain;
  } else if (!state.pilot.length.hasCutUsersCycle() || reason == StopReason::NonFinite ||
             reason == StopReason::LossOfAccuracy) {
    return Retry::No;
  } else {
    state.context.note(Event::RetryWithLongCycles);
  }
  state.work.wipe();
  state.iterate.returnToBest();
  state.residual.recompute();
  headStart.clearEmptyRows();
  return Retry::GoesOn;
}

}  // namespace BelosWeighted::Details
