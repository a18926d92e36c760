#pragma once

#include "BelosWeighted/gmres/SystemOperator.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// Sets w_i to about 1 / ||row i of A||^2, so that a fit in this norm is one of the equilibrated
/// system. The size of a row is the largest |A u|_i of a few random u. Returns false if there is
/// no room. Collective.
template <class MV>
bool weighRows(SystemOperator<MV>& op, Weights<MV>& weights) {
  using Value = typename MV::impl_scalar_type;
  using Real = RealOf<Value>;
  VectorSpace<MV>& space = op.space();
  std::vector<Vector<MV>> vectors;
  const auto allocate = [&] {
    space.resize(vectors, 3);
    weights.allocate();
  };
  if (!space.tryToGrow(4, 0, allocate)) return false;
  const Vector<MV>&random = vectors[0], &image = vectors[1];
  const Column<Value> sizes = vectors[2].column();
  const Real unit = 1 / std::sqrt(Real(space.map()->getGlobalNumElements()));
  for (int probe = 0; probe < rowProbes; ++probe) {
    space.shake(probe, nullptr, random.column());
    space.scale(unit, random.column(), random.column());
    op.applyMatrix(random, image);
    raiseToMagnitudes(space.executionSpace(), space.rows(), image.column().full, sizes.full);
  }
  const Real epsilon = std::numeric_limits<Real>::epsilon();
  const Real ceiling = space.largest(sizes) / alikeRows;
  const Real floor = std::sqrt(epsilon) * ceiling;
  if (!std::isnormal(floor)) return false;
  invertMagnitudes(space.executionSpace(), space.rows(), floor, ceiling, sizes.full);
  weights.setPowerOf(sizes, 2, epsilon);
  return true;
}

}  // namespace BelosWeighted::Details
