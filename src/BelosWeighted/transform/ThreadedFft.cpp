// With j = j1 n2 + j2 and k = k1 + n1 k2, and w_m = exp(-2 pi i / m),
//
//     X[k] = sum_j2 w_n2^(j2 k2) w_n^(j2 k1) sum_j1 w_n1^(j1 k1) x[j].
//
// The backward transform is the forward one between two conjugations.
#include "BelosWeighted/transform/ThreadedFft.hpp"

#include "BelosWeighted/transform/Makhoul.hpp"

namespace BelosWeighted::Details {
namespace {

/// std::complex' own product guards against infinities, in a call.
template <class Real>
std::complex<Real> times(std::complex<Real> a, std::complex<Real> b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

template <bool isWanted, class Complex>
Complex conjugateIf(Complex value) {
  return isWanted ? std::conj(value) : value;
}

}  // namespace

long long middleFactor(long long n) {
  auto factor = static_cast<long long>(std::sqrt(static_cast<double>(n)));
  while (n % factor != 0) --factor;
  return factor;
}

template <class Real>
ThreadedFft<Real>::ThreadedFft(long long n, const HostThreads& threads)
    : n1_(middleFactor(n)),
      n2_(n / n1_),
      threads_(threads),
      scratch_(makeScratch(threads.count(), n2_)),
      twiddles_(n),
      first_(n1_, TransformDirection::Forward, scratch_[0].columns[1], scratch_[0].columns[0]),
      second_(n2_, TransformDirection::Forward, scratch_[0].columns[1], scratch_[0].columns[0]) {
  threads_.forEach("BelosWeighted::ThreadedFft::twiddles", n, [&](long long i) {
    twiddles_.data()[i] = Complex(halfTurns<double>(2 * (i / n1_) * (i % n1_), n));
  });
}

template <class Real>
auto ThreadedFft<Real>::makeScratch(int threads, long long length) -> std::vector<Scratch> {
  std::vector<Scratch> all(threads);
  for (Scratch& scratch : all) {
    for (int i = 0; i <= group; ++i) scratch.columns.emplace_back(length);
  }
  return all;
}

template <class Real>
template <bool isBackward>
void ThreadedFft<Real>::transformColumns(int thread, long long first, long long end,
                                         const Complex* in, Complex* out) const {
  const auto& columns = scratch_[thread].columns;
  const int count = std::min<long long>(group, end - first);
  for (long long j1 = 0; j1 < n1_; ++j1) {
    for (int i = 0; i < count; ++i)
      columns[i + 1].data()[j1] = conjugateIf<isBackward>(in[j1 * n2_ + first + i]);
  }
  for (int i = 0; i < count; ++i) {
    first_.execute(columns[i + 1], columns[0]);
    const long long at = (first + i) * n1_;
    const Complex *sums = columns[0].data(), *twiddles = twiddles_.data() + at;
    for (long long k1 = 0; k1 < n1_; ++k1) out[at + k1] = times(sums[k1], twiddles[k1]);
  }
}

template <class Real>
template <bool isBackward>
void ThreadedFft<Real>::transformRows(int thread, long long first, long long end,
                                      Complex* data) const {
  const auto& columns = scratch_[thread].columns;
  const int count = std::min<long long>(group, end - first);
  for (long long j2 = 0; j2 < n2_; ++j2) {
    for (int i = 0; i < count; ++i) columns[i + 1].data()[j2] = data[j2 * n1_ + first + i];
  }
  for (int i = 0; i < count; ++i) second_.execute(columns[i + 1], columns[i]);
  for (long long k2 = 0; k2 < n2_; ++k2) {
    for (int i = 0; i < count; ++i)
      data[k2 * n1_ + first + i] = conjugateIf<isBackward>(columns[i].data()[k2]);
  }
}

template <class Real>
void ThreadedFft<Real>::execute(TransformDirection direction, const FftArray<Real>& in,
                                const FftArray<Real>& out) const {
  static const std::string columnLabel = "BelosWeighted::ThreadedFft::columns";
  static const std::string rowLabel = "BelosWeighted::ThreadedFft::rows";
  const bool isBackward = direction == TransformDirection::Backward;
  threads_.forEachRange(columnLabel, n2_, [&](int thread, long long j2, long long end) {
    for (; j2 < end; j2 += group) {
      isBackward ? transformColumns<true>(thread, j2, end, in.data(), out.data())
                 : transformColumns<false>(thread, j2, end, in.data(), out.data());
    }
  });
  threads_.forEachRange(rowLabel, n1_, [&](int thread, long long k1, long long end) {
    for (; k1 < end; k1 += group) {
      isBackward ? transformRows<true>(thread, k1, end, out.data())
                 : transformRows<false>(thread, k1, end, out.data());
    }
  });
}

template class ThreadedFft<double>;
template class ThreadedFft<float>;

}  // namespace BelosWeighted::Details
