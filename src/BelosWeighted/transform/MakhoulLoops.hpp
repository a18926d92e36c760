// The passes over one block before and after its FFT; see Makhoul.hpp. Entry j of the block is
// re[Stride * j] + i im[Stride * j], z interleaves real and imaginary parts, and
// phase(k) / 2 = c[k] - i s[k]. For Stride 1, SIMD code does all but the end of each pass.
#pragma once

#include <cstddef>

#include "BelosWeighted/transform/Quad.hpp"

namespace BelosWeighted::Details::Makhoul {

using Index = std::ptrdiff_t;

/// z = the even entries ascending, then the odd ones descending.
template <int Stride, class Real>
BELOSWEIGHTED_AVX2_CLONE void reorder(Index n, const Real* re, const Real* im, Real* z) {
  Index j = 0;
#ifdef BELOSWEIGHTED_HAVE_QUAD
  using Lanes = typename Quad<Real>::Lanes;
  for (; Stride == 1 && j + 4 <= n; j += 4) {
    const Lanes a = quadAt(re + j).lanes, b = quadAt(im + j).lanes;
    quadAt(z + j).lanes = Lanes{a[0], b[0], a[2], b[2]};
    quadAt(z + 2 * n - 4 - j).lanes = Lanes{a[3], b[3], a[1], b[1]};
  }
#endif
  for (; j < n; ++j) {
    Real* const entry = z + (j % 2 == 0 ? j : 2 * n - 1 - j);
    entry[0] = re[Stride * j];
    entry[1] = im[Stride * j];
  }
}

/// The inverse of reorder.
template <int Stride, class Real>
BELOSWEIGHTED_AVX2_CLONE void reorderBack(Index n, const Real* z, Real* re, Real* im) {
  Index j = 0;
#ifdef BELOSWEIGHTED_HAVE_QUAD
  using Lanes = typename Quad<Real>::Lanes;
  for (; Stride == 1 && j + 4 <= n; j += 4) {
    const Lanes even = quadAt(z + j).lanes, odd = quadAt(z + 2 * n - 4 - j).lanes;
    quadAt(re + j).lanes = Lanes{even[0], odd[2], even[2], odd[0]};
    quadAt(im + j).lanes = Lanes{even[1], odd[3], even[3], odd[1]};
  }
#endif
  for (; j < n; ++j) {
    const Real* const entry = z + (j % 2 == 0 ? j : 2 * n - 1 - j);
    re[Stride * j] = entry[0];
    im[Stride * j] = entry[1];
  }
}

/// Entries k and m = n - k, for one k or for four.
template <class T>
struct Mirrored {
  T kRe, kIm, mRe, mIm;

  /// y[k] = c (Z[k] + Z[m]) - i s (Z[k] - Z[m]) and y[m] = s (Z[k] + Z[m]) + i c (Z[k] - Z[m]).
  void rotate(const T& c, const T& s) {
    const T sumRe = kRe + mRe, sumIm = kIm + mIm, gapRe = kRe - mRe, gapIm = kIm - mIm;
    kRe = c * sumRe + s * gapIm;
    kIm = c * sumIm - s * gapRe;
    mRe = s * sumRe - c * gapIm;
    mIm = s * sumIm + c * gapRe;
  }

