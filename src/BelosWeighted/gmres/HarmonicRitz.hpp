// The dense part of deflation.
//
// With B S = V G for the search vectors S and a W-orthonormal V, the harmonic Ritz pairs
// (theta, S p) solve G* G p = theta G* F p, where F = V* W S. With G = Q T and q = T p, this is
// the standard problem N q = q / theta for N = Q* F T^-1, which does not square G's condition
// and does not depend on how the columns of S are scaled.
#pragma once

#include <Teuchos_LAPACK.hpp>

#include <numeric>
#include <vector>

#include "BelosWeighted/gmres/LeastSquares.hpp"
#include "BelosWeighted/parameters/Options.hpp"

namespace BelosWeighted::Details {

/// N, from the size() + 1 by size() matrix F.
template <class Scalar>
Dense<Scalar> inverseProjection(const LeastSquares<Scalar>& leastSquares, Dense<Scalar> f) {
  const int size = leastSquares.size();
  const Dense<Scalar>& t = leastSquares.triangle();
  Dense<Scalar> n(size, size);
  for (int j = 0; j < size; ++j) {
    leastSquares.rotate(f[j]);
    addProduct(Scalar(-1), n, j, t[j], f[j]);
    for (int i = 0; i < size; ++i) n(i, j) = f(i, j) / t(j, j);
  }
  return n;
}

/// An orthonormal basis K, and K* N K.
template <class Scalar>
struct Compression {
  Dense<Scalar> basis;
  Dense<Scalar> matrix;
};

/// Compresses N to a Krylov space of its own, of at most `dimension` columns. That finds its
/// largest eigenvalues, the smallest theta, in O(m^2) operations; all pairs would take 25 m^3.
template <class Scalar>
Compression<Scalar> compressInverseProjection(const LeastSquares<Scalar>& leastSquares,
                                              const Dense<Scalar>& f, int dimension) {
  const int size = leastSquares.size();
  Dense<Scalar> k(size, dimension + 1), h(dimension + 1, dimension);
  std::fill_n(k[0], size, Scalar(1 / std::sqrt(MagnitudeOf<Scalar>(size))));
  std::vector<Scalar> p(size), image(size + 1);
  int count = 0;
  while (count < dimension) {
    const int j = count++;
    std::copy_n(k[j], size, p.begin());
    solveUpper(leastSquares.triangle(), size, p.data());
    std::fill(image.begin(), image.end(), Scalar(0));
    addProduct(Scalar(1), f, size, p.data(), image.data());
    leastSquares.rotate(image.data());
    const auto before = norm2(image.data(), size);
    std::copy_n(projectOut(k, count, image.data()).begin(), count, h[j]);
    const auto rest = norm2(image.data(), size);
    if (!(rest > 100 * epsilonOf<Scalar> * before)) break;
    h(count, j) = rest;
    for (int i = 0; i < size; ++i) k(i, count) = image[i] / rest;
  }
  return {Dense<Scalar>(Teuchos::Copy, k, size, count),
          Dense<Scalar>(Teuchos::Copy, h, count, count)};
}

/// Harmonic Ritz values theta, and the eigenvectors q of N; real pairs are stored as by LAPACK.
template <class Scalar>
struct DensePairs {
  std::vector<std::complex<MagnitudeOf<Scalar>>> values;
  Dense<Scalar> vectors;

  /// The number of columns, 1 or 2, that belong to value j.
  int width(int j) const {
    return !Teuchos::ScalarTraits<Scalar>::isComplex && values[j].imag() != 0 ? 2 : 1;
  }
};

/// All pairs of N, or none if LAPACK fails.
template <class Scalar>
DensePairs<Scalar> allPairs(Dense<Scalar> n) {
  using Real = MagnitudeOf<Scalar>;
  const int size = n.numRows();
  if (size == 0 || !isFinite(n)) return {};
  DensePairs<Scalar> pairs{{}, Dense<Scalar>(size, size)};
  std::vector<Real> real(size), imaginary(size), realWork(2 * size);
  std::vector<Scalar> work(8 * size);
  int info = 0;
  Teuchos::LAPACK<int, Scalar>().GEEV('N', 'V', size, n.values(), n.stride(), real.data(),
                                      imaginary.data(), nullptr, 1, pairs.vectors.values(), size,
                                      work.data(), 8 * size, realWork.data(), &info);
  if (info != 0) return {};
  for (int j = 0; j < size; ++j) {
    const std::complex<Real> inverse(real[j], imaginary[j]);
    pairs.values.push_back(imaginary[j] == 0 ? 1 / real[j] : Real(1) / inverse);
  }
  return pairs;
}

template <class Real>
Real distanceFrom(RecycleTarget target, std::complex<Real> value) {
  if (target == RecycleTarget::SmallestRealPart) return value.real();
  return target == RecycleTarget::LargestMagnitude ? -std::abs(value) : std::abs(value);
}

/// The `count` pairs nearest the target, or one more if that keeps a conjugate pair whole. Values
/// that are infinite, or at most `noise` in size, are passed over.
template <class Scalar>
DensePairs<Scalar> selectPairs(const DensePairs<Scalar>& pairs, RecycleTarget target, int count,
                               MagnitudeOf<Scalar> noise) {
  const int size = static_cast<int>(pairs.values.size());
  count = std::min(count, size);
  std::vector<int> leaders;
  for (int j = 0; j < size; j += pairs.width(j)) {
    const auto magnitude = std::abs(pairs.values[j]);
    if (magnitude > noise && std::isfinite(magnitude)) leaders.push_back(j);
  }
  std::stable_sort(leaders.begin(), leaders.end(), [&](int a, int b) {
    return distanceFrom(target, pairs.values[a]) < distanceFrom(target, pairs.values[b]);
  });
  DensePairs<Scalar> chosen{{}, Dense<Scalar>(size, count + 1)};
  for (const int leader : leaders) {
    if (static_cast<int>(chosen.values.size()) >= count) break;
    for (int j = leader; j < leader + pairs.width(leader); ++j) {
      std::copy_n(pairs.vectors[j], size, chosen.vectors[chosen.values.size()]);
      chosen.values.push_back(pairs.values[j]);
    }
  }
  chosen.vectors.reshape(size, chosen.values.size());
  return chosen;
}

}  // namespace BelosWeighted::Details
