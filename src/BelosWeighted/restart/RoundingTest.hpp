#pragma once

#include "BelosWeighted/restart/Residual.hpp"

namespace BelosWeighted::Details {

/// The norm of b - A x without the rows in which it is rounding error: |r_i| <= c eps (|A| |x| +
/// |b|)_i. If that is 0, x solves a system whose entries differ from the user's in their last
/// digits (Oettli and Prager), and no solver can do better. A test of norms would let one huge row
/// excuse all the others. Expects a recomputed residual.
///
/// |A| |x| is bounded from below by |A (u .* x)| for random |u_i| <= 1, so a wrong 0 is
/// impossible. A row can be unlucky in one draw, but hardly in all.
template <class MV, class OP>
double residualBeyondRounding(Residual<MV, OP>& residual, const Iterate<MV, OP>& iterate,
                              SystemOperator<MV, OP>& op, VectorSpace<MV>& space) {
  using Real = typename MV::mag_type;
  constexpr int draws = 8;
  constexpr Real rounding = 64 * std::numeric_limits<Real>::epsilon();
  constexpr Real hopeless = 1e4;  // Few draws fall so far short of |A| |x| in all rows.
  std::vector<Vector<MV>> vectors;
  if (!space.tryToGrow(3, 0, [&] { space.resize(vectors, 3); })) return residual.norms().plain;
  const Vector<MV>&r = vectors[0], &shaken = vectors[1], &sizes = vectors[2];

  const auto rowsLeftBeside = [&](const auto* size) {
    Real count =
        eraseSmallEntries(space.executionSpace(), space.rows(), rounding, size, r.column().full);
    space.ranks().sum(&count, 1);
    return count;
  };
  residual.copyPlain(r, shaken);
  Real left = rowsLeftBeside(readColumn(residual.rhs()).full);
  for (int draw = 0; draw < draws && left > 0; ++draw) {
    fillShaken(space.executionSpace(), space.rows(), space.map()->getLocalMap(), scramble(draw),
               iterate.x().full, shaken.column().full);
    op.applyMatrix(shaken, sizes);
    const Real before = std::exchange(left, rowsLeftBeside(sizes.column().full));
    // Of many rows that are rounding error, each draw clears most.
    if (left > (draw == 0 ? 1 : 8) && left > before / 2) break;
    if (left > 0 && space.norm(r.column(), shaken.column()) >
                        hopeless * rounding * space.norm(sizes.column(), shaken.column())) {
      break;
    }
  }

  return left == 0 ? 0 : space.norm(r.column(), shaken.column());
}

}  // namespace BelosWeighted::Details
