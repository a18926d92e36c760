#pragma once

#include "BelosWeighted/restart/Residual.hpp"

namespace BelosWeighted::Details {

/// Puts the guess back wherever the row of A is empty and b is 0, as in cells that a host has
/// switched off. Krylov vectors are 0 there. Inherited ones may not be, and no residual shows it.
///
/// Expects a recomputed residual, and returns whether x has changed. It applies A only if some
/// entry of x has moved although those of r and b are exactly 0.
template <class MV, class OP>
bool restoreEmptyRows(const Residual<MV, OP>& residual, Iterate<MV, OP>& iterate,
                      SystemOperator<MV, OP>& op, VectorSpace<MV>& space) {
  using Value = typename MV::impl_scalar_type;
  const auto hasMovedWhereZero = [&](const Vector<MV>& probe, Value* restored) {
    typename MV::mag_type count = countMovedRows(
        space.executionSpace(), space.rows(), probe.column().full, readColumn(residual.rhs()).full,
        iterate.guess().full, iterate.x().full, restored);
    space.ranks().sum(&count, 1);
    return count > 0;
  };
  if (!hasMovedWhereZero(residual.plain(), nullptr)) return false;

  std::vector<Vector<MV>> vectors;
  if (!space.tryToGrow(2, 0, [&] { space.resize(vectors, 2); })) return false;
  const Vector<MV>&random = vectors[0], &image = vectors[1];
  fillShaken<Value>(space.executionSpace(), space.rows(), space.map()->getLocalMap(), scramble(0),
                    nullptr, random.column().full);
  space.scale(1 / std::sqrt(1.0 * space.map()->getGlobalNumElements()), random.column(),
              random.column());
  op.applyMatrix(random, image);
  if (!hasMovedWhereZero(image, nullptr)) return false;
  return hasMovedWhereZero(image, iterate.edit().full);
}

}  // namespace BelosWeighted::Details
