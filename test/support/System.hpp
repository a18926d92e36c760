// Small distributed systems, whose residuals the tests recompute without Tpetra's apply.
#pragma once

#include <gtest/gtest.h>
#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <complex>
#include <functional>
#include <random>
#include <vector>

#include "BelosWeighted/Config.hpp"
#include "support/Numbers.hpp"

namespace tests {

using Teuchos::RCP;
using Teuchos::rcp;
using Map = Tpetra::Map<>;
using Global = Map::global_ordinal_type;
template <class Scalar>
using MultiVector = Tpetra::MultiVector<Scalar>;
template <class Scalar>
using Operator = Tpetra::Operator<Scalar>;

#ifdef TESTS_OTHER_SCALARS
using Scalars = testing::Types<std::complex<double>, float>;
#else
template <class Ignored, class... Types>
using TypesAfterFirst = testing::Types<Types...>;
#define BELOSWEIGHTED_AFTER_COMMA(Scalar) , Scalar
using Scalars = TypesAfterFirst<void BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_AFTER_COMMA)>;
#endif

/// A sparse matrix that every rank holds whole.
template <class Scalar>
using Rows = std::vector<std::vector<std::pair<Global, Scalar>>>;

template <class Scalar = double>
Rows<Scalar> tridiagonal(int n, Scalar below, Scalar diagonal, Scalar above) {
  Rows<Scalar> rows(n);
  for (int i = 0; i < n; ++i) {
    if (i > 0) rows[i].emplace_back(i - 1, below);
    rows[i].emplace_back(i, diagonal);
    if (i + 1 < n) rows[i].emplace_back(i + 1, above);
  }
  return rows;
}

/// tridiag(-1.1, 2 + shift, -0.9); in complex arithmetic the shift has an imaginary part too.
template <class Scalar = double>
Rows<Scalar> convection(int n = 100, double shift = 0) {
  return tridiagonal<Scalar>(n, -1.1, number<Scalar>(2 + shift, shift), -0.9);
}

template <class Scalar = double>
Rows<Scalar> diagonal(const std::vector<Scalar>& entries) {
  Rows<Scalar> rows;
  for (const Scalar entry : entries) rows.push_back({{Global(rows.size()), entry}});
  return rows;
}

/// -Laplacian + wind d/dx on an n by n grid, times h^2.
inline Rows<double> grid(int n, double wind) {
  Rows<double> rows(n * n);
  const double drift = wind / (2 * (n + 1));
  for (int i = 0; i < n * n; ++i) {
    rows[i].emplace_back(i, 4);
    if (i % n > 0) rows[i].emplace_back(i - 1, -1 - drift);
    if (i % n + 1 < n) rows[i].emplace_back(i + 1, -1 + drift);
    if (i >= n) rows[i].emplace_back(i - n, -1);
    if (i + n < n * n) rows[i].emplace_back(i + n, -1);
  }
  return rows;
}

inline RCP<const Map> uniformMap(std::size_t n) {
  return rcp(new Map(n, 0, Tpetra::getDefaultComm()));
}

template <class Scalar>
RCP<MultiVector<Scalar>> scatter(const RCP<const Map>& map,
                                 const std::vector<std::vector<Scalar>>& columns) {
  const auto vectors = rcp(new MultiVector<Scalar>(map, columns.size()));
  const auto view = vectors->getLocalViewHost(Tpetra::Access::OverwriteAll);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (std::size_t i = 0; i < view.extent(0); ++i) {
      view(i, j) = columns[j][map->getGlobalElement(i)];
    }
  }
  return vectors;
}

/// Column j, whole, on every rank.
template <class Scalar>
std::vector<Scalar> gather(const MultiVector<Scalar>& vectors, int j = 0) {
  using Real = RealOf<Scalar>;
  std::vector<Scalar> mine(vectors.getGlobalLength()), all(mine.size());
  const auto data = vectors.getData(j);
  for (std::size_t i = 0; i < vectors.getLocalLength(); ++i) {
    mine[vectors.getMap()->getGlobalElement(i)] = data[i];
  }
  if (!vectors.getMap()->isDistributed()) return mine;
  Teuchos::reduceAll<int, Real>(*vectors.getMap()->getComm(), Teuchos::REDUCE_SUM,
                                mine.size() * (Teuchos::ScalarTraits<Scalar>::isComplex ? 2 : 1),
                                reinterpret_cast<Real*>(mine.data()),
                                reinterpret_cast<Real*>(all.data()));
  return all;
}

template <class Scalar>
RCP<Tpetra::CrsMatrix<Scalar>> distribute(const Rows<Scalar>& rows, const RCP<const Map>& map) {
  std::size_t longest = 1;
  for (const auto& row : rows) longest = std::max(longest, row.size());
  const auto matrix = rcp(new Tpetra::CrsMatrix<Scalar>(map, longest));
  for (Global i = 0; i < Global(rows.size()); ++i) {
    if (!map->isNodeGlobalElement(i)) continue;
    for (const auto& [j, value] : rows[i]) matrix->insertGlobalValues(i, 1, &value, &j);
  }
  matrix->fillComplete();
  return matrix;
}

/// The 2-norm, summed in long double so that neither 1e-150 nor 1e150 is a problem.
template <class Scalar>
double norm(const std::vector<Scalar>& x) {
  long double sum = 0;
  for (const Scalar entry : x) sum += std::norm(std::complex<long double>(entry));
  return std::sqrt(sum);
}

template <class Scalar>
std::vector<Scalar> minus(std::vector<Scalar> x, const std::vector<Scalar>& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] -= y[i];
  return x;
}

template <class Scalar>
double relativeDifference(const std::vector<Scalar>& x, const std::vector<Scalar>& reference) {
  return norm(minus(x, reference)) / norm(reference);
}

template <class Scalar>
std::vector<Scalar> times(const Rows<Scalar>& rows, const std::vector<Scalar>& x) {
  std::vector<Scalar> y(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [j, value] : rows[i]) y[i] += value * x[j];
  }
  return y;
}

/// An operator given by a function of (x, y) that sets y.
template <class Scalar = double>
class FunctionOperator : public Operator<Scalar> {
 public:
  using Function = std::function<void(const MultiVector<Scalar>&, MultiVector<Scalar>&)>;

  FunctionOperator(const RCP<const Map>& map, Function function)
      : map_(map), function_(std::move(function)) {}

  RCP<const Map> getDomainMap() const override { return map_; }
  RCP<const Map> getRangeMap() const override { return map_; }
  void apply(const MultiVector<Scalar>& x, MultiVector<Scalar>& y, Teuchos::ETransp, Scalar,
             Scalar) const override {
    function_(x, y);
  }

 private:
  RCP<const Map> map_;
  Function function_;
};

}  // namespace tests
