// An application that keeps one manager under a stock name, on stock's side or on ours.
#pragma once

#include "stock/Support.hpp"
#include "support/Applications.hpp"

namespace tests {

using Column = std::vector<double>;
using MV = MultiVector<double>;

#ifdef WGMRES_HAVE_IFPACK2
inline constexpr bool hasIfpack2 = true;
#else
inline constexpr bool hasIfpack2 = false;
#endif

/// Five points on an n by n grid: 4 + shift on the diagonal, and -1 -+ wind to the west and east.
inline Rows<double> fivePoint(int n, double wind, double shift) {
  return shifted(grid(n, wind * 2 * (n + 1)), shift);
}

inline Rows<double> inverseDiagonal(const Rows<double>& a) {
  Column entries;
  for (const auto& row : a) entries.push_back(1 / row.front().second);
  return diagonal(entries);
}

/// Smooth in time, and rough in space.
inline Column relatedRhs(std::size_t n, double time) {
  Column b = randomVector(n);
  for (std::size_t i = 0; i < n; ++i) b[i] += 5 * std::sin(7.0 * i / n + 0.02 * time);
  return b;
}

inline ParameterList listWith(double tolerance, int limit = 1000) {
  return ParameterList().set("Convergence Tolerance", tolerance).set("Maximum Iterations", limit);
}

struct Application {
  explicit Application(Side side, const ParameterList& list = {}, const std::string& name = "GMRES")
      : solver(create(side, name, list)), problem(new Problem<>) {}

  void setMatrix(const Rows<double>& a, const RCP<const Map>& on = {}) {
    rows = a;
    if (!on.is_null() || map.is_null()) map = on.is_null() ? uniformMap(a.size()) : on;
    matrix = distribute(a, map);
    problem = rcp(new Problem<>);
    problem->setOperator(matrix);
  }

  /// An empty guess is zero.
  bool solve(const std::vector<Column>& rhs, const std::vector<Column>& guess = {}) {
    b = rhs;
    solution = guess.empty() ? rcp(new MV(map, b.size())) : scatter(map, guess);
    problem->setProblem(solution, scatter(map, b));
    solver->setProblem(problem);
    return solver->solve() == Belos::Converged;
  }

  Column x(int j = 0) const { return gather(*solution, j); }
  Column residual(int j = 0) const { return minus(b[j], times(rows, x(j))); }
  double relativeResidual(int j = 0) const { return norm(residual(j)) / norm(b[j]); }
  int steps() const { return solver->getNumIters(); }
  const BelosWeighted::SolveReport& report() const {
    return dynamic_cast<OurSolver&>(*solver).getReport();
  }

  RCP<Solver> solver;
  RCP<Problem<>> problem;
  Rows<double> rows;
  RCP<const Map> map;
  RCP<Tpetra::CrsMatrix<double>> matrix;
  std::vector<Column> b;
  RCP<MV> solution;
};

}  // namespace tests
