#pragma once

#include "BelosWeighted/gmres/Arnoldi.hpp"
#include "BelosWeighted/gmres/HarmonicRitz.hpp"
#include "BelosWeighted/gmres/RootOrder.hpp"

namespace BelosWeighted::Details {

/// The roots of the residual polynomial of `degree` steps of GMRES, its harmonic Ritz values, in
/// the order to apply them; none if they cannot be had. A residual lacks some eigenvectors, on
/// which its polynomial could be huge, so the steps start from a pseudo-random vector.
///
/// The operator must have no polynomial. This overwrites the basis.
template <class MV>
auto findRoots(CycleStorage<MV>& basis, SystemOperator<MV>& op, const Vector<MV>& scratch,
               int degree) {
  using Scalar = typename MV::scalar_type;
  using Real = MagnitudeOf<Scalar>;
  using Roots = std::vector<std::complex<Real>>;
  VectorSpace<MV>& space = op.space();
  basis.useFullPrecision();
  if (!basis.makeRoom(0, degree + 1)) return Roots();
  const auto normalise = [&](auto v) {
    const Real norm = space.norm(v, scratch.column());
    if (std::isnormal(norm)) space.scale(1 / norm, v, v);
    return norm;
  };
  std::vector columns{basis.vector(0).column()};
  fillRandomEntries(space.executionSpace(), space.rows(), space.map()->getLocalMap(),
                    columns[0].full);
  normalise(columns[0]);

  LeastSquares<Scalar> leastSquares;
  leastSquares.reserve(degree);
  const Scalar one(1);
  leastSquares.start({}, 0, &one);
  for (int j = 0; j < degree; ++j) {
    op.apply(basis.vector(j), basis.vector(j + 1), nullptr);
    columns.push_back(basis.vector(j + 1).column());
    std::vector<Scalar> h(j + 2), pass(j + 2, one);
    for (int repeat = 0; repeat < 2; ++repeat) {
      space.gram({columns.data(), j + 1}, nullptr, {columns.back()}, pass.data());
      for (int i = 0; i <= j; ++i) h[i] += std::exchange(pass[i], -pass[i]);
      space.combine(columns, pass.data(), {columns.back()});
    }
    const Real rest = normalise(columns.back());
    if (!std::isfinite(rest)) return Roots();
    h[j + 1] = rest;
    leastSquares.setColumn(j, h.data());
    if (rest <= 100 * epsilonOf<Scalar> * norm2(h.data(), j + 1)) break;
  }

  Dense<Scalar> identity(leastSquares.size() + 1, leastSquares.size());
  setIdentity(identity, leastSquares.size());
  Roots roots = allPairs(inverseProjection(leastSquares, identity)).values;
  roots.resize(degree);  // On unlike processors LAPACK could give each rank others.
  space.ranks().broadcast(reinterpret_cast<Real*>(roots.data()), 2 * degree);
  const auto isUseless = [](auto root) { return !std::isnormal(std::abs(root)); };
  roots.erase(std::remove_if(roots.begin(), roots.end(), isUseless), roots.end());
  constexpr bool keepsPairs = !Teuchos::ScalarTraits<Scalar>::isComplex;
  return withCopiesOfOutliers(inLejaOrder(roots, keepsPairs), keepsPairs);
}

}  // namespace BelosWeighted::Details
