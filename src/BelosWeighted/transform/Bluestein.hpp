// A DFT whose length n does not suit an FFT, as Bluestein's convolution of a length that does:
//
//     Z = chirp (conj(chirp) * (chirp z)),    chirp(j) = exp(-i pi j^2 / n).
#pragma once

#include <algorithm>

#include "BelosWeighted/transform/Makhoul.hpp"

namespace BelosWeighted::Details {

/// The largest factor of n >= 1 that is at most its root. So many workers can share its DFT.
inline long long middleFactor(long long n) {
  auto factor = static_cast<long long>(std::sqrt(static_cast<double>(n)));
  while (n % factor != 0) --factor;
  return factor;
}

/// Whether the passes of FftPass.hpp are cheaper than the convolution.
inline bool hasOnlySmallFactors(long long n) {
  constexpr int largest = 31;
  for (int factor = 2; factor <= largest; ++factor) {
    while (n % factor == 0) n /= factor;
  }
  return n == 1;
}

/// The smallest 2^a 3^b 5^c that is at least n.
inline long long nextSmooth(long long n) {
  long long best = 2 * n;
  for (long long fives = 1; fives < best; fives *= 5) {
    for (long long odd = fives; odd < best; odd *= 3) {
      long long candidate = odd;
      while (candidate < n) candidate *= 2;
      best = std::min(best, candidate);
    }
  }
  return best;
}

/// Reducing the angle in integers keeps it accurate; j^2 may exceed 64 bits.
template <class Real>
std::complex<Real> chirpAt(long long j, long long n) {
  return halfTurns<Real>(static_cast<long long>(__int128_t(j) * j % (2 * n)), n);
}

/// Entry j of conj(chirp), wrapped around a length of at least 2n, and over that length for the
/// sake of the inverse FFT.
template <class Real>
std::complex<Real> chirpKernelAt(long long j, long long n, long long length) {
  const long long distance = std::min(j, length - j);
  return distance < n ? std::conj(chirpAt<Real>(distance, n)) / Real(length) : 0;
}

}  // namespace BelosWeighted::Details
