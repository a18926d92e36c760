#pragma once

#include "BelosWeighted/gmres/LinearSystem.hpp"

namespace BelosWeighted::Details {

/// The norm of b - A x without the rows in which it is rounding error: |r_i| <= c eps (|A| |x| +
/// |b|)_i. If that is 0, x solves a system whose entries differ from the user's in their last
/// digits (Oettli and Prager), and no solver can do better. A test of norms would let one huge row
/// excuse all the others. Expects a recomputed residual. Unless the result is 0, `rest` receives
/// that vector, if it is given.
///
/// |A| |x| is bounded from below by |A (u .* x)| for random |u_i| <= 1, so a wrong 0 is
/// impossible. A row can be unlucky in one draw, but hardly in all.
template <class MV>
double residualBeyondRounding(LinearSystem<MV>& system, const Vector<MV>* rest = nullptr) {
  using Real = typename MV::mag_type;
  constexpr Real rounding = exactRowLevel * epsilonOf<Real>;
  VectorSpace<MV>& space = system.space();
  const std::vector<Vector<MV>> vectors = space.tryToAllocate(3);
  if (vectors.empty() && rest) space.copy(system.plain().column(), rest->column());
  if (vectors.empty()) return system.norms().plain;
  const Vector<MV>&r = vectors[0], &shaken = vectors[1], &sizes = vectors[2];

  const auto rowsLeftBeside = [&](const auto* size) {
    Real count =
        eraseSmallEntries(space.executionSpace(), space.rows(), rounding, size, r.column().full);
    space.ranks().sum(&count, 1);
    return count;
  };
  system.copyPlain(r, shaken);
  Real left = rowsLeftBeside(system.rhs().full);
  for (int draw = 0; draw < roundingDraws && left > 0; ++draw) {
    space.shake(draw, system.x().full, shaken.column());
    system.op().applyMatrix(shaken, sizes);
    const Real before = std::exchange(left, rowsLeftBeside(sizes.column().full));
    // Of many rows that are rounding error, each draw clears most.
    if (left > (draw == 0 ? 1 : 8) && left > before / 2) break;
    if (left > 0 &&
        space.norm(r.column(), shaken.column()) >
            Real(hopelessDraw) * rounding * space.norm(sizes.column(), shaken.column())) {
      break;
    }
  }

  if (rest && left > 0) space.copy(r.column(), rest->column());
  return left == 0 ? 0 : space.norm(r.column(), shaken.column());
}

}  // namespace BelosWeighted::Details
