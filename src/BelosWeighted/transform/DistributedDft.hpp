#pragma once

#include "BelosWeighted/transform/FftPlan.hpp"
#include "BelosWeighted/transform/HostThreads.hpp"

namespace BelosWeighted::Details {

/// The DFT of any length n >= 1 on p ranks, as F = D G D with D = diag(chirp(j)). This class
/// applies G; the caller folds D into its own scaling.
///
/// FFTW spreads a transform evenly over p ranks, or one rank's p threads, only if n is a product of
/// two factors of at least p. Then G = F and D = I. Otherwise G is the convolution of
/// Bluestein.hpp.
template <class Real>
class DistributedDft {
 public:
  /// A rank's part of an array that may be longer than n.
  struct Side {
    FftSlab slab;
    std::complex<Real>* data;
  };

  DistributedDft(MPI_Comm comm, long long n, const HostThreads& threads);

  std::complex<double> chirp(long long j) const;

  /// Forward takes signal() to spectrum(), and Backward the other way. They may be one array.
  Side signal() const { return {layout_.signal, signal_.data()}; }
  Side spectrum() const {
    return convolves() ? signal() : Side{layout_.spectrum, spectrum_.data()};
  }

  /// Applies G or its adjoint to the first n entries of the input, which it overwrites.
  void apply(TransformDirection direction) const;

 private:
  bool convolves() const { return fftLength_ != n_; }
  void transformKernel();
  void convolve(TransformDirection direction) const;

  long long n_, fftLength_;
  HostThreads threads_;
  FftLayout layout_;
  FftArray<Real> signal_, spectrum_;
  FftArray<Real> kernel_;  // The spectrum of the convolution's kernel, over fftLength_.
  FftPlan<Real> forward_, backward_;
};

}  // namespace BelosWeighted::Details
