#pragma once

#include <sstream>
#include <stdexcept>

#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// Throws, on all ranks, unless the operator keeps the length of one pseudo-random vector and its
/// adjoint restores that vector. It costs two applies.
template <class MV, class OP>
void checkUnitary(const OP& transform) {
  using Real = typename MV::mag_type;
  const auto map = transform.getDomainMap();
  if (!map->isCompatible(*transform.getRangeMap())) {
    throw std::invalid_argument("BelosWeighted: the transform's domain and range Maps differ.");
  }
  VectorSpace<MV> space{MV(map, 1)};
  const Vector<MV> x = space.newVector(), y = space.newVector(), back = space.newVector();
  fillRandomEntries(space.executionSpace(), space.rows(), map->getLocalMap(), x.column().full);
  const auto apply = [&](const Vector<MV>& from, const Vector<MV>& to, Teuchos::ETransp mode) {
    space.ranks().callApplication(
        [&] { lend(from, to, [&](const MV& in, MV& out) { transform.apply(in, out, mode); }); });
  };
  apply(x, y, Teuchos::NO_TRANS);
  apply(y, back, Teuchos::CONJ_TRANS);
  space.ranks().rethrowIfAnyFailed();

  const Real length = std::sqrt(space.squaredNorm(x.column()));
  const Real stretch = std::abs(std::sqrt(space.squaredNorm(y.column())) - length);
  space.add(1, back.column(), -1, x.column(), back.column());
  const Real mismatch = std::sqrt(space.squaredNorm(back.column()));
  if (stretch + mismatch <= std::sqrt(std::numeric_limits<Real>::epsilon()) * length) return;
  std::ostringstream message;
  message << "BelosWeighted: the transform is not unitary: it changes a vector's length by "
          << stretch / length << ", and its CONJ_TRANS apply misses that vector by "
          << mismatch / length << " (both relative).";
  throw std::invalid_argument(message.str());
}

}  // namespace BelosWeighted::Details
