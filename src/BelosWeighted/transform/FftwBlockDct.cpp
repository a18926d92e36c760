// The formulas are in Makhoul.hpp. Each FFT takes one complex block or two real ones, and works
// in scratch arrays that stay in cache, so a transform reads x once and writes y once.
#include "BelosWeighted/transform/FftwBlockDct.hpp"

#include <vector>

#include "BelosWeighted/transform/FftPlan.hpp"
#include "BelosWeighted/transform/Makhoul.hpp"

namespace BelosWeighted::Details {
namespace {

using Index = std::ptrdiff_t;

// In these loops entry j of the block is re[Stride * j] + i im[Stride * j], z interleaves real and
// imaginary parts, and phase(k) / 2 = c[k] - i s[k].

template <int Stride, class Real>
void reorder(Index n, const Real* __restrict re, const Real* __restrict im, Real* __restrict z) {
  for (Index j = 0; j < (n + 1) / 2; ++j) {
    z[2 * j] = re[Stride * 2 * j];
    z[2 * j + 1] = im[Stride * 2 * j];
  }
  for (Index j = 0; j < n / 2; ++j) {
    z[2 * (n - 1 - j)] = re[Stride * (2 * j + 1)];
    z[2 * (n - 1 - j) + 1] = im[Stride * (2 * j + 1)];
  }
}

template <int Stride, class Real>
void reorderBack(Index n, const Real* __restrict z, Real* __restrict re, Real* __restrict im) {
  for (Index j = 0; j < n / 2; ++j) {
    re[Stride * 2 * j] = z[2 * j];
    im[Stride * 2 * j] = z[2 * j + 1];
    re[Stride * (2 * j + 1)] = z[2 * (n - 1 - j)];
    im[Stride * (2 * j + 1)] = z[2 * (n - 1 - j) + 1];
  }
  if (n % 2 == 1) {
    re[Stride * (n - 1)] = z[n - 1];
    im[Stride * (n - 1)] = z[n];
  }
}

/// With m = n - k:  y[k] = c (Z[k] + Z[m]) - i s (Z[k] - Z[m]),
///                  y[m] = s (Z[k] + Z[m]) + i c (Z[k] - Z[m]).
template <int Stride, class Real>
void rotate(Index n, const Real* __restrict c, const Real* __restrict s, const Real* __restrict z,
            Real* __restrict re, Real* __restrict im) {
  re[0] = 2 * c[0] * z[0];
  im[0] = 2 * c[0] * z[1];
  for (Index k = 1; k <= n / 2; ++k) {
    const Index m = n - k;
    const Real sumRe = z[2 * k] + z[2 * m], sumIm = z[2 * k + 1] + z[2 * m + 1];
    const Real gapRe = z[2 * k] - z[2 * m], gapIm = z[2 * k + 1] - z[2 * m + 1];
    re[Stride * k] = c[k] * sumRe + s[k] * gapIm;
    im[Stride * k] = c[k] * sumIm - s[k] * gapRe;
    re[Stride * m] = s[k] * sumRe - c[k] * gapIm;
    im[Stride * m] = s[k] * sumIm + c[k] * gapRe;
  }
}

/// The transpose of rotate: Z[k] = p + i q and Z[m] = p - i q, where p = c y[k] + s y[m] and
/// q = c y[m] - s y[k].
template <int Stride, class Real>
void rotateBack(Index n, const Real* __restrict c, const Real* __restrict s,
                const Real* __restrict re, const Real* __restrict im, Real* __restrict z) {
  z[0] = 2 * c[0] * re[0];
  z[1] = 2 * c[0] * im[0];
  for (Index k = 1; k <= n / 2; ++k) {
    const Index m = n - k;
    const Real pRe = c[k] * re[Stride * k] + s[k] * re[Stride * m];
    const Real pIm = c[k] * im[Stride * k] + s[k] * im[Stride * m];
    const Real qRe = c[k] * re[Stride * m] - s[k] * re[Stride * k];
    const Real qIm = c[k] * im[Stride * m] - s[k] * im[Stride * k];
    z[2 * k] = pRe - qIm;
    z[2 * k + 1] = pIm + qRe;
    z[2 * m] = pRe + qIm;
    z[2 * m + 1] = pIm - qRe;
  }
}

template <class Real>
struct Scratch {
  explicit Scratch(Index n) : signal(n), spectrum(n) {}

