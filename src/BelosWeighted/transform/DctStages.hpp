// The DCT of Makhoul.hpp as a list of stages. The items of a stage are independent, so a team can
// run all stages in one kernel, or the whole device one stage at a time.
//
// If n has a large prime factor, the DFT is the convolution of Bluestein.hpp.
#pragma once

#include "BelosWeighted/transform/Direction.hpp"
#include "BelosWeighted/transform/FftPass.hpp"

namespace BelosWeighted::Details {

/// Blocks of length n in x and y. A sequence is one complex block, or two real ones.
template <class Real>
struct DctBlocks {
  using Complex = Kokkos::complex<Real>;

  const Real* x = nullptr;
  Real* y = nullptr;
  std::ptrdiff_t count = 0;
  int n = 0;
  int components = 1;

  KOKKOS_INLINE_FUNCTION std::ptrdiff_t sequences() const {
    return components == 2 ? count : (count + 1) / 2;
  }

  /// How far the imaginary part is from the real one; a lone real block pairs with itself.
  KOKKOS_INLINE_FUNCTION int partner(std::ptrdiff_t sequence) const {
    return components == 2 ? 1 : (2 * sequence + 1 < count ? n : 0);
  }

  KOKKOS_INLINE_FUNCTION Complex read(std::ptrdiff_t sequence, std::ptrdiff_t j) const {
    const Real* const entry = x + 2 * sequence * n + components * j;
    return Complex(entry[0], entry[partner(sequence)]);
  }

  KOKKOS_INLINE_FUNCTION void write(std::ptrdiff_t sequence, std::ptrdiff_t j,
                                    const Complex& value) const {
    Real* const entry = y + 2 * sequence * n + components * j;
    entry[partner(sequence)] = value.imag();
    entry[0] = value.real();
  }
};

/// The first stage loads a sequence, and the last stores it. Between them lie the passes of an FFT;
/// for Bluestein's method those, a product with the kernel, and the passes again.
template <class Real>
struct DctStages {
  using Complex = Kokkos::complex<Real>;
  static constexpr int mostPasses = 20;  ///< 3^20 > 2^31

  DctBlocks<Real> blocks;
  TransformDirection direction = TransformDirection::Forward;
  int length = 0;  ///< Of the FFT.
  int passCount = 0;
  FftPass passes[mostPasses];
  const Complex* roots = nullptr;
  const Complex* halfPhases = nullptr;
  const Complex* chirp = nullptr;  ///< Null without Bluestein's method.
  const Complex* kernel = nullptr;

  KOKKOS_INLINE_FUNCTION int count() const { return chirp ? 2 * passCount + 3 : passCount + 2; }
  KOKKOS_INLINE_FUNCTION std::ptrdiff_t workSize() const { return 2 * std::ptrdiff_t(length); }

  /// Negative for a stage that is no pass.
  KOKKOS_INLINE_FUNCTION int passOf(int stage) const { return stage % (passCount + 1) - 1; }

  KOKKOS_INLINE_FUNCTION int items(int stage) const {
    if (stage == count() - 1) return blocks.n;
    return passOf(stage) < 0 ? length : passes[passOf(stage)].items();
  }

  /// The stages write to the two halves of `work` in turn. `forItems` is as for FftPass.
  template <class ForItems>
  KOKKOS_INLINE_FUNCTION void apply(int stage, std::ptrdiff_t sequence, Complex* work,
                                    const ForItems& forItems) const {
    const Complex* const in = work + (stage + 1) % 2 * length;
    Complex* const out = work + stage % 2 * length;
    if (passOf(stage) >= 0) return FftPass(passes[passOf(stage)]).apply(roots, in, out, forItems);
    if (stage == 0) return forItems(length, [&](int j) { load(sequence, j, out); });
    if (stage == count() - 1) return forItems(blocks.n, [&](int k) { store(sequence, k, in); });
    // Conjugating before and after turns the forward FFT into the backward one.
    forItems(length, [&](int k) { out[k] = Kokkos::conj(in[k] * kernel[k]); });
  }

  KOKKOS_INLINE_FUNCTION int position(int j) const {
    return j % 2 == 0 ? j / 2 : blocks.n - 1 - j / 2;
  }

  /// The backward transform is the transpose. The DFT matrix is symmetric, so the FFT is the same.
  KOKKOS_INLINE_FUNCTION void load(std::ptrdiff_t sequence, int j, Complex* z) const {
    if (j >= blocks.n) return void(z[j] = Complex(0, 0));
    Complex value = blocks.read(sequence, j);
    if (direction == TransformDirection::Forward) {
      j = position(j);
    } else {
      const Complex mirror = j == 0 ? value : Complex(0, 1) * blocks.read(sequence, blocks.n - j);
      value = halfPhases[j] * (value + mirror);
    }
    z[j] = chirp ? value * chirp[j] : value;
  }

  KOKKOS_INLINE_FUNCTION void store(std::ptrdiff_t sequence, int k, const Complex* z) const {
    if (direction == TransformDirection::Backward)
      return blocks.write(sequence, k, dftEntry(z, position(k)));
    const Complex t = halfPhases[k], mirror = dftEntry(z, k == 0 ? 0 : blocks.n - k);
    blocks.write(sequence, k, t * dftEntry(z, k) + Kokkos::conj(t) * mirror);
  }

  KOKKOS_INLINE_FUNCTION Complex dftEntry(const Complex* z, int k) const {
    return chirp ? Kokkos::conj(z[k]) * chirp[k] : z[k];
  }
};

}  // namespace BelosWeighted::Details
