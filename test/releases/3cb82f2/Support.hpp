// One family of systems on each of Belos' vector types, and checks that recompute its residuals.
#pragma once

#include <BelosWeighted/Epetra.hpp>
#include <BelosWeighted/Thyra.hpp>
#include <BelosWeighted/Xpetra.hpp>

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Thyra_TpetraThyraWrappers.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>

#define EXPECT(...) Release::expect(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __LINE__)

namespace Release {

using Teuchos::ParameterList;
using Teuchos::RCP;
using Teuchos::rcp;
using Map = Tpetra::Map<>;
using Matrix = Tpetra::CrsMatrix<double>;

inline constexpr int order = 3000;
inline constexpr double tolerance = 1e-9;

inline int failures = 0;
/// Printed with a failure.
inline std::string context;

inline void expect(bool holds, const char* condition, int line) {
  if (holds) return;
  ++failures;
  std::cerr << "FAILED at line " << line << " (" << context << "): " << condition << '\n';
}

template <class Exception, class Action>
bool throws(const Action& action) {
  try {
    action();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

inline RCP<ParameterList> makeList(ParameterList list = {}) {
  return Teuchos::parameterList(list.set("Convergence Tolerance", tolerance));
}

/// Calls insert(j, value) for row i of a tridiagonal matrix that is not symmetric.
template <class Insert>
void makeRow(int i, double diagonal, const Insert& insert) {
  if (i > 0) insert(i - 1, -1.1);
  insert(i, diagonal + 0.5 * i / order);
  if (i + 1 < order) insert(i + 1, -0.9);
}

inline double source(int i) {
  return std::sin((i + 1.0) * (i + 1.0));
}

/// Each of these gives MV, OP, matrix(diagonal) and rhs(), on a Map of its own each time.
struct OnTpetra {
  using MV = Tpetra::MultiVector<double>;
  using OP = Tpetra::Operator<double>;

  static RCP<const Map> map() { return rcp(new Map(order, 0, Tpetra::getDefaultComm())); }

  static RCP<Matrix> matrix(double diagonal) {
    const auto rows = map();
    auto A = rcp(new Matrix(rows, 3));
    for (int i = rows->getMinGlobalIndex(); i <= rows->getMaxGlobalIndex(); ++i) {
      makeRow(i, diagonal, [&](Map::global_ordinal_type j, double value) {
        A->insertGlobalValues(i, 1, &value, &j);
      });
    }
    A->fillComplete();
    return A;
  }

  static RCP<MV> rhs() {
    auto b = rcp(new MV(map(), 1));
    const auto values = b->getDataNonConst(0);
    for (int i = 0; i < values.size(); ++i) values[i] = source(b->getMap()->getGlobalElement(i));
    return b;
  }
};

struct OnEpetra {
  using MV = Epetra_MultiVector;
  using OP = Epetra_Operator;

  static Epetra_Map map() { return {order, 0, Epetra_MpiComm(MPI_COMM_WORLD)}; }

  static RCP<const OP> matrix(double diagonal) {
    const Epetra_Map rows = map();
    const auto A = rcp(new Epetra_CrsMatrix(Epetra_DataAccess::Copy, rows, 3));
    for (int i = rows.MinMyGID(); i <= rows.MaxMyGID(); ++i) {
      makeRow(i, diagonal, [&](int j, double value) { A->InsertGlobalValues(i, 1, &value, &j); });
    }
    A->FillComplete();
    return A;
  }

  static RCP<MV> rhs() {
    auto b = rcp(new MV(map(), 1));
    for (int i = 0; i < b->MyLength(); ++i) (*b)[0][i] = source(b->Map().GID(i));
    return b;
  }
};

struct OnXpetra {
  template <template <class, class, class, class> class Template>
  using Of = Template<double, Map::local_ordinal_type, Map::global_ordinal_type, Map::node_type>;
  using MV = Of<Xpetra::MultiVector>;
  using OP = Belos::OperatorT<MV>;

  static RCP<const OP> matrix(double diagonal) {
    const RCP<Of<Xpetra::CrsMatrix>> inner =
        rcp(new Of<Xpetra::TpetraCrsMatrix>(OnTpetra::matrix(diagonal)));
    const RCP<Of<Xpetra::Matrix>> outer = rcp(new Of<Xpetra::CrsMatrixWrap>(inner));
    return rcp(new Of<Belos::XpetraOp>(outer));
  }

  static RCP<MV> rhs() { return Xpetra::toXpetra(OnTpetra::rhs()); }
};

struct OnThyra {
  using MV = Thyra::MultiVectorBase<double>;
  using OP = Thyra::LinearOpBase<double>;

  static RCP<const OP> matrix(double diagonal) {
    return Thyra::createConstLinearOp(RCP<const OnTpetra::OP>(OnTpetra::matrix(diagonal)));
  }

  static RCP<MV> rhs() { return Thyra::createMultiVector(OnTpetra::rhs()); }
};

template <class Types>
struct System {
  using MV = typename Types::MV;
  using OP = typename Types::OP;
  using Traits = Belos::MultiVecTraits<double, MV>;
  using Problem = Belos::LinearProblem<double, MV, OP>;
  using Solver = Belos::SolverManager<double, MV, OP>;

  explicit System(double diagonal = 2.2) : A(Types::matrix(diagonal)) {
    Traits::MvInit(*x, 0);
    problem->setProblem();
  }

  /// With room for the rounding in a residual that is recomputed here.
  bool isSolved() const {
    const RCP<MV> product = Traits::CloneCopy(*b), r = Traits::CloneCopy(*b);
    Belos::OperatorTraits<double, MV, OP>::Apply(*A, *x, *product);
    Traits::MvAddMv(1, *b, -1, *product, *r);
    std::vector<double> above(1), below(1);
    Traits::MvNorm(*r, above);
    Traits::MvNorm(*b, below);
    return above[0] <= 1.01 * tolerance * below[0];
  }

  bool isSolvedBy(Solver& solver) const {
    problem->setProblem();
    solver.setProblem(problem);
    return solver.solve() == Belos::Converged && isSolved();
  }

  RCP<const OP> A;
  RCP<MV> b = Types::rhs();
  RCP<MV> x = Traits::CloneCopy(*b);
  RCP<Problem> problem = rcp(new Problem(A, x, b));
};

}  // namespace Release
