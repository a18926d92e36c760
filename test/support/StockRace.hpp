// Compares iteration counts with those of Belos' own solvers, on the same right-hand side.
#pragma once

#include "solve/Preconditioners.hpp"
#include "support/Files.hpp"

namespace tests {

struct Contender {
  int iterations(const RCP<Tpetra::CrsMatrix<double>>& a, int limit,
                 const RCP<const Operator<double>>& right = {}) const {
    ParameterList limited = list;
    limited.set("Maximum Iterations", limit).set("Maximum Restarts", limit);
    return iterationsToSolve<double>(a, name, limited, 0, right);
  }

  std::string name;
  ParameterList list;
};

/// A polynomial takes more iterations, of a cheaper kind, so counts cannot judge it.
inline Contender defaultSolver() {
  return {"Weighted GCRODR", ParameterList().set("Polynomial Degree", 0)};
}

inline Contender automaticGmres10() {
  return {"Weighted GMRES", shapeList(10, 0, 0, "Auto").set("Transform", "Auto")};
}

inline Contender stockGmres(int restart) {
  return {"GMRES", ParameterList().set("Num Blocks", restart)};
}

/// It searches 30 vectors in a cycle, as the default solver does.
inline Contender stockGcrodr() {
  return {"GCRODR", ParameterList().set("Num Blocks", 20).set("Num Recycled Blocks", 10)};
}

struct StockRace {
  static constexpr int iterationLimit = 20000;

  /// Our count over stock's, or infinity if we fail. Stock is stopped once it has taken four times
  /// our count, which can only raise the ratio.
  double ratio(const std::string& problem) const {
    const auto a = load(problem);
    RCP<const Operator<double>> right;
    if (usesIlu) right = wgmres::makeIlu<double>(a);
    const int count = ours.iterations(a, iterationLimit, right);
    if (count == unsolved) return std::numeric_limits<double>::infinity();
    const int baseline = std::min(stock.iterations(a, 4 * count, right), 4 * count);
    std::cout << problem << ": " << count << " against " << baseline << '\n';
    return double(count) / baseline;
  }

  /// Bounds the ratio on each problem, and the geometric mean of the ratios.
  void expectRatios(const std::vector<std::string>& problems, double worst, double mean) const {
    double product = 1;
    for (const std::string& problem : problems) {
      const double value = ratio(problem);
      EXPECT_LE(value, worst) << problem;
      product *= value;
    }
    EXPECT_LE(std::pow(product, 1.0 / problems.size()), mean);
  }

  Contender ours;
  Contender stock;
  bool usesIlu = false;
};

}  // namespace tests
