#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "BelosWeighted/transform/DctStages.hpp"
#include "BelosWeighted/transform/Makhoul.hpp"

namespace BelosWeighted::Details {

/// The tables on the device that the stages of a DCT of length n read.
template <class Real, class Device>
class DctTables {
 public:
  using Complex = Kokkos::complex<Real>;

  explicit DctTables(int n) : length_(fftLength(n)), passes_(fftPasses(length_)) {
    roots_ =
        tabulate("roots", length_, [&](int k) { return halfTurns<Precise>(2LL * k, length_); });
    halfPhases_ =
        tabulate("halfPhases", n, [n](int k) { return makhoulPhase<Precise>(k, n) / Precise(2); });
    if (length_ == n) return;
    const auto chirp = [n](long long j) { return halfTurns<Precise>(j * j % (2LL * n), n); };
    chirp_ = tabulate("chirp", n, chirp);
    kernel_ = tabulate("kernel", length_, [&](int j) {
      const int distance = j < n ? j : length_ - j;
      return distance < n ? std::conj(chirp(distance)) / Precise(length_) : 0;
    });
    transformKernel();
  }

  /// They must not outlive the tables.
  DctStages<Real> stagesFor(const DctBlocks<Real>& blocks) const {
    DctStages<Real> stages;
    stages.blocks = blocks;
    stages.length = length_;
    stages.passCount = static_cast<int>(passes_.size());
    std::copy(passes_.begin(), passes_.end(), stages.passes);
    stages.roots = roots_.data();
    stages.halfPhases = halfPhases_.data();
    stages.chirp = chirp_.data();
    stages.kernel = kernel_.data();
    return stages;
  }

  struct WholePass {
    FftPass pass;
    const Complex* roots;
    const Complex* in;
    Complex* out;

    KOKKOS_INLINE_FUNCTION void operator()(int item) const {
      pass.apply(roots, in, out, SomeItems<1>{item});
    }
  };

 private:
  using Array = Kokkos::View<Complex*, Device>;
  using Precise = TablePrecision<Real>;
  using ExecutionSpace = typename Device::execution_space;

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

  template <class Entry>
  static Array tabulate(const std::string& name, int size, const Entry& entry) {
    Array table("BelosWeighted::DctTables::" + name, size);
    const auto onHost = Kokkos::create_mirror_view(table);
    for (int i = 0; i < size; ++i) {
      const auto value = entry(i);
      onHost(i) = Complex(Real(value.real()), Real(value.imag()));
    }
    Kokkos::deep_copy(table, onHost);
    return table;
  }

  void transformKernel() {
    Array spare("BelosWeighted::DctTables::kernel", length_);
    for (const FftPass& pass : passes_) {
      Kokkos::parallel_for("BelosWeighted::DctTables::transformKernel",
                           Kokkos::RangePolicy<ExecutionSpace>(0, pass.items()),
                           WholePass{pass, roots_.data(), kernel_.data(), spare.data()});
      std::swap(kernel_, spare);
    }
    ExecutionSpace().fence();
  }

  int length_;
  std::vector<FftPass> passes_;
  Array roots_, halfPhases_, chirp_, kernel_;
};

}  // namespace BelosWeighted::Details
