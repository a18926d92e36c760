// Stock managers hold next to nothing between solves, and hosts keep many of them.
#pragma once

#include "BelosWeighted/policy/Storage.hpp"
#include "BelosWeighted/sequence/Sequence.hpp"

namespace BelosWeighted::Details {

template <class MV>
int vectorsHeldBy(const Sequence<MV>& sequence) {
  return sequence.workspace().vectorsHeld() + sequence.solutions.vectorsHeld() +
         sequence.projection.vectorsHeld() + sequence.recent.vectorsHeld();
}

/// Frees what has served several columns, and a basis that is too long to keep. Its recycle space
/// is first formed, if that is wanted.
template <class MV>
void condense(Sequence<MV>& sequence) {
  sequence.workspaces.resize(1);
  sequence.lockstep.clear();
  if (vectorsHeldBy(sequence) <= mostIdleVectors) return;
  Workspace<MV>& work = sequence.workspace();
  sequence.isRecycleSpaceWanted ? finishDeflation(work) : work.releaseRecycleSpace();
  work.releaseCycle();
}

/// Keeps what was learnt. Any room that is left goes to the images of the earlier solutions, which
/// save applies, and then to the vectors of a short cycle, which save allocations.
template <class MV>
void trim(Sequence<MV>& sequence) {
  Workspace<MV>& work = sequence.workspace();
  const auto excess = [&] { return std::max(vectorsHeldBy(sequence) - mostIdleVectors, 0); };
  if (excess() > work.basis.capacity() - 2 + work.preconditioned.capacity()) {
    sequence.solutions.releaseImages();
  }
  if (excess() == 0) return;
  work.preconditioned.shrink(std::max(work.preconditioned.capacity() - excess(), 0));
  work.basis.shrink(std::max(work.basis.capacity() - excess(), 2));
}

/// After each solve under a stock name. Collective.
template <class MV>
void releaseIdleStorage(Sequence<MV>& sequence, const Situation& situation) {
  condense(sequence);
  const bool holdsRecycleSpace = sequence.workspace().recycled.capacity() > 0;
  sequence.solutions.limitTo(mostStoredSolutions(situation, holdsRecycleSpace));
  trim(sequence);
}

}  // namespace BelosWeighted::Details
