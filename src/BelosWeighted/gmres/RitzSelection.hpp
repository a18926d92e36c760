// Chooses the next recycle space from the harmonic Ritz pairs of a cycle.
#pragma once

#include "BelosWeighted/gmres/Arnoldi.hpp"
#include "BelosWeighted/gmres/HarmonicRitz.hpp"

namespace BelosWeighted::Details {

template <class Scalar>
struct RitzSelection {
  Dense<Scalar> coefficients;  ///< In the search vectors. None, if the eigensolver fails.
  Dense<Scalar> projection;    ///< The matrix N of HarmonicRitz.hpp, for the new vectors.
  double spread = 1;           ///< The largest modulus of their values over the smallest.
};

/// An eigenvalue below this cannot be told from zero, and the image of its vector is noise.
template <class MV>
auto noiseLevel(const Arnoldi<MV>& arnoldi) {
  typename MV::mag_type operatorNorm = 0;
  for (int j = arnoldi.recycled(); j < arnoldi.size() && arnoldi.isKrylov(j); ++j) {
    operatorNorm = std::max(operatorNorm, norm2(arnoldi.leastSquares().triangle()[j], j + 1));
  }
  return 10 * epsilonOf<typename MV::scalar_type> * operatorNorm;
}

/// The first rank's orthonormal basis of the vectors, of at most `room` columns, and the spread of
/// its values, which travel in a further row. On unlike processors LAPACK could give each rank
/// others.
template <class Scalar, class Real>
std::pair<Dense<Scalar>, double> agreeOn(const DensePairs<Scalar>& pairs, int rows, int room,
                                         Collective<Real>& ranks) {
  Dense<Scalar> basis = orthonormalBasis(pairs.vectors);
  basis.reshape(rows + 1, room);
  for (int j = 0; j < std::min<int>(room, pairs.values.size()); ++j)
    basis(rows, j) = std::abs(pairs.values[j]);
  ranks.broadcast(reinterpret_cast<Real*>(basis.values()),
                  (std::is_same_v<Scalar, Real> ? 1 : 2) * (rows + 1) * room);
  std::vector<double> sizes;
  for (int j = 0; j < room && norm2(basis[j], rows) > 0; ++j)
    sizes.push_back(std::real(basis(rows, j)));
  basis.reshape(rows, sizes.size());
  const auto [least, most] = std::minmax_element(sizes.begin(), sizes.end());
  return {basis, sizes.empty() ? 1 : *most / *least};
}

/// For k vectors, from F = V* W S. After a long cycle it first compresses N to where the wanted
/// eigenvectors lie.
template <class MV, class Scalar, class Real>
RitzSelection<Scalar> selectRitzVectors(const Arnoldi<MV>& arnoldi, const Dense<Scalar>& f, int k,
                                        int room, Collective<Real>& ranks) {
  const CycleShape& shape = arnoldi.shape();
  const LeastSquares<Scalar>& leastSquares = arnoldi.leastSquares();
  const int size = arnoldi.size();
  const bool mayCompress =
      !shape.solvesWholeEigenproblem && shape.target == RecycleTarget::SmallestMagnitude;
  const int dimension = mayCompress ? compressedDimension(std::min(k, size), size) : 0;
  const auto [basis, n] = dimension > 0
                              ? compressInverseProjection(leastSquares, f, dimension)
                              : Compression<Scalar>{{}, inverseProjection(leastSquares, f)};
  const auto pairs = selectPairs(allPairs(n), shape.target, k, noiseLevel(arnoldi));
  const auto [chosen, spread] = agreeOn(pairs, n.numRows(), room, ranks);
  Dense<Scalar> y = basis.empty() ? chosen : product(basis, chosen);
  for (int j = 0; j < y.numCols(); ++j) solveUpper(leastSquares.triangle(), size, y[j]);
  return {y, product(chosen, product(n, chosen), Teuchos::CONJ_TRANS), spread};
}

}  // namespace BelosWeighted::Details
