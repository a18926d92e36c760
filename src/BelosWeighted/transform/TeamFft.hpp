#pragma once

#include <Kokkos_Complex.hpp>
#include <Kokkos_Core.hpp>

#include "BelosWeighted/transform/Makhoul.hpp"

namespace BelosWeighted::Details {

/// A view on the device with entry(i) in place i.
template <class View, class Entry>
View tabulate(const std::string& label, int size, const Entry& entry) {
  using Real = typename View::value_type::value_type;
  View table(label, size);
  const auto onHost = Kokkos::create_mirror_view(table);
  for (int i = 0; i < size; ++i) {
    const auto value = entry(i);
    onHost(i) = Kokkos::complex<Real>(Real(value.real()), Real(value.imag()));
  }
  Kokkos::deep_copy(table, onHost);
  return table;
}

/// A forward DFT of any length that one Kokkos team computes, by Stockham's self-sorting passes.
/// An entry costs about the sum of the length's prime factors.
template <class Real, class Device>
class TeamFft {
 public:
  using Complex = Kokkos::complex<Real>;

  explicit TeamFft(int n)
      : n_(n), roots_(tabulate<Roots>("BelosWeighted::TeamFft::roots", n, [n](int k) {
          return halfTurns<TablePrecision<Real>>(2LL * k, n);
        })) {}

  /// Transforms `data`, overwrites both arrays, and returns the one that holds the result.
  template <class Team>
  KOKKOS_INLINE_FUNCTION const Complex* operator()(const Team& team, Complex* data,
                                                   Complex* spare) const {
    // Before each pass, data holds n / done transforms of length `done`.
    for (int done = 1; done < n_;) {
      const int radix = nextRadix(n_ / done);
      team.team_barrier();
      if (radix == 4) {
        passOfFour(team, done, data, spare);
      } else {
        pass(team, radix, done, data, spare);
      }
      Complex* const result = spare;
      spare = data;
      data = result;
      done *= radix;
    }
    team.team_barrier();
    return data;
  }

 private:
  using Roots = Kokkos::View<Complex*, Device>;

  KOKKOS_INLINE_FUNCTION static int nextRadix(int remaining) {
    if (remaining % 4 == 0) return 4;
    for (int factor = 2; factor <= remaining / factor; ++factor) {
      if (remaining % factor == 0) return factor;
    }
    return remaining;
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION void passOfFour(const Team& team, int done, const Complex* in,
                                         Complex* out) const {
    const int quarter = n_ / 4, step = quarter / done;
    Kokkos::parallel_for(Kokkos::TeamThreadRange(team, quarter), [&](int j) {
      const int k = j & (done - 1);  // These passes come first, so `done` is a power of four.
      const Complex a = in[j], b = in[j + quarter] * roots_(k * step);
      const Complex c = in[j + 2 * quarter] * roots_(2 * k * step);
      const Complex d = in[j + 3 * quarter] * roots_(3 * k * step);
      const Complex turned(b.imag() - d.imag(), d.real() - b.real());  // -i (b - d)
      Complex* const target = out + 4 * (j - k) + k;
      target[0] = (a + c) + (b + d);
      target[done] = (a - c) + turned;
      target[2 * done] = (a + c) - (b + d);
      target[3 * done] = (a - c) - turned;
    });
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION void pass(const Team& team, int radix, int done, const Complex* in,
                                   Complex* out) const {
    const int merged = done * radix, stride = n_ / radix, step = n_ / merged;
    Kokkos::parallel_for(Kokkos::TeamThreadRange(team, n_), [&](int i) {
      const int frequency = i % merged, angle = frequency * step;
      const Complex* const source = in + i / merged * done + frequency % done;
      Complex sum = source[0];
      for (int r = 1, root = 0; r < radix; ++r) {
        root += root < n_ - angle ? angle : angle - n_;
        sum += source[r * stride] * roots_(root);
      }
      out[i] = sum;
    });
  }

  int n_;
  Roots roots_;  // exp(-2 pi i k / n)
};

}  // namespace BelosWeighted::Details
