// Stock Belos as a yardstick, and the operators that applications bring.
#pragma once

#include <numeric>

#include "support/DenseReference.hpp"
#include "support/Files.hpp"

namespace tests {

inline const auto bothMethods = testing::Values(Method::WeightedGmres, Method::WeightedGcrodr);

struct StockResult {
  bool converged;
  int iterations;
};

/// Solves the problem with stock GMRES from its present x, and puts that x back.
inline StockResult solveWithStock(const RCP<Problem<>>& problem, const ParameterList& list = {}) {
  const MultiVector<double> guess(*problem->getLHS(), Teuchos::Copy);
  const auto stock = Factory<>().create("GMRES", Teuchos::parameterList(list));
  problem->setProblem();
  stock->setProblem(problem);
  const StockResult result{stock->solve() == Belos::Converged, stock->getNumIters()};
  problem->getLHS()->assign(guess);
  problem->setProblem();
  return result;
}

/// Counts the calls of an operator, and their columns.
template <class Scalar = double>
struct Counted : Operator<Scalar> {
  explicit Counted(RCP<const Operator<Scalar>> inner) : inner(std::move(inner)) {}

  RCP<const Map> getDomainMap() const override { return inner->getDomainMap(); }
  RCP<const Map> getRangeMap() const override { return inner->getRangeMap(); }
  void apply(const MultiVector<Scalar>& x, MultiVector<Scalar>& y, Teuchos::ETransp mode,
             Scalar alpha, Scalar beta) const override {
    ++calls;
    columns += x.getNumVectors();
    inner->apply(x, y, mode, alpha, beta);
  }

  RCP<const Operator<Scalar>> inner;
  mutable int calls = 0;
  mutable int columns = 0;
};

template <class Scalar>
RCP<Counted<Scalar>> counted(const RCP<Tpetra::CrsMatrix<Scalar>>& matrix) {
  return rcp(new Counted<Scalar>(matrix));
}

/// The inverse, as a full matrix.
template <class Scalar>
Rows<Scalar> inverseOf(const Rows<Scalar>& a) {
  Matrix<Scalar> dense = toDense(a);
  const int n = a.size();
  std::vector<int> pivots(n);
  std::vector<Scalar> work(n);
  int info = 0;
  Teuchos::LAPACK<int, Scalar>().GETRF(n, n, dense.values(), n, pivots.data(), &info);
  Teuchos::LAPACK<int, Scalar>().GETRI(n, dense.values(), n, pivots.data(), work.data(), n, &info);
  Rows<Scalar> inverse(n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) inverse[i].emplace_back(j, dense(i, j));
  }
  return inverse;
}

inline Rows<double> shifted(Rows<double> a, double shift) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (auto& [j, value] : a[i]) value += j == Global(i) ? shift : 0;
  }
  return a;
}

/// The graph Laplacian of an n by n grid, whose null space is the constants.
inline Rows<double> neumannGrid(int n) {
  Rows<double> rows = grid(n, 0);
  for (auto& row : rows) row.front().second = row.size() - 1.0;
  return rows;
}

inline double mean(const std::vector<double>& v) {
  return std::accumulate(v.begin(), v.end(), 0.0) / v.size();
}

inline std::vector<double> withZeroMean(std::vector<double> v) {
  const double average = mean(v);
  for (double& entry : v) entry -= average;
  return v;
}

inline bool hasNote(const BelosWeighted::SolveReport& report, const std::string& words) {
  const auto isIt = [&](const std::string& note) { return note.find(words) != std::string::npos; };
  return std::any_of(report.notes.begin(), report.notes.end(), isIt);
}

}  // namespace tests
