// Makhoul's route from a DFT to the orthonormal DCT-II of length n. Put the even entries of x in
// ascending order, then the odd ones in descending order, and let Z be the DFT of that. Then
//
//     y[k] = Re(phase(k) Z[k])                                    for real x,
//     y[k] = (phase(k) Z[k] + conj(phase(k)) Z[(n - k) % n]) / 2  for any x.
//
// The DCT is a real matrix, so the second form also transforms two real vectors at once, as the
// real and imaginary parts of x. The inverse is the transpose: the same steps in reverse order.
#pragma once

#include <cmath>
#include <complex>
#include <type_traits>

namespace BelosWeighted::Details {

/// The type in which the tables of a transform in Real are computed.
template <class Real>
using TablePrecision = std::conditional_t<(sizeof(Real) > sizeof(double)), long double, double>;

/// exp(-i pi numerator / denominator)
template <class Real>
std::complex<Real> halfTurns(long long numerator, long long denominator) {
  const auto pi = static_cast<Real>(3.14159265358979323846264338327950288L);
  return std::polar(Real(1), -pi * static_cast<Real>(numerator) / static_cast<Real>(denominator));
}

/// Where entry j goes in the reordering.
inline long long makhoulPosition(long long j, long long n) {
  return j % 2 == 0 ? j / 2 : n - 1 - j / 2;
}

/// The entry that the reordering puts in this place.
inline long long makhoulEntry(long long place, long long n) {
  return 2 * place < n ? 2 * place : 2 * (n - place) - 1;
}

/// phase(k) = sqrt((k == 0 ? 1 : 2) / n) exp(-i pi k / 2n)
template <class Real>
std::complex<Real> makhoulPhase(long long k, long long n) {
  return std::sqrt(Real(k == 0 ? 1 : 2) / static_cast<Real>(n)) * halfTurns<Real>(k, 2 * n);
}

}  // namespace BelosWeighted::Details
