// The formulas are in Makhoul.hpp. Each FFT takes one complex block or two real ones, and works
// in scratch arrays that stay in cache, so a transform reads x once and writes y once.
#include "BelosWeighted/transform/FftwBlockDct.hpp"

#include <vector>

#include "BelosWeighted/transform/FftPlan.hpp"
#include "BelosWeighted/transform/Makhoul.hpp"
#include "BelosWeighted/transform/MakhoulLoops.hpp"

namespace BelosWeighted::Details {
namespace {

using Index = std::ptrdiff_t;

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
      Makhoul::reorder<Stride>(n_, xRe, xIm, reals(scratch.signal));
      plan_.execute(scratch.signal, scratch.spectrum);
      Makhoul::rotate<Stride>(n_, cosines_.data(), sines_.data(), reals(scratch.spectrum), yRe,
                              yIm);
    } else {
      Makhoul::rotateBack<Stride>(n_, cosines_.data(), sines_.data(), xRe, xIm,
                                  reals(scratch.signal));
      plan_.execute(scratch.signal, scratch.spectrum);
      Makhoul::reorderBack<Stride>(n_, reals(scratch.spectrum), yRe, yIm);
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
