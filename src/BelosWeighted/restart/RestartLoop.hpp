// Weighted GMRES with deflated restarts, for one right-hand side or for several together.
#pragma once

#include <algorithm>
#include <vector>

#include "BelosWeighted/restart/ColumnSolve.hpp"

namespace BelosWeighted::Details {

template <class Solve>
void beforeSteps(Solve& solve) {
  solve.takeOverRecycleSpace();  // from an earlier solve, if it pays
  solve.choosePolynomial();      // B, or B p(B)
  solve.prepareRecycleSpace();   // C = B U
  solve.chooseInnerProduct();    // W, from the residual r
  solve.beginCycle();            // r, W-orthogonal to C, starts the basis
}

template <class Solve>
void afterSteps(Solve& solve) {
  solve.restart();  // x, U and r, from the y that minimises ||r - B S y||_W
  solve.review();   // stop, if the true residual says so
}

/// Runs cycles until the solve is over. One may have begun already.
template <class Solve>
void solveAlone(Solve& solve) {
  while (!solve.isOver()) {
    if (!solve.isInCycle()) beforeSteps(solve);
    solve.cycle.iterate();  // Arnoldi in the W inner product
    afterSteps(solve);
  }
}

/// The same loop for several right-hand sides, whose steps share their applies and all-reduces.
/// It leaves them in mid-cycle once one needs more than `steps` steps, or a restart if `recycles`:
/// then each gains more from the recycle space of the one before than from company.
template <class Scalar, class MV, class OP>
void solveTogether(std::vector<ColumnSolve<Scalar, MV, OP>*> solves, int steps, bool recycles,
                   SolveContext<Scalar, MV, OP>& context) {
  const auto isOver = [](auto* solve) { return solve->isOver(); };
  const auto hasEnded = [](auto* cycle) { return cycle->hasEnded(); };
  for (;;) {
    solves.erase(std::remove_if(solves.begin(), solves.end(), isOver), solves.end());
    if (solves.size() < 2) return;
    context.note(Event::ColumnsTogether);
    std::vector<Cycle<Scalar, MV, OP>*> cycles;
    for (auto* solve : solves) {
      beforeSteps(*solve);
      cycles.push_back(&solve->cycle);
    }
    context.sequence.lockstep.iterate(cycles, steps, context.stages);
    if (recycles ||
        std::count_if(cycles.begin(), cycles.end(), hasEnded) + 1 < int(cycles.size())) {
      return;
    }
    for (auto* solve : solves) {
      solve->cycle.iterate();
      afterSteps(*solve);
    }
  }
}

}  // namespace BelosWeighted::Details
