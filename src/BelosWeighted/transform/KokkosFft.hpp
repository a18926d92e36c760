// Complex arrays on any execution space: tables of constants, and the FFT of each sequence in one.
#pragma once

#include <string>
#include <utility>

#include "BelosWeighted/transform/FftPass.hpp"
#include "BelosWeighted/transform/Makhoul.hpp"

namespace BelosWeighted::Details {

template <class Real, class Device>
using ComplexArray = Kokkos::View<Kokkos::complex<Real>*, Device>;

template <class Device>
using LongRange =
    Kokkos::RangePolicy<typename Device::execution_space, Kokkos::IndexType<std::ptrdiff_t>>;

/// The array of entry(i), which runs on the host and returns a std::complex.
template <class Real, class Device, class Entry>
ComplexArray<Real, Device> tabulate(const std::string& name, std::ptrdiff_t size,
                                    const Entry& entry) {
  ComplexArray<Real, Device> table("BelosWeighted::" + name, size);
  const auto onHost = Kokkos::create_mirror_view(table);
  for (std::ptrdiff_t i = 0; i < size; ++i) {
    const auto value = entry(i);
    onHost(i) = Kokkos::complex<Real>(Real(value.real()), Real(value.imag()));
  }
  Kokkos::deep_copy(table, onHost);
  return table;
}

template <class Real>
struct PassOfEachSequence {
  FftPass pass;
  const Kokkos::complex<Real>* roots;
  const Kokkos::complex<Real>* in;
  Kokkos::complex<Real>* out;

  KOKKOS_INLINE_FUNCTION void operator()(std::ptrdiff_t task) const {
    const std::ptrdiff_t first = task / pass.items() * pass.n;
    pass.apply(roots, in + first, out + first, SomeItems<1>{int(task % pass.items())});
  }
};

/// The forward DFT of one length.
template <class Real, class Device>
class KokkosFft {
 public:
  using Array = ComplexArray<Real, Device>;

  explicit KokkosFft(int length)
      : passes_(fftPasses(length)),
        roots_(tabulate<Real, Device>("KokkosFft::roots", length, [length](long long k) {
          return halfTurns<TablePrecision<Real>>(2 * k, length);
        })) {}

  int length() const { return static_cast<int>(roots_.size()); }
  const std::vector<FftPass>& passes() const { return passes_; }
  const Kokkos::complex<Real>* roots() const { return roots_.data(); }

  /// Transforms the first `count` sequences of z. The two arrays may change places.
  void apply(std::ptrdiff_t count, Array& z, Array& spare) const {
    static const std::string label = "BelosWeighted::KokkosFft::pass";
    for (const FftPass& pass : passes_) {
      Kokkos::parallel_for(label, LongRange<Device>(0, count * pass.items()),
                           PassOfEachSequence<Real>{pass, roots(), z.data(), spare.data()});
      std::swap(z, spare);
    }
  }

 private:
  std::vector<FftPass> passes_;
  Array roots_;
};

}  // namespace BelosWeighted::Details
