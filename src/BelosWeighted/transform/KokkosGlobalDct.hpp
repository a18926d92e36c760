// The DCT of a vector that is spread over ranks in any way, on any execution space, without FFTW.
//
// For real x, Makhoul.hpp gives y = Re(B^T G A x), where A and B each move the entries to one side
// of the DFT and scale them. The inverse is x = Re(A^T G^T B y). If n has only small factors, G is
// the DFT F. Otherwise G = F K F is Bluestein's convolution, whose result lies in reverse order,
// and A and B also apply the chirp. The real and imaginary parts of a complex vector take turns.
#pragma once

#include <limits>
#include <stdexcept>
#include <string>

#include "BelosWeighted/linalg/MemoryGate.hpp"
#include "BelosWeighted/transform/Bluestein.hpp"
#include "BelosWeighted/transform/Direction.hpp"
#include "BelosWeighted/transform/KokkosCoupling.hpp"
#include "BelosWeighted/transform/KokkosDistributedDft.hpp"

namespace BelosWeighted::Details {

template <class Device, class Real>
static void copyStrided(std::ptrdiff_t count, const Real* from, int fromStride, Real* to,
                        int toStride) {
  static const std::string label = "BelosWeighted::KokkosGlobalDct::copy";
  Kokkos::parallel_for(
      label, LongRange<Device>(0, count),
      KOKKOS_LAMBDA(std::ptrdiff_t i) { to[i * toStride] = from[i * fromStride]; });
}

template <class Device, class Complex>
static void multiplyEntries(std::ptrdiff_t count, const Complex* factors, Complex* z) {
  static const std::string label = "BelosWeighted::KokkosGlobalDct::multiply";
  Kokkos::parallel_for(
      label, LongRange<Device>(0, count), KOKKOS_LAMBDA(std::ptrdiff_t i) { z[i] *= factors[i]; });
}

/// MV has real entries. Every call is collective.
template <class MV>
class KokkosGlobalDct {
 public:
  using Real = typename MV::scalar_type;

  /// The global indices of `positions` are the entries' places in the whole array, which has at
  /// least one. An entry has `components` Reals: 1 if real and 2 if complex.
  KokkosGlobalDct(const Teuchos::RCP<const typename MV::map_type>& positions, int components)
      : components_(components),
        n_(positions->getGlobalNumElements()),
        dft_(dftFor(positions->getComm(), n_)),
        part_(unsetVectors<MV>(positions, 1)),
        values_(part_, valueIndices(), [this](long long j) { return valueFactor(j); }),
        coefficients_(part_, coefficientIndices(),
                      [this](long long k) { return coefficientFactor(k); }),
        kernel_(transformedKernel()) {}

  void apply(TransformDirection direction, const Real* x, Real* y) const {
    const bool isForward = direction == TransformDirection::Forward;
    const std::ptrdiff_t count = part_->getLocalLength();
    for (int component = 0; component < components_; ++component) {
      // An empty rank's pointers may be null.
      if (count > 0) copyStrided<Device>(count, x + component, components_, entriesOfPart(), 1);
      (isForward ? values_ : coefficients_).load(dft_.entries().data());
      convolves() ? convolve() : isForward ? dft_.toSpectrum() : dft_.toSignal();
      (isForward ? coefficients_ : values_).store(dft_.entries().data());
      if (count > 0) copyStrided<Device>(count, entriesOfPart(), 1, y + component, components_);
    }
  }

 private:
  using Device = typename MV::device_type;
  using Precise = TablePrecision<Real>;

  static KokkosDistributedDft<MV> dftFor(const Teuchos::RCP<const Teuchos::Comm<int>>& comm,
                                         long long n) {
    const bool isDirect = hasOnlySmallFactors(n);
    const long long n1 = isDirect ? middleFactor(n) : nextSmooth(std::llround(std::sqrt(2.0 * n)));
    const long long n2 = isDirect ? n / n1 : nextSmooth((2 * n + n1 - 1) / n1);
    requireRoom(comm, n1 * n2, n1 * n2 / comm->getSize() + std::max(n1, n2));
    return {comm, static_cast<int>(n1), static_cast<int>(n2)};
  }

