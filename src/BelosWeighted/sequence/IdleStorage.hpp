// Stock managers hold next to nothing between solves, and hosts keep many of them.
#pragma once

#include "BelosWeighted/sequence/Sequence.hpp"

namespace BelosWeighted::Details {

/// With the kernels' scratch, that stays within 50 of stock's on small systems too.
inline constexpr int mostIdleVectors = 46;

template <class MV>
int vectorsHeldBy(const Sequence<MV>& sequence) {
  return sequence.workspace().vectorsHeld() + sequence.solutions.vectorsHeld();
}

/// Frees what has served several columns, and a basis that is too long to keep. Its recycle space
/// is first formed, if that is `wanted`. Collective.
template <class MV>
void condense(Sequence<MV>& sequence, bool isRecycleSpaceWanted) {
  sequence.workspaces.resize(1);
  sequence.lockstep.clear();
  if (vectorsHeldBy(sequence) <= mostIdleVectors) return;
  Workspace<MV>& work = sequence.workspace();
  isRecycleSpaceWanted ? finishDeflation(work) : work.releaseRecycleSpace();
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

}  // namespace BelosWeighted::Details
