// Bailey's four steps for a DFT over ranks, on any execution space. With j = j1 n2 + j2,
// k = k1 + n1 k2 and w_m = exp(-2 pi i / m),
//
//     Z[k] = sum_j2 w_n2^(j2 k2) T[k1, j2],    T[k1, j2] = w_n^(j2 k1) sum_j1 w_n1^(j1 k1) z[j].
//
// A rank holds a run of the columns j2 of the signal z, and a run of the rows k1 of the spectrum Z.
// The DFT matrix is symmetric, so the steps in reverse order apply it to a spectrum.
#pragma once

#include "BelosWeighted/transform/KokkosFft.hpp"
#include "BelosWeighted/transform/Redistribution.hpp"

namespace BelosWeighted::Details {

/// The two columns of `parts` become the real and imaginary parts of z w; a null w stands for ones.
template <class Device, class Complex, class Parts>
static void splitParts(const Complex* z, const Complex* w, const Parts& parts) {
  static const std::string label = "BelosWeighted::KokkosDistributedDft::split";
  Kokkos::parallel_for(
      label, LongRange<Device>(0, parts.extent(0)), KOKKOS_LAMBDA(std::ptrdiff_t i) {
        const Complex value = w ? z[i] * w[i] : z[i];
        parts(i, 0) = value.real();
        parts(i, 1) = value.imag();
      });
}

/// The transpose of splitParts.
template <class Device, class Complex, class Parts>
static void joinParts(const Parts& parts, const Complex* w, Complex* z) {
  static const std::string label = "BelosWeighted::KokkosDistributedDft::join";
  Kokkos::parallel_for(
      label, LongRange<Device>(0, parts.extent(0)), KOKKOS_LAMBDA(std::ptrdiff_t i) {
        const Complex value(parts(i, 0), parts(i, 1));
        z[i] = w ? value * w[i] : value;
      });
}

/// A rank's even share of `total` columns or rows.
struct EvenShare {
  EvenShare(long long total, const Teuchos::Comm<int>& comm)
      : first(total * comm.getRank() / comm.getSize()),
        count(total * (comm.getRank() + 1) / comm.getSize() - first) {}

  long long first, count;
};

/// MV has real entries. Every call that transforms is collective.
template <class MV>
class KokkosDistributedDft {
 public:
  using Real = typename MV::scalar_type;
  using Device = typename MV::device_type;
  using Complex = Kokkos::complex<Real>;

  KokkosDistributedDft(const Teuchos::RCP<const Teuchos::Comm<int>>& comm, int n1, int n2)
      : n1_(n1),
        n2_(n2),
        columns_(n2, *comm),
        rows_(n1, *comm),
        ofColumn_(n1),
        ofRow_(n2),
        twiddles_(tabulate<Real, Device>("KokkosDistributedDft::twiddles", signalSize(),
                                         [this](long long i) { return twiddleAt(i); })),
        transposition_(partsByColumns(comm), indicesByRows()),
        z_("BelosWeighted::KokkosDistributedDft::z", std::max(signalSize(), spectrumSize())),
        spare_(z_.label(), z_.size()) {}

  long long length() const { return n1_ * n2_; }
  long long signalSize() const { return columns_.count * n1_; }
  long long spectrumSize() const { return rows_.count * n2_; }

  /// The j, or the k, of local entry i.
  long long signalIndex(long long i) const { return i % n1_ * n2_ + columns_.first + i / n1_; }
  long long spectrumIndex(long long i) const { return rows_.first + i / n2_ + i % n2_ * n1_; }

  /// The local entries of either side. A transform may move them.
  const ComplexArray<Real, Device>& entries() const { return z_; }

  void toSpectrum() {
    ofColumn_.apply(columns_.count, z_, spare_);
    splitParts<Device, Complex>(z_.data(), twiddles_.data(), transposition_.source());
    transposition_.toTarget();
    joinParts<Device, Complex>(transposition_.target(), nullptr, z_.data());
    ofRow_.apply(rows_.count, z_, spare_);
  }

  void toSignal() {
    ofRow_.apply(rows_.count, z_, spare_);
    splitParts<Device, Complex>(z_.data(), nullptr, transposition_.target());
    transposition_.toSource();
    joinParts<Device, Complex>(transposition_.source(), twiddles_.data(), z_.data());
    ofColumn_.apply(columns_.count, z_, spare_);
  }

 private:
  std::complex<TablePrecision<Real>> twiddleAt(long long i) const {
    return halfTurns<TablePrecision<Real>>(2 * (columns_.first + i / n1_) * (i % n1_), length());
  }

  /// T[k1, j2] has the global index j2 n1 + k1.
  Teuchos::RCP<MV> partsByColumns(const Teuchos::RCP<const Teuchos::Comm<int>>& comm) const {
    using Map = typename MV::map_type;
    return unsetVectors<MV>(Teuchos::rcp(new Map(length(), signalSize(), 0, comm)), 2);
  }

  std::vector<long long> indicesByRows() const {
    std::vector<long long> indices(spectrumSize());
    for (long long i = 0; i < spectrumSize(); ++i) indices[i] = spectrumIndex(i);
    return indices;
  }

  long long n1_, n2_;
  EvenShare columns_, rows_;
  KokkosFft<Real, Device> ofColumn_, ofRow_;
  ComplexArray<Real, Device> twiddles_;
  Redistribution<MV> transposition_;
  ComplexArray<Real, Device> z_, spare_;
};

}  // namespace BelosWeighted::Details
