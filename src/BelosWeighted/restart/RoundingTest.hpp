#pragma once

#include "BelosWeighted/restart/Residual.hpp"

namespace BelosWeighted::Details {

/// Whether b - A x is rounding error in every row: |r_i| <= c eps (|A| |x| + |b|)_i. Then x solves
/// a system whose entries differ from the user's in their last digits (Oettli and Prager), and no
/// solver can do better. A test of norms would let one huge row excuse all the others.
///
/// |A| |x| is bounded from below by |A (u .* x)| for random |u_i| <= 1, so a wrong yes is
/// impossible. A row can be unlucky in one draw, but hardly in all.
template <class MV, class OP>
bool isRoundingError(Residual<MV, OP>& residual, const Iterate<MV, OP>& iterate,
                     SystemOperator<MV, OP>& op, VectorSpace<MV>& space) {
  using Real = typename MV::mag_type;
  constexpr int draws = 8;
  std::vector<Vector<MV>> vectors;
  if (!space.tryToGrow(3, 0, [&] { space.resize(vectors, 3); })) return false;
  const Vector<MV>&r = vectors[0], &shaken = vectors[1], &sizes = vectors[2];

  const auto rowsLeftBeside = [&](const auto* size) {
    Real count =
        eraseSmallEntries(space.executionSpace(), space.rows(),
                          64 * std::numeric_limits<Real>::epsilon(), size, r.column().full);
    space.ranks().sum(&count, 1);
    return count;
  };
  residual.form(iterate.vector(), r, shaken);
  Real left = rowsLeftBeside(readColumn(residual.rhs()).full);
  for (int draw = 0; draw < draws && left > 0; ++draw) {
    fillShaken(space.executionSpace(), space.rows(), space.map()->getLocalMap(), scramble(draw),
               iterate.x().full, shaken.column().full);
    op.applyMatrix(shaken, sizes);
    const Real before = std::exchange(left, rowsLeftBeside(sizes.column().full));
    // Of many rows that are rounding error, each draw clears most.
    if (left > 8 && left > before / 2) return false;
  }
  return left == 0;
}

}  // namespace BelosWeighted::Details