  FftArray<Real> signal, spectrum;
};

template <class Real>
std::vector<Scratch<Real>> makeScratch(Index n, Index copies) {
  std::vector<Scratch<Real>> scratch;
  scratch.reserve(copies);
  for (Index i = 0; i < copies; ++i) scratch.emplace_back(n);
  return scratch;
}

}  // namespace

/// `count` blocks of length n that start at entry `first`.
template <class Real>
class FftwBlockDct<Real>::EqualBlocks {
 public:
  EqualBlocks(Index first, Index count, Index n, int components, int threads)
      : first_(first),
        count_(count),
        n_(n),
        isComplex_(components == 2),
        scratch_(makeScratch<Real>(n, std::min<Index>(threads, numFfts()))),
        // The DFT matrix is symmetric, so the transposed DCT uses the forward plan too.
        plan_(n, TransformDirection::Forward, scratch_[0].signal, scratch_[0].spectrum) {
    for (Index k = 0; k <= n / 2; ++k) {
      const auto phase = makhoulPhase<double>(k, n);
      cosines_.push_back(static_cast<Real>(phase.real() / 2));
      sines_.push_back(static_cast<Real>(-phase.imag() / 2));
    }
  }

  Index numFfts() const { return isComplex_ ? count_ : (count_ + 1) / 2; }

  /// Does the FFTs numbered from `begin` up to `end`, on behalf of this thread.
  void apply(TransformDirection direction, int thread, Index begin, Index end, const Real* x,
             Real* y) const {
    for (Index fft = begin; fft < end; ++fft) {
      const auto& scratch = scratch_[numFfts() == Index(scratch_.size()) ? fft : thread];
      const Index at = (isComplex_ ? 2 * first_ : first_) + 2 * n_ * fft;
      if (isComplex_) {
        transform<2>(direction, scratch, x + at, x + at + 1, y + at, y + at + 1);
      } else if (2 * fft + 1 < count_) {
        transform<1>(direction, scratch, x + at, x + at + n_, y + at, y + at + n_);
      } else {  // A block without a partner pairs with itself; the spent signal takes the copy.
        transform<1>(direction, scratch, x + at, x + at, y + at, reals(scratch.signal));
      }
    }
  }

 private:
  static Real* reals(const FftArray<Real>& array) { return reinterpret_cast<Real*>(array.data()); }

  template <int Stride>
  void transform(TransformDirection direction, const Scratch<Real>& scratch, const Real* xRe,
                 const Real* xIm, Real* yRe, Real* yIm) const {
    if (direction == TransformDirection::Forward) {
      reorder<Stride>(n_, xRe, xIm, reals(scratch.signal));
      plan_.execute(scratch.signal, scratch.spectrum);
      rotate<Stride>(n_, cosines_.data(), sines_.data(), reals(scratch.spectrum), yRe, yIm);
    } else {
      rotateBack<Stride>(n_, cosines_.data(), sines_.data(), xRe, xIm, reals(scratch.signal));
      plan_.execute(scratch.signal, scratch.spectrum);
      reorderBack<Stride>(n_, reals(scratch.spectrum), yRe, yIm);
    }
  }

  Index first_, count_, n_;
  bool isComplex_;
  std::vector<Scratch<Real>> scratch_;  // One for each thread or for each FFT, whichever is fewer.
  FftPlan<Real> plan_;
  std::vector<Real> cosines_, sines_;
};

template <class Real>
FftwBlockDct<Real>::FftwBlockDct(Index length, int components, int blockSize, int threads)
    : threads_(threads, length) {
  const Index count = length / blockSize, rest = length % blockSize;
  if (count > 0) {
    fullBlocks_ = std::make_unique<EqualBlocks>(0, count, blockSize, components, threads_.count());
  }
  if (rest > 0) lastBlock_ = std::make_unique<EqualBlocks>(length - rest, 1, rest, components, 1);
}

template <class Real>
FftwBlockDct<Real>::~FftwBlockDct() = default;

template <class Real>
void FftwBlockDct<Real>::apply(TransformDirection direction, const Real* x, Real* y) const {
  static const std::string label = "BelosWeighted::FftwBlockDct::apply";
  const Index numFfts = fullBlocks_ ? fullBlocks_->numFfts() : 0;
  threads_.forEachRange(label, numFfts, [&](int thread, Index begin, Index end) {
    if (fullBlocks_) fullBlocks_->apply(direction, thread, begin, end, x, y);
    // The first thread never has more full blocks than another.
    if (lastBlock_ && thread == 0) lastBlock_->apply(direction, 0, 0, 1, x, y);
  });
}

template class FftwBlockDct<double>;
template class FftwBlockDct<float>;

}  // namespace BelosWeighted::Details
