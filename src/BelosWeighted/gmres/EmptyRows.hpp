#pragma once

#include "BelosWeighted/gmres/LinearSystem.hpp"

namespace BelosWeighted::Details {

/// Puts the guess back wherever the row of A is empty and b is 0, as in cells that an application
/// has switched off. Krylov vectors are 0 there. Those of a warm start may not be, and no residual
/// shows it.
///
/// Expects a recomputed residual, and returns whether x has changed. It applies A only if some
/// entry of x has moved although those of r and b are exactly 0.
template <class MV>
bool restoreEmptyRows(LinearSystem<MV>& system) {
  if (!system.isWarmStarted() || !isOn("restore empty rows")) return false;
  VectorSpace<MV>& space = system.space();
  using Value = typename MV::impl_scalar_type;
  const auto hasMovedWhereZero = [&](const Vector<MV>& probe, Value* restored) {
    typename MV::mag_type count =
        countMovedRows(space.executionSpace(), space.rows(), probe.column().full, system.rhs().full,
                       system.guess().full, system.x().full, restored);
    space.ranks().sum(&count, 1);
    return count > 0;
  };
  if (!hasMovedWhereZero(system.plain(), nullptr)) return false;

  const std::vector<Vector<MV>> vectors = space.tryToAllocate(2);
  if (vectors.empty()) return false;
  const Vector<MV>&random = vectors[0], &image = vectors[1];
  space.shake(0, nullptr, random.column());
  space.scale(1 / std::sqrt(1.0 * space.map()->getGlobalNumElements()), random.column(),
              random.column());
  system.op().applyMatrix(random, image);
  return hasMovedWhereZero(image, nullptr) && hasMovedWhereZero(image, system.edit().full);
}

}  // namespace BelosWeighted::Details
