// Bailey's four steps for the DFT Z of Makhoul.hpp's reordering v. With n = n1 n2, j = j1 n2 + j2,
// k = k1 + n1 k2 and w_m = exp(-2 pi i / m),
//
//     Z[k] = sum_j2 w_n2^(j2 k2) T[k1, j2],    T[k1, j2] = w_n^(j2 k1) sum_j1 w_n1^(j1 k1) v[j].
//
// v is real. So one complex transform takes the columns j2 and n2 - 1 - j2, whose entries are
// neighbours in x. And only the rows k1 <= n1 / 2 are needed, since y[n - k] = -Im(phase(k) Z[k]).
// The inverse is the transpose: the same steps in reverse order.
#include "BelosWeighted/transform/FourStepDct.hpp"

#include "BelosWeighted/transform/Bluestein.hpp"

namespace BelosWeighted::Details {
namespace {

/// std::complex' own product guards against infinities, in a call.
template <class Real>
std::complex<Real> times(std::complex<Real> a, std::complex<Real> b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

template <class Real>
std::complex<Real> timesI(std::complex<Real> a) {
  return {-a.imag(), a.real()};
}

template <class Scratch>
std::vector<Scratch> makeScratch(int threads, int arrays, long long length) {
  std::vector<Scratch> all(threads);
  for (Scratch& scratch : all) {
    for (int i = 0; i < arrays; ++i) scratch.emplace_back(length);
  }
  return all;
}

}  // namespace

template <class Real>
bool FourStepDct<Real>::suits(long long n, int threads) {
  return n >= 16384 && middleFactor(n) >= 8 * threads;
}

template <class Real>
FourStepDct<Real>::FourStepDct(long long n, const HostThreads& threads)
    : n_(n),
      n2_(middleFactor(n)),
      n1_(n / n2_),
      rows_(n1_ / 2 + 1),
      threads_(threads),
      scratch_(makeScratch<Scratch>(threads.count(), Group::most + 1, n1_)),
      between_(rows_ * n2_),
      twiddles_(rows_ * n2_),
      phases_(rows_ * n2_),
      ofColumn_(n1_, TransformDirection::Forward, scratch_[0][1], scratch_[0][0]),
      ofRow_(n2_, TransformDirection::Forward, scratch_[0][1], scratch_[0][0]) {
  threads_.forEach("BelosWeighted::FourStepDct::tabulate", rows_ * n2_, [&](long long i) {
    twiddles_.data()[i] = Complex(halfTurns<double>(2 * (i / rows_) * (i % rows_), n) / 2.0);
    phases_.data()[i] = Complex(makhoulPhase<double>(i / n2_ + n1_ * (i % n2_), n));
  });
}

template <class Real>
long long FourStepDct<Real>::entryAt(long long j1, long long j2) const {
  return makhoulEntry(j1 * n2_ + j2, n_);
}

template <class Real>
void FourStepDct<Real>::columnsFrom(const Real* x, int stride, const Group& group) const {
  for (long long j1 = 0; j1 < n1_; ++j1) {
    for (int i = 0; i < group.count; ++i) {
      const long long j2 = group.first + i;
      group.scratch[i + 1].data()[j1] = {x[stride * entryAt(j1, j2)],
                                         x[stride * entryAt(j1, n2_ - 1 - j2)]};
    }
  }
  for (int i = 0; i < group.count; ++i) {
    ofColumn_.execute(group.scratch[i + 1], group.scratch[0]);
    const Complex* const z = group.scratch[0].data();
    const long long a = (group.first + i) * rows_, b = (n2_ - 1 - group.first - i) * rows_;
    for (long long k1 = 0; k1 < rows_; ++k1) {
      const Complex mirror = std::conj(z[k1 == 0 ? 0 : n1_ - k1]);
      between_.data()[a + k1] = times(z[k1] + mirror, twiddles_.data()[a + k1]);
      between_.data()[b + k1] = times(timesI(mirror - z[k1]), twiddles_.data()[b + k1]);
    }
  }
}

template <class Real>
void FourStepDct<Real>::rowsInto(Real* y, int stride, const Group& group) const {
  for (long long j2 = 0; j2 < n2_; ++j2) {
    for (int i = 0; i < group.count; ++i)
      group.scratch[i + 1].data()[j2] = between_.data()[j2 * rows_ + group.first + i];
  }
  for (int i = 0; i < group.count; ++i) ofRow_.execute(group.scratch[i + 1], group.scratch[i]);
  for (long long k2 = 0; k2 < n2_; ++k2) {
    for (int i = 0; i < group.count; ++i) {
      const long long k1 = group.first + i, k = k1 + n1_ * k2;
      const Complex value = times(phases_.data()[k1 * n2_ + k2], group.scratch[i].data()[k2]);
      y[stride * k] = value.real();
      if (hasMirror(k1)) y[stride * (n_ - k)] = -value.imag();
    }
  }
}

template <class Real>
void FourStepDct<Real>::rowsFrom(const Real* y, int stride, const Group& group) const {
  for (long long k2 = 0; k2 < n2_; ++k2) {
    for (int i = 0; i < group.count; ++i) {
      const long long k1 = group.first + i, k = k1 + n1_ * k2;
      const Complex value(y[stride * k], hasMirror(k1) ? y[stride * (n_ - k)] : 0);
      group.scratch[i + 1].data()[k2] = times(phases_.data()[k1 * n2_ + k2], value);
    }
  }
  for (int i = 0; i < group.count; ++i) ofRow_.execute(group.scratch[i + 1], group.scratch[i]);
  for (long long j2 = 0; j2 < n2_; ++j2) {
    for (int i = 0; i < group.count; ++i)
      between_.data()[j2 * rows_ + group.first + i] = group.scratch[i].data()[j2];
  }
}

template <class Real>
void FourStepDct<Real>::columnsInto(Real* x, int stride, const Group& group) const {
  for (int i = 0; i < group.count; ++i) {
    Complex* const z = group.scratch[i + 1].data();
    const long long a = (group.first + i) * rows_, b = (n2_ - 1 - group.first - i) * rows_;
    for (long long k1 = 0; k1 < rows_; ++k1) {
      const Complex u = times(between_.data()[a + k1], twiddles_.data()[a + k1]);
      const Complex v = times(between_.data()[b + k1], twiddles_.data()[b + k1]);
      const Complex mirror = std::conj(u) + timesI(std::conj(v));
      z[k1] = u + timesI(v);
      hasMirror(k1) ? z[n1_ - k1] = mirror : z[k1] += mirror;
    }
    ofColumn_.execute(group.scratch[i + 1], group.scratch[i]);
  }
  for (long long j1 = 0; j1 < n1_; ++j1) {
    for (int i = 0; i < group.count; ++i) {
      const long long j2 = group.first + i;
      x[stride * entryAt(j1, j2)] = group.scratch[i].data()[j1].real();
      x[stride * entryAt(j1, n2_ - 1 - j2)] = group.scratch[i].data()[j1].imag();
    }
  }
}

template <class Real>
template <class Work>
void FourStepDct<Real>::forEachGroup(long long count, const Work& work) const {
  static const std::string label = "BelosWeighted::FourStepDct::apply";
  threads_.forEachRange(label, count, [&](int thread, long long first, long long end) {
    for (; first < end; first += Group::most)
      work(Group{scratch_[thread], first, int(std::min<long long>(Group::most, end - first))});
  });
}

template <class Real>
void FourStepDct<Real>::apply(TransformDirection direction, const Real* x, Real* y,
                              int stride) const {
  const long long pairs = (n2_ + 1) / 2;  // The middle column pairs with itself.
  if (direction == TransformDirection::Forward) {
    forEachGroup(pairs, [&](const Group& group) { columnsFrom(x, stride, group); });
    forEachGroup(rows_, [&](const Group& group) { rowsInto(y, stride, group); });
  } else {
    forEachGroup(rows_, [&](const Group& group) { rowsFrom(x, stride, group); });
    forEachGroup(pairs, [&](const Group& group) { columnsInto(y, stride, group); });
  }
}

template class FourStepDct<double>;
template class FourStepDct<float>;

}  // namespace BelosWeighted::Details