  /// Throws on all ranks or on none. Later, a rank that ran out of memory would leave the others
  /// waiting in an Import.
  static void requireRoom(const Teuchos::RCP<const Teuchos::Comm<int>>& comm, long long length,
                          long long mostOnARank) {
    constexpr double bytesPerEntry =
        45 * sizeof(double);  // Over half is Tpetra's Maps and buffers.
    const double bytes = bytesPerEntry * mostOnARank;
    const auto allocate = [&] {
      const Kokkos::View<char*, Device> trial(
          Kokkos::view_alloc("BelosWeighted::KokkosGlobalDct::trial", Kokkos::WithoutInitializing),
          std::size_t(bytes));
    };
    const bool isCountable =
        length <= double(std::numeric_limits<typename MV::global_ordinal_type>::max()) &&
        mostOnARank <= std::numeric_limits<int>::max() / 2;
    if (isCountable && MemoryGate(comm).tryTo(bytes, allocate)) return;
    throw std::length_error("BelosWeighted: \"Transform\" = \"DCT\" needs " +
                            (isCountable ? std::to_string(std::llround(bytes / 1e6)) +
                                               " MB on each rank, and some rank lacks that"
                                         : "more entries than the Map's ordinals can count") +
                            ". Use \"Block DCT\".");
  }

  bool convolves() const { return dft_.length() != n_; }
  Real* entriesOfPart() const { return writeColumn(*part_).full; }

  std::vector<long long> valueIndices() const {
    std::vector<long long> indices(dft_.signalSize());
    for (long long i = 0; i < dft_.signalSize(); ++i) {
      const long long place = dft_.signalIndex(i);
      indices[i] = place < n_ ? makhoulEntry(place, n_) : -1;
    }
    return indices;
  }

  std::vector<long long> coefficientIndices() const {
    std::vector<long long> indices(convolves() ? dft_.signalSize() : dft_.spectrumSize());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const long long k = convolves() ? (dft_.length() - dft_.signalIndex(i)) % dft_.length()
                                      : dft_.spectrumIndex(i);
      indices[i] = k < n_ ? k : -1;
    }
    return indices;
  }

  std::complex<Precise> chirp(long long j) const {
    return convolves() ? chirpAt<Precise>(j, n_) : 1;
  }
  std::complex<Precise> valueFactor(long long j) const { return chirp(makhoulPosition(j, n_)); }
  std::complex<Precise> coefficientFactor(long long k) const {
    return chirp(k) * makhoulPhase<Precise>(k, n_);
  }

  /// The diagonal of K.
  ComplexArray<Real, Device> transformedKernel() {
    if (!convolves()) return {};
    const auto front = [&](long long size) {
      return Kokkos::subview(dft_.entries(), std::make_pair(0LL, size));
    };
    const auto entry = [&](long long i) {
      return chirpKernelAt<Precise>(dft_.signalIndex(i), n_, dft_.length());
    };
    const std::string name = "KokkosGlobalDct::kernel";
    Kokkos::deep_copy(front(dft_.signalSize()),
                      tabulate<Real, Device>(name, dft_.signalSize(), entry));
    dft_.toSpectrum();
    ComplexArray<Real, Device> kernel("BelosWeighted::" + name, dft_.spectrumSize());
    Kokkos::deep_copy(kernel, front(dft_.spectrumSize()));
    return kernel;
  }

  void convolve() const {
    dft_.toSpectrum();
    multiplyEntries<Device>(kernel_.size(), kernel_.data(), dft_.entries().data());
    dft_.toSignal();
  }

  int components_;
  long long n_;
  mutable KokkosDistributedDft<MV> dft_;
  Teuchos::RCP<MV> part_;            ///< One component of x or y.
  KokkosCoupling<MV> values_;        // A
  KokkosCoupling<MV> coefficients_;  // B
  ComplexArray<Real, Device> kernel_;
};

}  // namespace BelosWeighted::Details
