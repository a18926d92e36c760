// A forward DFT of any length as Stockham's self-sorting passes. The items of a pass are
// independent, and an entry costs about the sum of the length's prime factors.
#pragma once

#include <Kokkos_Complex.hpp>
#include <Kokkos_Core.hpp>

#include <vector>

namespace BelosWeighted::Details {

/// Merges n / done transforms of length `done`, `radix` at a time.
struct FftPass {
  int n = 0;
  int radix = 0;
  int done = 0;

  KOKKOS_INLINE_FUNCTION int items() const { return radix == 4 || radix == 2 ? n / radix : n; }

  /// roots[k] = exp(-2 pi i k / n). `forItems(items(), work)` calls work(item) for those of the
  /// items that are the caller's.
  template <class Complex, class ForItems>
  KOKKOS_INLINE_FUNCTION void apply(const Complex* roots, const Complex* in, Complex* out,
                                    const ForItems& forItems) const {
    const int step = n / radix / done;
    if (radix == 4) return forItems(items(), [&](int j) { ofFour(j, step, roots, in, out); });
    if (radix == 2) return forItems(items(), [&](int j) { ofTwo(j, step, roots, in, out); });
    forItems(items(), [&](int i) { oneEntry(i, step, roots, in, out); });
  }

  /// These passes come before those of odd radix, so `done` is a power of two.
  template <class Complex>
  KOKKOS_INLINE_FUNCTION void ofTwo(int j, int step, const Complex* roots, const Complex* in,
                                    Complex* out) const {
    const int k = j & (done - 1);
    const Complex a = in[j], b = in[j + n / 2] * roots[k * step];
    out[2 * j - k] = a + b;
    out[2 * j - k + done] = a - b;
  }

  template <class Complex>
  KOKKOS_INLINE_FUNCTION void ofFour(int j, int step, const Complex* roots, const Complex* in,
                                     Complex* out) const {
    const int quarter = n / 4, k = j & (done - 1);
    const Complex a = in[j], b = in[j + quarter] * roots[k * step];
    const Complex c = in[j + 2 * quarter] * roots[2 * k * step];
    const Complex d = in[j + 3 * quarter] * roots[3 * k * step];
    const Complex turned(b.imag() - d.imag(), d.real() - b.real());  // -i (b - d)
    Complex* const target = out + 4 * (j - k) + k;
    target[0] = (a + c) + (b + d);
    target[done] = (a - c) + turned;
    target[2 * done] = (a + c) - (b + d);
    target[3 * done] = (a - c) - turned;
  }

  template <class Complex>
  KOKKOS_INLINE_FUNCTION void oneEntry(int i, int step, const Complex* roots, const Complex* in,
                                       Complex* out) const {
    const int merged = done * radix, stride = n / radix;
    const int frequency = i % merged, angle = frequency * step;
    const Complex* const source = in + i / merged * done + frequency % done;
    Complex sum = source[0];
    for (int r = 1, root = 0; r < radix; ++r) {
      root += root < n - angle ? angle : angle - n;
      sum += source[r * stride] * roots[root];
    }
    out[i] = sum;
  }
};

/// The `forItems` of a thread that takes up to `most` items from `first` on.
template <int most>
struct SomeItems {
  int first;

  template <class Work>
  KOKKOS_INLINE_FUNCTION void operator()(int count, const Work& work) const {
    for (int i = 0; i < most && i < count - first; ++i) work(first + i);
  }
};

inline std::vector<FftPass> fftPasses(int n) {
  const auto nextRadix = [](int remaining) {
    if (remaining % 4 == 0) return 4;
    for (int factor = 2; factor <= remaining / factor; ++factor) {
      if (remaining % factor == 0) return factor;
    }
    return remaining;
  };
  std::vector<FftPass> passes;
  for (int done = 1; done < n; done *= passes.back().radix) {
    passes.push_back({n, nextRadix(n / done), done});
  }
  return passes;
}

}  // namespace BelosWeighted::Details
