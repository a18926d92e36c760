#pragma once

#include <BelosWeighted.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <cmath>
#include <functional>
#include <string>

namespace SelfCheck {

using Teuchos::RCP;
using Teuchos::rcp;
using Map = Tpetra::Map<>;

/// Runs a check on all ranks, and prints its verdict. An exception fails it.
void check(const std::string& claim, const std::function<bool()>& holds);

void checkSolver();
void checkAdapters();

/// tridiag(-1.1, 2.05, -0.9) x = b, with b_i = sin(i^2) and a zero guess.
template <class Scalar>
struct System {
  using MV = Tpetra::MultiVector<Scalar>;
  using Problem = Belos::LinearProblem<Scalar, MV, Tpetra::Operator<Scalar>>;
  using Real = typename MV::mag_type;
  static constexpr int order = 400;
  static constexpr Real tolerance = sizeof(Real) < sizeof(double) ? 1e-4 : 1e-8;

  /// Calls visit(column, value) for each entry of the row.
  template <class Visit>
  static void forEachEntry(int row, const Visit& visit) {
    if (row > 0) visit(row - 1, -1.1);
    visit(row, 2.05);
    if (row + 1 < order) visit(row + 1, -0.9);
  }

  System() {
    for (auto row = map->getMinGlobalIndex(); row <= map->getMaxGlobalIndex(); ++row) {
      forEachEntry(row, [&](Map::global_ordinal_type column, Scalar value) {
        A->insertGlobalValues(row, 1, &value, &column);
      });
      b->replaceGlobalValue(row, 0, Scalar(std::sin(double(row) * row)));
    }
    A->fillComplete();
  }

  static RCP<Teuchos::ParameterList> list(int numBlocks) {
    const auto result = Teuchos::parameterList();
    result->set("Convergence Tolerance", tolerance).set("Num Blocks", numBlocks);
    return result;
  }

  /// From a zero guess.
  RCP<Problem> problem() const {
    x->putScalar(0);
    const auto result = rcp(new Problem(A, x, b));
    result->setProblem();
    return result;
  }

  /// By Tpetra's arithmetic, not the solver's.
  bool isSolved() const {
    MV residual(*b, Teuchos::Copy);
    A->apply(*x, residual, Teuchos::NO_TRANS, -1, 1);
    return residual.getVector(0)->norm2() <= Real(1.01) * tolerance * b->getVector(0)->norm2();
  }

  RCP<const Map> map = rcp(new Map(order, 0, Tpetra::getDefaultComm()));
  RCP<Tpetra::CrsMatrix<Scalar>> A = rcp(new Tpetra::CrsMatrix<Scalar>(map, 3));
  RCP<MV> x = rcp(new MV(map, 1));
  RCP<MV> b = rcp(new MV(map, 1));
};

}  // namespace SelfCheck
