#pragma once

#include "BelosWeighted/transform/TeamFft.hpp"

namespace BelosWeighted::Details {

/// Replaces the first half of `data` by its DFT; the second half is workspace.
template <class Real, class Device>
struct TransformInPlace {
  using Policy = Kokkos::TeamPolicy<typename Device::execution_space>;

  TeamFft<Real, Device> fft;
  Kokkos::complex<Real>* data;
  int length;

  KOKKOS_INLINE_FUNCTION void operator()(const typename Policy::member_type& team) const {
    const Kokkos::complex<Real>* const z = fft(team, data, data + length);
    Kokkos::parallel_for(Kokkos::TeamThreadRange(team, length), [&](int k) { data[k] = z[k]; });
  }
};

/// A team's forward DFT in O(n log n) for any n. If n has a large prime factor, it is Bluestein's
/// Z = chirp (conj(chirp) * (chirp z)), for the convolution * and chirp(j) = exp(-i pi j^2 / n).
template <class Real, class Device>
class TeamDft {
 public:
  using Complex = Kokkos::complex<Real>;

  explicit TeamDft(int n) : n_(n), length_(fftLength(n)), fft_(length_) {
    if (length_ == n) return;
    using Precise = TablePrecision<Real>;
    const auto chirp = [n](long long j) { return halfTurns<Precise>(j * j % (2LL * n), n); };
    chirp_ = tabulate<Array>("BelosWeighted::TeamDft::chirp", n, chirp);
    kernel_ = tabulate<Array>("BelosWeighted::TeamDft::kernel", 2 * length_, [&](int j) {
      const int distance = j < n ? j : length_ - j;
      return 0 <= distance && distance < n ? std::conj(chirp(distance)) / Precise(length_) : 0;
    });
    using Functor = TransformInPlace<Real, Device>;
    Kokkos::parallel_for("BelosWeighted::TeamDft::transformKernel",
                         typename Functor::Policy(1, Kokkos::AUTO),
                         Functor{fft_, kernel_.data(), length_});
  }

  KOKKOS_INLINE_FUNCTION std::ptrdiff_t workSize() const { return 2 * std::ptrdiff_t(length_); }

  /// Transforms the first n of workSize() entries, and returns where among them the result starts.
  template <class Team>
  KOKKOS_INLINE_FUNCTION const Complex* operator()(const Team& team, Complex* work) const {
    if (length_ == n_) return fft_(team, work, work + length_);
    const auto padded = Kokkos::TeamThreadRange(team, length_);
    team.team_barrier();
    Kokkos::parallel_for(padded,
                         [&](int j) { work[j] = j < n_ ? work[j] * chirp_(j) : Complex(0, 0); });
    const Complex* z = fft_(team, work, work + length_);
    // Conjugating before and after turns the forward FFT into the backward one.
    Kokkos::parallel_for(padded, [&](int k) { work[k] = Kokkos::conj(z[k] * kernel_(k)); });
    z = fft_(team, work, work + length_);
    Kokkos::parallel_for(Kokkos::TeamThreadRange(team, n_),
                         [&](int k) { work[k] = Kokkos::conj(z[k]) * chirp_(k); });
    team.team_barrier();
    return work;
  }

 private:
  using Array = Kokkos::View<Complex*, Device>;

  static int fftLength(int n) {
    constexpr int largestDirectFactor = 31, longestPadded = 1 << 28;  // The second avoids overflow.
    int rest = n;
    for (int factor = 2; factor <= largestDirectFactor; ++factor) {
      while (rest % factor == 0) rest /= factor;
    }
    if (rest == 1 || n > longestPadded) return n;
    int length = 1;
    while (length < 2 * n) length *= 2;
    return length;
  }

  int n_, length_;
  TeamFft<Real, Device> fft_;
  Array chirp_, kernel_;
};

}  // namespace BelosWeighted::Details
