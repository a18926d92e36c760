#pragma once

#include "BelosWeighted/gmres/HarmonicRitz.hpp"
#include "BelosWeighted/gmres/RecycleSpace.hpp"
#include "BelosWeighted/gmres/RitzPairs.hpp"

namespace BelosWeighted::Details {

/// LAPACK puts first the eigenvalue of N with the positive imaginary part, which is the theta with
/// the negative one. This swaps each real matrix's pairs.
template <class Scalar>
void putPositiveImaginaryFirst(DensePairs<Scalar>& pairs) {
  for (int j = 0; j < pairs.vectors.numCols(); j += pairs.width(j)) {
    if (pairs.width(j) == 1 || pairs.values[j].imag() > 0) continue;
    std::swap(pairs.values[j], pairs.values[j + 1]);
    for (int i = 0; i < pairs.vectors.numRows(); ++i) pairs.vectors(i, j + 1) *= -1;
  }
}

/// The coefficients in [C U] of column j of B Y - Y Theta, for Y = U Q.
template <class Scalar>
std::vector<Scalar> residualCoefficients(const DensePairs<Scalar>& pairs, int j) {
  const int size = pairs.vectors.numRows();
  std::vector<Scalar> result(2 * size);
  std::copy_n(pairs.vectors[j], size, result.begin());
  const auto theta = pairs.values[j];
  if constexpr (Teuchos::ScalarTraits<Scalar>::isComplex) {
    addMultiple(-theta, pairs.vectors[j], &result[size], size);
  } else {
    addMultiple(-theta.real(), pairs.vectors[j], &result[size], size);
    const int partner = theta.imag() > 0 ? j + 1 : j - 1;
    if (pairs.width(j) == 2) addMultiple(theta.imag(), pairs.vectors[partner], &result[size], size);
  }
  return result;
}

/// The harmonic Ritz pairs that the last cycle left in the recycle space. Applies no operator.
template <class MV>
RitzPairs<MV> extractRitzPairs(const RecycleSpace<MV>& recycled, VectorSpace<MV>& space,
                               Column<typename MV::impl_scalar_type> scratch,
                               RecycleTarget target) {
  using Real = typename MV::mag_type;
  if (!recycled.hasProjection()) return {};
  auto pairs = selectPairs(allPairs(recycled.projection()), target, recycled.size(), 0);
  putPositiveImaginaryFirst(pairs);
  const int count = pairs.vectors.numCols();
  if (count == 0) return {};

  const auto directions = recycled.columns(Part::Direction);
  auto both = recycled.columns(Part::Image);
  both.insert(both.end(), directions.begin(), directions.end());

  RitzPairs<MV> result{pairs.values, Teuchos::rcp(new MV(space.map(), count)), {}};
  for (int first = 0; first < count; first += pairs.width(first)) {
    const int end = first + pairs.width(first);
    Real length = 0;
    Real residual = 0;
    for (int j = first; j < end; ++j) {
      const auto y = writeColumn(*result.vectors, j);
      space.combine(directions, pairs.vectors[j], {y});
      length = std::hypot(length, space.norm(y, scratch));
      space.combine(both, residualCoefficients(pairs, j).data(), {scratch});
      residual = std::hypot(residual, space.norm(scratch, scratch));
    }
    for (int j = first; j < end; ++j) {
      const auto y = writeColumn(*result.vectors, j);
      space.scale(1 / length, y, y);
      result.residualNorms.push_back(residual / length);
    }
  }
  return result;
}

}  // namespace BelosWeighted::Details