  /// The transpose: Z[k] = p + i q and Z[m] = p - i q, for p = c y[k] + s y[m], q = c y[m] - s
  /// y[k].
  void rotateBack(const T& c, const T& s) {
    const T pRe = c * kRe + s * mRe, pIm = c * kIm + s * mIm;
    const T qRe = c * mRe - s * kRe, qIm = c * mIm - s * kIm;
    kRe = pRe - qIm;
    kIm = pIm + qRe;
    mRe = pRe + qIm;
    mIm = pIm - qRe;
  }
};

/// The coefficients from the spectrum z.
template <int Stride, class Real>
BELOSWEIGHTED_AVX2_CLONE void rotate(Index n, const Real* c, const Real* s, const Real* z, Real* re,
                                     Real* im) {
  re[0] = 2 * c[0] * z[0];
  im[0] = 2 * c[0] * z[1];
  Index k = 1;
#ifdef BELOSWEIGHTED_HAVE_QUAD
  using Lanes = typename Quad<Real>::Lanes;
  for (; Stride == 1 && k + 3 <= n / 2; k += 4) {
    const Index m = n - k - 3;
    const Lanes a = quadAt(z + 2 * k).lanes, b = quadAt(z + 2 * k + 4).lanes;
    const Lanes d = quadAt(z + 2 * m).lanes, e = quadAt(z + 2 * m + 4).lanes;
    Mirrored<Lanes> y{Lanes{a[0], a[2], b[0], b[2]}, Lanes{a[1], a[3], b[1], b[3]},
                      Lanes{e[2], e[0], d[2], d[0]}, Lanes{e[3], e[1], d[3], d[1]}};
    y.rotate(Lanes(quadAt(c + k).lanes), Lanes(quadAt(s + k).lanes));
    quadAt(re + k).lanes = y.kRe;
    quadAt(im + k).lanes = y.kIm;
    quadAt(re + m).lanes = Lanes{y.mRe[3], y.mRe[2], y.mRe[1], y.mRe[0]};
    quadAt(im + m).lanes = Lanes{y.mIm[3], y.mIm[2], y.mIm[1], y.mIm[0]};
  }
#endif
  for (; k <= n / 2; ++k) {
    const Index m = n - k;
    Mirrored<Real> y{z[2 * k], z[2 * k + 1], z[2 * m], z[2 * m + 1]};
    y.rotate(c[k], s[k]);
    re[Stride * k] = y.kRe;
    im[Stride * k] = y.kIm;
    re[Stride * m] = y.mRe;
    im[Stride * m] = y.mIm;
  }
}

/// The transpose of rotate.
template <int Stride, class Real>
BELOSWEIGHTED_AVX2_CLONE void rotateBack(Index n, const Real* c, const Real* s, const Real* re,
                                         const Real* im, Real* z) {
  z[0] = 2 * c[0] * re[0];
  z[1] = 2 * c[0] * im[0];
  Index k = 1;
#ifdef BELOSWEIGHTED_HAVE_QUAD
  using Lanes = typename Quad<Real>::Lanes;
  for (; Stride == 1 && k + 3 <= n / 2; k += 4) {
    const Index m = n - k - 3;
    const Lanes a = quadAt(re + m).lanes, b = quadAt(im + m).lanes;
    Mirrored<Lanes> y{quadAt(re + k).lanes, quadAt(im + k).lanes, Lanes{a[3], a[2], a[1], a[0]},
                      Lanes{b[3], b[2], b[1], b[0]}};
    y.rotateBack(Lanes(quadAt(c + k).lanes), Lanes(quadAt(s + k).lanes));
    quadAt(z + 2 * k).lanes = Lanes{y.kRe[0], y.kIm[0], y.kRe[1], y.kIm[1]};
    quadAt(z + 2 * k + 4).lanes = Lanes{y.kRe[2], y.kIm[2], y.kRe[3], y.kIm[3]};
    quadAt(z + 2 * m).lanes = Lanes{y.mRe[3], y.mIm[3], y.mRe[2], y.mIm[2]};
    quadAt(z + 2 * m + 4).lanes = Lanes{y.mRe[1], y.mIm[1], y.mRe[0], y.mIm[0]};
  }
#endif
  for (; k <= n / 2; ++k) {
    const Index m = n - k;
    Mirrored<Real> y{re[Stride * k], im[Stride * k], re[Stride * m], im[Stride * m]};
    y.rotateBack(c[k], s[k]);
    z[2 * k] = y.kRe;
    z[2 * k + 1] = y.kIm;
    z[2 * m] = y.mRe;
    z[2 * m + 1] = y.mIm;
  }
}

}  // namespace BelosWeighted::Details::Makhoul
