#pragma once

#include <cstddef>
#include <memory>

#include "BelosWeighted/transform/Direction.hpp"
#include "BelosWeighted/transform/HostThreads.hpp"

namespace BelosWeighted::Details {

/// The DCT of each block of a host array, through FFTW's complex FFT; Real is float or double.
/// FFTW's own DCT has no SIMD code and is several times slower.
template <class Real>
class FftwBlockDct {
 public:
  /// For arrays of `length` entries, each of `components` Reals: 1 if real and 2 if complex.
  FftwBlockDct(std::ptrdiff_t length, int components, int blockSize, int threads);
  ~FftwBlockDct();

  void apply(TransformDirection direction, const Real* x, Real* y) const;

 private:
  class EqualBlocks;

  HostThreads threads_;
  std::unique_ptr<EqualBlocks> fullBlocks_;  // Null if there are none.
  std::unique_ptr<EqualBlocks> lastBlock_;   // Null unless it is shorter.
};

}  // namespace BelosWeighted::Details
