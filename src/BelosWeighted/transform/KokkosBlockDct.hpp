// The block DCT on any execution space, without FFTW. The formulas are in Makhoul.hpp.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "BelosWeighted/transform/Direction.hpp"
#include "BelosWeighted/transform/TeamDft.hpp"

namespace BelosWeighted::Details {

/// The kernel for `count` blocks of length n that start at entry `first`. A team transforms one
/// complex block or two real ones.
template <class Real, class Device>
class BlockDctKernel {
 public:
  using Policy = Kokkos::TeamPolicy<typename Device::execution_space>;
  using Team = typename Policy::member_type;

  BlockDctKernel(std::ptrdiff_t first, std::ptrdiff_t count, int n, int components)
      : first_(first),
        count_(count),
        n_(n),
        components_(components),
        dft_(n),
        halfPhases_(tabulate<Array>("BelosWeighted::BlockDctKernel::halfPhases", n,
                                    [n](int k) {
                                      using Precise = TablePrecision<Real>;
                                      return makhoulPhase<Precise>(k, n) / Precise(2);
                                    })),
        work_("BelosWeighted::BlockDctKernel::work", numTeams() * dft_.workSize()) {}

  void launch(TransformDirection direction, const Real* x, Real* y) const {
    static const std::string label = "BelosWeighted::BlockDctKernel::apply";
    BlockDctKernel kernel = *this;
    kernel.direction_ = direction;
    kernel.x_ = x + components_ * first_;
    kernel.y_ = y + components_ * first_;
    Kokkos::parallel_for(label, Policy(static_cast<int>(numTeams()), Kokkos::AUTO), kernel);
  }

  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    const std::ptrdiff_t index = team.league_rank(), at = 2 * index * n_;
    // How far the imaginary part is from the real one; a lone real block pairs with itself.
    const int partner = components_ == 2 ? 1 : (2 * index + 1 < count_ ? n_ : 0);
    const Block block{x_ + at, y_ + at, components_, partner};
    Complex* const work = work_.data() + index * dft_.workSize();
    if (direction_ == TransformDirection::Forward) {
      forward(team, block, work);
    } else {
      backward(team, block, work);
    }
  }

 private:
  using Complex = Kokkos::complex<Real>;
  using Array = Kokkos::View<Complex*, Device>;

  struct Block {
    const Real* x;
    Real* y;
    std::ptrdiff_t stride, partner;

    KOKKOS_INLINE_FUNCTION Complex read(int j) const {
      return Complex(x[stride * j], x[stride * j + partner]);
    }
    KOKKOS_INLINE_FUNCTION void write(int j, const Complex& value) const {
      y[stride * j + partner] = value.imag();
      y[stride * j] = value.real();
    }
  };

  std::ptrdiff_t numTeams() const { return components_ == 2 ? count_ : (count_ + 1) / 2; }

  KOKKOS_INLINE_FUNCTION int position(int j) const { return j % 2 == 0 ? j / 2 : n_ - 1 - j / 2; }

  KOKKOS_INLINE_FUNCTION void forward(const Team& team, const Block& block, Complex* work) const {
    const auto entries = Kokkos::TeamThreadRange(team, n_);
    Kokkos::parallel_for(entries, [&](int j) { work[position(j)] = block.read(j); });
    const Complex* const z = dft_(team, work);
    Kokkos::parallel_for(entries, [&](int k) {
      const Complex t = halfPhases_(k);
      block.write(k, t * z[k] + Kokkos::conj(t) * z[k == 0 ? 0 : n_ - k]);
    });
  }

  /// The transpose of forward. The DFT matrix is symmetric, so the FFT is the same.
  KOKKOS_INLINE_FUNCTION void backward(const Team& team, const Block& block, Complex* work) const {
    const auto entries = Kokkos::TeamThreadRange(team, n_);
    Kokkos::parallel_for(entries, [&](int k) {
      const Complex mirror = k == 0 ? block.read(0) : Complex(0, 1) * block.read(n_ - k);
      work[k] = halfPhases_(k) * (block.read(k) + mirror);
    });
    const Complex* const z = dft_(team, work);
    Kokkos::parallel_for(entries, [&](int j) { block.write(j, z[position(j)]); });
  }

  std::ptrdiff_t first_, count_;
  int n_, components_;
  TeamDft<Real, Device> dft_;
  Array halfPhases_;
  Array work_;  // Not team scratch, which would limit the block size.
  TransformDirection direction_ = TransformDirection::Forward;
  const Real* x_ = nullptr;
  Real* y_ = nullptr;
};

/// The DCT of each block of an array on the device.
template <class Real, class Device>
class KokkosBlockDct {
 public:
  static constexpr bool onHost = false;

  /// For arrays of `length` entries, each of `components` Reals: 1 if real and 2 if complex.
  KokkosBlockDct(std::ptrdiff_t length, int components, int blockSize) {
    const std::ptrdiff_t count = length / blockSize, rest = length % blockSize;
    if (count > 0) kernels_.emplace_back(0, count, blockSize, components);
    if (rest > 0) kernels_.emplace_back(length - rest, 1, static_cast<int>(rest), components);
  }

  void apply(TransformDirection direction, const Real* x, Real* y) const {
    for (const auto& kernel : kernels_) kernel.launch(direction, x, y);
  }

 private:
  std::vector<BlockDctKernel<Real, Device>> kernels_;
};

}  // namespace BelosWeighted::Details
