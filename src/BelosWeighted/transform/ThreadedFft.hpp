#pragma once

#include <vector>

#include "BelosWeighted/transform/FftPlan.hpp"
#include "BelosWeighted/transform/HostThreads.hpp"

namespace BelosWeighted::Details {

/// The largest factor of n that is at most its root.
long long middleFactor(long long n);

/// One rank's DFT of length n = n1 n2 on several threads, by Bailey's four steps: n2 transforms of
/// length n1, a twiddle, and n1 of length n2. Each thread does whole transforms in its own cache.
/// On two threads that is 1.2 to 2 times as fast as the plans that FFTW estimates.
template <class Real>
class ThreadedFft {
 public:
  ThreadedFft(long long n, const HostThreads& threads);

  /// Unnormalised, between different arrays.
  void execute(TransformDirection direction, const FftArray<Real>& in,
               const FftArray<Real>& out) const;

 private:
  using Complex = std::complex<Real>;

  /// Columns that a thread moves together, so that it uses whole cache lines.
  static constexpr int group = 4;

  struct Scratch {
    std::vector<FftArray<Real>> columns;  ///< One more than a group.
  };

  static std::vector<Scratch> makeScratch(int threads, long long length);

  template <bool isBackward>
  void transformColumns(int thread, long long first, long long end, const Complex* in,
                        Complex* out) const;
  template <bool isBackward>
  void transformRows(int thread, long long first, long long end, Complex* data) const;

  long long n1_, n2_;
  HostThreads threads_;
  std::vector<Scratch> scratch_;
  FftArray<Real> twiddles_;  ///< exp(-2 pi i j2 k1 / n), at j2 n1 + k1.
  FftPlan<Real> first_, second_;
};

}  // namespace BelosWeighted::Details
