// Solves on the public test matrices and on the generated problems.
#pragma once

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <limits>

#include "input/Problems.hpp"
#include "support/Trial.hpp"

#define SKIP_WITHOUT_MATRICES()                              \
  if (!std::filesystem::exists(BELOSWEIGHTED_TEST_MATRICES)) \
  GTEST_SKIP() << "No matrices in " BELOSWEIGHTED_TEST_MATRICES

namespace tests {

inline std::string matrixPath(const std::string& name) {
  return BELOSWEIGHTED_TEST_MATRICES "/" + name + ".mtx";
}

template <class Scalar = double>
RCP<Tpetra::CrsMatrix<Scalar>> load(const std::string& name) {
  const bool isGenerated = name.find(':') != std::string::npos;
  return wgmres::loadMatrix<Scalar>(isGenerated ? name : matrixPath(name),
                                    Tpetra::getDefaultComm());
}

/// A Matrix Market array of one column.
inline RCP<MultiVector<double>> loadVector(const std::string& name, const RCP<const Map>& map) {
  std::ifstream file(matrixPath(name));
  std::vector<double> entries;
  for (std::string line; std::getline(file, line);) {
    if (line[0] != '%') entries.push_back(std::stod(line));
  }
  return scatter<double>(map, {{entries.begin() + 1, entries.end()}});
}

template <class Scalar>
double trueResidual(const Operator<Scalar>& a, const MultiVector<Scalar>& x,
                    const MultiVector<Scalar>& b) {
  MultiVector<Scalar> r(b.getMap(), b.getNumVectors());
  a.apply(x, r);
  r.update(1, b, -1);
  return r.getVector(0)->norm2() / b.getVector(0)->norm2();
}

/// Stands for the count of a solve that failed. It lies in no band and under no bound.
constexpr int unsolved = std::numeric_limits<int>::max();

/// Iterations of a new solver to a residual of 1e-8, for one normal right-hand side. The limit is
/// 20000 unless the list has one.
template <class Scalar>
int iterationsToSolve(const RCP<Tpetra::CrsMatrix<Scalar>>& a, const std::string& solverName,
                      ParameterList list, int seed, const RCP<const Operator<Scalar>>& right = {}) {
  const auto b = wgmres::normalVector<Scalar>(a->getRangeMap(), seed);
  const auto x = rcp(new MultiVector<Scalar>(a->getDomainMap(), 1));
  const auto problem = rcp(new Problem<Scalar>(a, x, b));
  problem->setRightPrec(right);
  problem->setProblem();
  BelosWeighted::registerSolvers<Scalar>();
  if (!list.isParameter("Maximum Iterations")) list.set("Maximum Iterations", 20000);
  const auto solver = Factory<Scalar>().create(solverName, Teuchos::rcpFromRef(list));
  solver->setProblem(problem);
  if (solver->solve() != Belos::Converged) return unsolved;
  EXPECT_LE(trueResidual<Scalar>(*a, *x, *b), 1.001e-8);
  return solver->getNumIters();
}

/// The one sample size, which is also that of the reference medians.
constexpr int rightHandSides = 5;

template <class Scalar>
int medianIterations(const RCP<Tpetra::CrsMatrix<Scalar>>& a, const std::string& solverName,
                     const ParameterList& list) {
  std::array<int, rightHandSides> counts{};
  for (int seed = 0; seed < rightHandSides; ++seed) {
    counts[seed] = iterationsToSolve(a, solverName, list, seed);
  }
  std::sort(counts.begin(), counts.end());
  return counts[rightHandSides / 2];
}

inline ParameterList shapeList(int krylov, int recycled, int corrections, const char* weighting) {
  ParameterList list;
  list.set("Num Blocks", krylov).set("Num Recycled Blocks", recycled);
  return list.set("Num Correction Blocks", corrections).set("Weighting", weighting);
}

}  // namespace tests
