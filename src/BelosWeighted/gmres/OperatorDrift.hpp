// An inexact Krylov method lets the error of A grow as the residual falls (Simoncini and Szyld,
// 2003). The recurrence then stays right, and b - A x can no longer be recomputed.
#pragma once

#include <optional>

#include "BelosWeighted/gmres/Arnoldi.hpp"

namespace BelosWeighted::Details {

struct Drift {
  double size;     ///< The relative change of A z_0 since the first step.
  bool isErratic;  ///< A does not even repeat itself now.
};

/// After a flexible cycle without recycled vectors. It takes one product with an A that is not a
/// stored matrix, and another if that has changed by more than the tolerance.
template <class MV>
std::optional<Drift> operatorDrift(const Arnoldi<MV>& arnoldi, SystemOperator<MV>& op,
                                   double tolerance) {
  using Scalar = typename MV::scalar_type;
  const bool mayDrift = arnoldi.shape().isFlexible && !isStoredMatrix(*op.problem().getOperator());
  const bool knowsImage = !op.problem().isLeftPrec() && !op.transform() && !op.isSubclassed() &&
                          !arnoldi.shape().isReduced && arnoldi.size() > 0;
  if (!mayDrift || !knowsImage || !isOn("operator drift")) return std::nullopt;
  VectorSpace<MV>& space = op.space();
  const std::vector<Vector<MV>> vectors = space.tryToAllocate(2);
  if (vectors.empty()) return std::nullopt;
  const Vector<MV>&image = vectors[0], &other = vectors[1];
  op.applyMatrix(arnoldi.preconditioned(0), image);
  const double length = space.norm(image.column(), other.column());
  const auto distanceOfOther = [&] {
    space.add(1, other.column(), -1, image.column(), other.column());
    return space.norm(other.column(), other.column()) / length;
  };
  std::vector<Scalar> h(arnoldi.size() + 1);
  h[0] = 1;
  arnoldi.toImage(h.data());
  space.combine(arnoldi.imageColumns(), h.data(), {other.column()});
  const double size = distanceOfOther();
  const double noise = std::max<double>(tolerance, std::sqrt(epsilonOf<Scalar>));
  if (!(size > noise)) return std::nullopt;
  op.applyMatrix(arnoldi.preconditioned(0), other);
  return Drift{size, distanceOfOther() > noise};
}

/// About how far the true residual is from the recurrence's: the root of the sum of
/// (e_j |y_j| ||A z_j||)^2, if the error e_j of step j grew to `drift` as the inverse of the
/// residual, until that had gained `digits`. `course` has those that it had before each step.
template <class Scalar>
double residualGap(const LeastSquares<Scalar>& leastSquares, const std::vector<double>& course,
                   double digits, double drift) {
  std::vector<Scalar> y(leastSquares.size() + 1);
  leastSquares.solve(y.data());
  double gap = 0;
  for (int j = 0; j < std::min<int>(leastSquares.size(), course.size()); ++j) {
    const double error = drift * std::pow(10.0, course[j] - digits);
    gap = std::hypot(gap, error * std::abs(y[j]) * norm2(leastSquares.triangle()[j], j + 1));
  }
  return gap;
}

}  // namespace BelosWeighted::Details
