// Textbook statements of the methods, on whole vectors. They share no code with the library.
#pragma once

#include <Teuchos_LAPACK.hpp>
#include <Teuchos_SerialDenseMatrix.hpp>

#include "support/System.hpp"

namespace tests {

template <class Scalar>
using Matrix = Teuchos::SerialDenseMatrix<int, Scalar>;

/// max((|r_i| / max |r|)^power, floor).
template <class Scalar>
std::vector<double> residualWeights(const std::vector<Scalar>& r, double power = 1,
                                    double floor = 1e-10) {
  double largest = 0;
  for (const Scalar entry : r) largest = std::max<double>(largest, std::abs(entry));
  std::vector<double> weights;
  weights.reserve(r.size());
  for (const Scalar entry : r) {
    weights.push_back(std::max(std::pow(std::abs(entry) / largest, power), floor));
  }
  return weights;
}

/// The y that minimises ||t - G y||_2, by Householder QR.
template <class Scalar>
std::vector<Scalar> leastSquares(Matrix<Scalar> g, std::vector<Scalar> t) {
  std::vector<Scalar> work(64 * g.numRows());
  int info = 0;
  Teuchos::LAPACK<int, Scalar>().GELS('N', g.numRows(), g.numCols(), 1, g.values(), g.stride(),
                                      t.data(), t.size(), work.data(), work.size(), &info);
  EXPECT_EQ(info, 0);
  t.resize(g.numCols());
  return t;
}

template <class Scalar>
Matrix<Scalar> toDense(const Rows<Scalar>& rows) {
  Matrix<Scalar> a(rows.size(), rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [j, value] : rows[i]) a(i, j) += value;
  }
  return a;
}

/// The d in the span of `search` that minimises ||r - A d||_W, for W = Q diag(w) Q*, where
/// `toBasis` applies Q*.
template <class Scalar, class Transform>
std::vector<Scalar> bestUpdate(const Rows<Scalar>& a, const std::vector<Scalar>& r,
                               const std::vector<std::vector<Scalar>>& search,
                               const std::vector<double>& w, const Transform& toBasis) {
  const auto weigh = [&](const std::vector<Scalar>& v) {
    std::vector<Scalar> result = toBasis(v);
    for (std::size_t i = 0; i < v.size(); ++i) result[i] *= RealOf<Scalar>(std::sqrt(w[i]));
    return result;
  };
  Matrix<Scalar> g(r.size(), search.size());
  for (int j = 0; j < g.numCols(); ++j) {
    const auto image = weigh(times(a, search[j]));
    std::copy(image.begin(), image.end(), g[j]);
  }
  const auto y = leastSquares(g, weigh(r));
  std::vector<Scalar> d(r.size());
  for (std::size_t j = 0; j < y.size(); ++j) {
    for (std::size_t i = 0; i < d.size(); ++i) d[i] += y[j] * search[j][i];
  }
  return d;
}

/// x after some cycles of W-GMRES(m) that also search the last l updates, in the monomial basis.
template <class Scalar, class Weigh, class Transform>
std::vector<Scalar> denseWeightedGmres(const Rows<Scalar>& a, const std::vector<Scalar>& b, int m,
                                       std::size_t l, int cycles, const Weigh& weightsOf,
                                       const Transform& toBasis) {
  std::vector<Scalar> x(b.size());
  std::vector<std::vector<Scalar>> past;
  for (int cycle = 0; cycle < cycles; ++cycle) {
    const auto r = minus(b, times(a, x));
    std::vector<std::vector<Scalar>> search = {r};
    for (int j = 1; j < m; ++j) search.push_back(times(a, search.back()));
    search.insert(search.end(), past.begin(), past.end());
    const auto d = bestUpdate(a, r, search, weightsOf(toBasis(r)), toBasis);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += d[i];
    past.insert(past.begin(), d);
    past.resize(std::min(past.size(), l));
  }
  return x;
}

inline const auto unchanged = [](const auto& v) { return v; };

/// The orthonormal DCT-II of each block, by its defining sum.
template <class Scalar>
std::vector<Scalar> cosineSum(const std::vector<Scalar>& x, std::size_t block) {
  std::vector<Scalar> y(x.size());
  for (std::size_t first = 0; first < x.size(); first += block) {
    const std::size_t n = std::min(block, x.size() - first);
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t i = 0; i < n; ++i) {
        const double cosine = std::cos(std::acos(-1.0) * k * (2 * i + 1) / (2 * n));
        y[first + k] += RealOf<Scalar>(std::sqrt((k == 0 ? 1.0 : 2.0) / n) * cosine) * x[first + i];
      }
    }
  }
  return y;
}

}  // namespace tests
