// The paper's own W-GMRES-DR, on whole vectors.
#pragma once

#include "support/DenseReference.hpp"

namespace tests {
namespace paper_form {

using Real = Matrix<double>;

inline Real multiply(const Real& a, const Real& b, Teuchos::ETransp op = Teuchos::NO_TRANS) {
  Real c(op == Teuchos::NO_TRANS ? a.numRows() : a.numCols(), b.numCols());
  c.multiply(op, Teuchos::NO_TRANS, 1, a, b, 0);
  return c;
}

inline Real corner(const Real& a, int rows, int columns) {
  return Real(Teuchos::Copy, a, rows, columns);
}

inline Real columnOf(std::vector<double> v) {
  return Real(Teuchos::Copy, v.data(), v.size(), v.size(), 1);
}

/// Keeps A V_k = V_{k+1} H.
class PaperGmresDr {
 public:
  PaperGmresDr(const Rows<double>& a, const std::vector<double>& b)
      : x(b.size()), a_(a), b_(b), v_(columnOf(b)), h_(1, 0) {}

  void cycle(int newVectors, int kept) {
    const auto r = minus(b_, times(a_, x));
    w_ = residualWeights(r);
    changeInnerProduct();
    for (int step = 0; step < newVectors; ++step) arnoldiStep();
    const int m = h_.numCols();
    Real c = products(columnOf(r));
    const Real y = columnOf(leastSquares(h_, {c[0], c[0] + m + 1}));
    const Real update = multiply(corner(v_, v_.numRows(), m), y);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += update(i, 0);
    c -= multiply(h_, y);
    deflate(kept, c);
  }

  std::vector<double> x;
  std::vector<std::complex<double>> values;

 private:
  /// V* W Y.
  Real products(Real y) const {
    for (int j = 0; j < y.numCols(); ++j) {
      for (int i = 0; i < y.numRows(); ++i) y(i, j) *= w_[i];
    }
    return multiply(v_, y, Teuchos::TRANS);
  }

  /// V* W V = R* R; V <- V R^-1; H <- R H R_k^-1.
  void changeInnerProduct() {
    Real r = products(v_);
    const int size = r.numRows();
    int info = 0;
    lapack_.POTRF('U', size, r.values(), size, &info);
    for (int j = 0; j < size; ++j) std::fill(r[j] + j + 1, r[j] + size, 0);
    Real inverse = r;
    lapack_.TRTRI('U', 'N', size, inverse.values(), size, &info);
    v_ = multiply(v_, inverse);
    if (size > 1) h_ = multiply(multiply(r, h_), corner(inverse, size - 1, size - 1));
  }

  void arnoldiStep() {
    const int j = h_.numCols();
    Real z = columnOf(times(a_, {v_[j], v_[j] + v_.numRows()}));
    h_.reshape(j + 2, j + 1);
    for (int pass = 0; pass < 2; ++pass) {
      const Real c = products(z);
      z -= multiply(v_, c);
      for (int i = 0; i <= j; ++i) h_(i, j) += c(i, 0);
    }
    for (int i = 0; i < z.numRows(); ++i) h_(j + 1, j) += w_[i] * z(i, 0) * z(i, 0);
    h_(j + 1, j) = std::sqrt(h_(j + 1, j));
    v_.reshape(v_.numRows(), j + 2);
    for (int i = 0; i < z.numRows(); ++i) v_(i, j + 1) = z(i, 0) / h_(j + 1, j);
  }

  /// The smallest pairs of H* H g = theta H_m* g, as columns of m + 1 rows.
  Real harmonicRitzVectors(int kept) {
    const int m = h_.numCols();
    Real left = multiply(h_, h_, Teuchos::TRANS), right(corner(h_, m, m), Teuchos::TRANS), g(m, m);
    std::vector<double> re(m), im(m), beta(m), work(64 * m);
    int info = 0;
    lapack_.GGEV('N', 'V', m, left.values(), m, right.values(), m, re.data(), im.data(),
                 beta.data(), nullptr, 1, g.values(), m, work.data(), work.size(), &info);
    const auto value = [&](int j) { return std::complex<double>(re[j], im[j]) / beta[j]; };
    std::vector<double> sizes(m);
    for (int j = 0; j < m; ++j) sizes[j] = std::abs(value(j));
    std::nth_element(sizes.begin(), sizes.begin() + kept - 1, sizes.end());
    values.clear();
    Real chosen(m + 1, kept + 1);
    for (int j = 0; j < m; ++j) {
      if (std::abs(value(j)) > sizes[kept - 1] * (1 + 1e-10)) continue;
      std::copy_n(g[j], m, chosen[values.size()]);
      values.push_back(value(j));
    }
    return corner(chosen, m + 1, values.size());
  }

  /// Morgan's restart: P spans the harmonic Ritz vectors, then the residual's coefficients.
  void deflate(int kept, const Real& residual) {
    Real p = harmonicRitzVectors(kept);
    const int rows = p.numRows(), k = p.numCols();
    p.reshape(rows, k + 1);
    std::copy_n(residual[0], rows, p[k]);
    std::vector<double> tau(rows), work(64 * rows);
    int info = 0;
    lapack_.GEQRF(rows, k + 1, p.values(), rows, tau.data(), work.data(), work.size(), &info);
    lapack_.ORGQR(rows, k + 1, k + 1, p.values(), rows, tau.data(), work.data(), work.size(),
                  &info);
    h_ = multiply(p, multiply(h_, corner(p, rows - 1, k)), Teuchos::TRANS);
    v_ = multiply(v_, p);
  }

  Teuchos::LAPACK<int, double> lapack_;
  Rows<double> a_;
  std::vector<double> b_;
  std::vector<double> w_;
  Real v_;
  Real h_;
};

}  // namespace paper_form

using paper_form::PaperGmresDr;

}  // namespace tests
