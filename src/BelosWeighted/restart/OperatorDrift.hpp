#pragma once

#include "BelosWeighted/krylov/SystemOperator.hpp"
#include "BelosWeighted/krylov/Workspace.hpp"

namespace BelosWeighted::Details {

enum class Drift {
  None,
  Loosened,  ///< A is not what it was at the first step, but it repeats itself.
  Erratic
};

/// After a flexible cycle without recycled vectors: whether A z_0 still is what the cycle found.
///
/// An inexact Krylov method lets the error of A grow as the residual falls (Simoncini and Szyld,
/// 2003). The recurrence then stays right, and b - A x cannot be recomputed. It takes one product
/// with an A that is not a stored matrix, and another if that has changed.
template <class MV, class OP>
Drift operatorDrift(Workspace<MV>& work, const SearchSpace& search, SystemOperator<MV, OP>& op,
                    double tolerance) {
  using Scalar = typename MV::scalar_type;
  const bool mayDrift = work.shape.isFlexible && !isStoredMatrix(*op.problem().getOperator());
  const bool knowsImage = !op.problem().isLeftPrec() && !op.transform() && !op.isSubclassed() &&
                          !work.shape.isReduced && work.leastSquares.size() > 0;
  VectorSpace<MV>& space = work.space;
  std::vector<Vector<MV>> vectors;
  if (!mayDrift || !knowsImage || !space.tryToGrow(2, 0, [&] { space.resize(vectors, 2); })) {
    return Drift::None;
  }
  const Vector<MV>&image = vectors[0], &other = vectors[1];
  op.applyMatrix(work.preconditioned[0], image);
  const double noise = std::max(tolerance, std::sqrt(1.0 * epsilonOf<Scalar>)) *
                       space.norm(image.column(), other.column());
  const auto differs = [&] {
    space.add(1, other.column(), -1, image.column(), other.column());
    return space.norm(other.column(), other.column()) > noise;
  };
  std::vector<Scalar> h(work.leastSquares.size() + 1);
  h[0] = 1;
  search.toImage(work, h.data());
  space.combine(search.imageColumns(work), h.data(), {other.column()});
  if (!differs()) return Drift::None;
  op.applyMatrix(work.preconditioned[0], other);
  return differs() ? Drift::Erratic : Drift::Loosened;
}

}  // namespace BelosWeighted::Details
