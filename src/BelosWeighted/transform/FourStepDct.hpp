#pragma once

#include <vector>

#include "BelosWeighted/transform/FftPlan.hpp"
#include "BelosWeighted/transform/HostThreads.hpp"

namespace BelosWeighted::Details {

/// The DCT of a long vector that one rank holds in order. Threads wait less for arithmetic than for
/// entries from each other's caches, so this moves few: each does short transforms in its own
/// cache, straight from x and into y, and they exchange n / 2 complex numbers once.
template <class Real>
class FourStepDct {
 public:
  /// Whether n is long, and has two factors that these threads can share.
  static bool suits(long long n, int threads);

  FourStepDct(long long n, const HostThreads& threads);

  /// For entries `stride` apart.
  void apply(TransformDirection direction, const Real* x, Real* y, int stride) const;

 private:
  using Complex = std::complex<Real>;
  /// Arrays for a group of transforms, and one more.
  using Scratch = std::vector<FftArray<Real>>;

  /// Neighbouring rows, or pairs of columns, that a thread takes together to use whole cache lines.
  struct Group {
    static constexpr int most = 16;

    const Scratch& scratch;
    long long first;
    int count;
  };

  template <class Work>
  void forEachGroup(long long count, const Work& work) const;

  void columnsFrom(const Real* x, int stride, const Group& group) const;
  void rowsInto(Real* y, int stride, const Group& group) const;
  void rowsFrom(const Real* y, int stride, const Group& group) const;
  void columnsInto(Real* x, int stride, const Group& group) const;

  /// The entry of x that the reordering puts in row j1 and column j2.
  long long entryAt(long long j1, long long j2) const;
  bool hasMirror(long long k1) const { return k1 > 0 && 2 * k1 < n1_; }

  long long n_, n2_, n1_, rows_;
  HostThreads threads_;
  std::vector<Scratch> scratch_;
  FftArray<Real> between_, twiddles_;  ///< By columns j2.
  FftArray<Real> phases_;              ///< By rows k1.
  FftPlan<Real> ofColumn_, ofRow_;
};

}  // namespace BelosWeighted::Details
