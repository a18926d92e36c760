#include "BelosWeighted/transform/DistributedDft.hpp"

#include "BelosWeighted/transform/Bluestein.hpp"
#include "BelosWeighted/transform/Exchange.hpp"

namespace BelosWeighted::Details {
namespace {

long long chooseFftLength(long long n, long long p) {
  if (middleFactor(n) >= p) return n;
  // At least 2n, so that the convolution does not wrap around.
  return p * p * nextSmooth((2 * n + p * p - 1) / (p * p));
}

}  // namespace

template <class Real>
DistributedDft<Real>::DistributedDft(MPI_Comm comm, long long n, const HostThreads& threads)
    : n_(n),
      fftLength_(chooseFftLength(n, comm == MPI_COMM_NULL ? threads.count() : numRanks(comm))),
      threads_(threads),
      layout_(FftPlan<Real>::layout(fftLength_, comm)),
      signal_(layout_.capacity),
      spectrum_(layout_.capacity),
      kernel_(convolves() ? layout_.spectrum.size : 0),
      forward_(fftLength_, TransformDirection::Forward, signal_, spectrum_, threads.count(), comm),
      backward_(fftLength_, TransformDirection::Backward, spectrum_, signal_, threads.count(),
                comm) {
  if (convolves()) transformKernel();
}

template <class Real>
std::complex<double> DistributedDft<Real>::chirp(long long j) const {
  return convolves() ? chirpAt<double>(j, n_) : 1;
}

template <class Real>
void DistributedDft<Real>::transformKernel() {
  threads_.forEach("BelosWeighted::DistributedDft::kernel", layout_.signal.size, [&](auto i) {
    signal_.data()[i] =
        std::complex<Real>(chirpKernelAt<double>(layout_.signal.first + i, n_, fftLength_));
  });
  forward_.execute();
  threads_.forEach("BelosWeighted::DistributedDft::keepKernel", layout_.spectrum.size,
                   [&](auto i) { kernel_.data()[i] = spectrum_.data()[i]; });
}

template <class Real>
void DistributedDft<Real>::convolve(TransformDirection direction) const {
  static const std::string padLabel = "BelosWeighted::DistributedDft::pad";
  static const std::string multiplyLabel = "BelosWeighted::DistributedDft::multiply";
  const auto used = std::clamp<long long>(n_ - layout_.signal.first, 0, layout_.signal.size);
  threads_.forEach(padLabel, layout_.signal.size - used,
                   [&](auto i) { signal_.data()[used + i] = 0; });
  forward_.execute();
  const Real sign = direction == TransformDirection::Forward ? 1 : -1;
  threads_.forEach(multiplyLabel, layout_.spectrum.size, [&](auto i) {
    const std::complex<Real> kernel = kernel_.data()[i];
    spectrum_.data()[i] *= std::complex<Real>(kernel.real(), sign * kernel.imag());
  });
  backward_.execute();
}

template <class Real>
void DistributedDft<Real>::apply(TransformDirection direction) const {
  if (convolves()) return convolve(direction);
  (direction == TransformDirection::Forward ? forward_ : backward_).execute();
}

template class DistributedDft<double>;
template class DistributedDft<float>;

}  // namespace BelosWeighted::Details
