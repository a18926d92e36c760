// Compares the iteration counts of the paper's methods with reference figures.
//
// The paper's counts are for one right-hand side, or a mean of ten runs for random weights. The
// oracle is an independent NumPy statement of the methods; its counts are medians over five
// right-hand sides, as all of ours are. Rounding alone moves a weighted count by about a tenth.
#pragma once

#include "support/Files.hpp"

namespace tests {

using MatrixPtr = RCP<Tpetra::CrsMatrix<double>>;

struct Band {
  int lowest() const { return (1 - margin) * count; }
  int highest() const { return (1 + margin) * count; }

  const char* source;
  int count;
  double margin;
};

inline Band paper(int count, double margin) {
  return {"the paper", count, margin};
}

inline Band oracle(int count, double margin) {
  return {"the oracle", count, margin};
}

/// With Num Blocks set, this makes "Weighted GMRES" the paper's method exactly.
inline ParameterList unguarded(ParameterList list) {
  return list.set("Stagnation Guard", false);
}

inline ParameterList deflated(int krylov, int recycled) {
  return unguarded(shapeList(krylov, recycled, 0, "None"));
}

inline ParameterList gmres(int restart) {
  return deflated(restart, 0);
}

inline ParameterList weighted(ParameterList list, double power = 1) {
  return list.set("Weighting", "Residual").set("Weight Power", power);
}

inline int medianCount(const MatrixPtr& a, const ParameterList& method) {
  return medianIterations<double>(a, "Weighted GMRES", method);
}

inline void expectCount(const MatrixPtr& a, const ParameterList& method, const Band& band) {
  const int median = medianCount(a, method);
  if (a->getComm()->getRank() == 0) {
    std::cout << median << " against " << band.count << " of " << band.source << '\n';
  }
  EXPECT_GE(median, band.lowest()) << method;
  EXPECT_LE(median, band.highest()) << method;
}

/// Whether a claim holds for most of the right-hand sides. It stops once that is decided.
inline bool holdsForMost(const std::function<bool(int seed)>& claim) {
  int held = 0;
  for (int seed = 0; seed < rightHandSides && 2 * held < rightHandSides; ++seed) {
    held += claim(seed);
  }
  return 2 * held > rightHandSides;
}

inline bool takesMoreThan(const MatrixPtr& a, ParameterList method, int seed, int iterations) {
  method.set("Maximum Iterations", iterations);
  return iterationsToSolve<double>(a, "Weighted GMRES", method, seed) == unsolved;
}

/// The median must exceed `iterations`.
inline void expectMoreThan(const MatrixPtr& a, const ParameterList& method, int iterations) {
  EXPECT_TRUE(holdsForMost([&](int seed) { return takesMoreThan(a, method, seed, iterations); }))
      << "Solved within " << iterations << " by\n"
      << method;
}

/// The method's count must lie in the band, and the count without its weights above it.
inline void expectGain(const MatrixPtr& a, ParameterList method, const Band& band) {
  expectCount(a, method, band);
  expectMoreThan(a, method.set("Weighting", "None"), band.highest());
}

/// Solves for b_i = sin(i^2) without weights, and returns our history.
inline std::vector<double> expectToFollowStockGcrodr(const MatrixPtr& a, int krylov, int recycled) {
  std::vector<double> entries(a->getGlobalNumRows());
  for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = std::sin((i + 1.0) * (i + 1.0));
  const auto b = scatter<double>(a->getRangeMap(), {entries});
  const auto residualOf = [&](auto& solver) {
    const auto x = rcp(new MultiVector<double>(a->getDomainMap(), 1));
    const auto problem = rcp(new Problem<>(a, x, b));
    problem->setProblem();
    solver.setProblem(problem);
    EXPECT_EQ(solver.solve(), Belos::Converged);
    return trueResidual<double>(*a, *x, *b);
  };
  BelosWeighted::GmresSolMgr<double> ours(Method::WeightedGcrodr);
  ours.setParameters(
      Teuchos::parameterList(deflated(krylov, recycled).set("Record History", true)));
  const auto stockList = Teuchos::parameterList();
  stockList->set("Num Blocks", krylov).set("Num Recycled Blocks", recycled);
  const auto stock = Factory<>().create("GCRODR", stockList);

  const double residual = residualOf(ours);
  EXPECT_LE(residual, 1e-8);
  EXPECT_NEAR(residual / residualOf(*stock), 1, 0.01);
  EXPECT_EQ(ours.getNumIters(), stock->getNumIters());
  return ours.getReport().history[0];
}

}  // namespace tests
