#pragma once

#include <algorithm>

#include "BelosWeighted/transform/Bluestein.hpp"
#include "BelosWeighted/transform/DctStages.hpp"
#include "BelosWeighted/transform/KokkosFft.hpp"

namespace BelosWeighted::Details {

/// The tables on the device that the stages of a DCT of length n read.
template <class Real, class Device>
class DctTables {
 public:
  explicit DctTables(int n) : fft_(fftLength(n)) {
    halfPhases_ = tabulate<Real, Device>("DctTables::halfPhases", n, [n](long long k) {
      return makhoulPhase<Precise>(k, n) / Precise(2);
    });
    const int length = fft_.length();
    if (length == n) return;
    chirp_ = tabulate<Real, Device>("DctTables::chirp", n,
                                    [n](long long j) { return chirpAt<Precise>(j, n); });
    kernel_ = tabulate<Real, Device>("DctTables::kernel", length, [=](long long j) {
      return chirpKernelAt<Precise>(j, n, length);
    });
    Array spare(kernel_.label(), length);
    fft_.apply(1, kernel_, spare);
    typename Device::execution_space().fence();
  }

  /// They must not outlive the tables.
  DctStages<Real> stagesFor(const DctBlocks<Real>& blocks) const {
    DctStages<Real> stages;
    stages.blocks = blocks;
    stages.length = fft_.length();
    stages.passCount = static_cast<int>(fft_.passes().size());
    std::copy(fft_.passes().begin(), fft_.passes().end(), stages.passes);
    stages.roots = fft_.roots();
    stages.halfPhases = halfPhases_.data();
    stages.chirp = chirp_.data();
    stages.kernel = kernel_.data();
    return stages;
  }

 private:
  using Array = ComplexArray<Real, Device>;
  using Precise = TablePrecision<Real>;

  static int fftLength(int n) {
    constexpr int longestPadded = 1 << 28;  // Avoids overflow.
    if (hasOnlySmallFactors(n) || n > longestPadded) return n;
    int length = 1;
    while (length < 2 * n) length *= 2;
    return length;
  }

  KokkosFft<Real, Device> fft_;
  Array halfPhases_, chirp_, kernel_;
};

}  // namespace BelosWeighted::Details
