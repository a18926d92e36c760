#pragma once

#include <gtest/gtest.h>
#include <BelosWeighted/Stratimikos.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "ModelProblem.hpp"

namespace StratimikosTest {

using namespace Example;
using Teuchos::ParameterList;
using Teuchos::RCP;
using Factory = RCP<Thyra::LinearOpWithSolveFactoryBase<double>>;
using Solver = Thyra::LinearOpWithSolveBase<double>;
using Status = Thyra::SolveStatus<double>;
using ThyraMV = Thyra::MultiVectorBase<double>;
using ThyraOp = RCP<const Thyra::LinearOpBase<double>>;

/// A whole Stratimikos list that selects one of our solvers, without a preconditioner.
inline RCP<ParameterList> selecting(const ParameterList& parameters = {},
                                    const std::string& solver = "Weighted GCRODR") {
  auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", "Belos Weighted").set("Preconditioner Type", "None");
  auto& ours = list->sublist("Linear Solver Types").sublist("Belos Weighted");
  ours.set("Solver Type", solver).sublist("Solver Types").sublist(solver).setParameters(parameters);
  return list;
}

inline ParameterList& ourSublist(const RCP<ParameterList>& list) {
  return list->sublist("Linear Solver Types").sublist("Belos Weighted");
}

inline ParameterList& belosSublist(const RCP<ParameterList>& list) {
  return list->sublist("Linear Solver Types").sublist("Belos");
}

/// A whole list for the stock type "Belos", without a preconditioner.
inline RCP<ParameterList> stockList(const std::string& solver = "Pseudo Block GMRES",
                                    const ParameterList& parameters = {}) {
  auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", "Belos").set("Preconditioner Type", "None");
  auto& keys =
      belosSublist(list).set("Solver Type", solver).sublist("Solver Types").sublist(solver);
  keys.set("Convergence Tolerance", 1e-8).setParameters(parameters);
  return list;
}

inline Factory makeFactory(const RCP<ParameterList>& list = selecting()) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::enableStratimikos(builder);
  builder.setParameterList(list);
  return builder.createLinearSolveStrategy("");
}

inline ThyraOp wrap(const RCP<const OP>& op) {
  return Thyra::createConstLinearOp(op);
}

inline bool converged(const Status& status) {
  return status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED;
}

inline int iterations(const Status& status) {
  return status.extraParameters->get<int>("Iteration Count");
}

/// The largest ||b - op(A) x|| / ||b|| among the columns, by Thyra's own arithmetic.
inline double relativeResidual(const ThyraOp& A, const ThyraMV& x, const ThyraMV& b,
                               Thyra::EOpTransp mode = Thyra::NOTRANS) {
  const auto r = Thyra::createMembers(b.range(), b.domain()->dim());
  Thyra::apply(*A, mode, x, r.ptr());
  Thyra::update(-1.0, b, r.ptr());
  double largest = 0;
  for (int j = 0; j < b.domain()->dim(); ++j) {
    const double value = Thyra::norm_2(*r->col(j)) / Thyra::norm_2(*b.col(j));
    if (!(value <= largest)) largest = value;
  }
  return largest;
}

/// Solves for random right-hand sides in the operator's own spaces, and checks the residuals.
inline Status expectSolves(const Solver& solver, const ThyraOp& A, int columns = 1,
                           Thyra::EOpTransp mode = Thyra::NOTRANS) {
  const auto b = Thyra::createMembers(A->range(), columns);
  const auto x = Thyra::createMembers(A->domain(), columns);
  Thyra::randomize(-1.0, 1.0, b.ptr());
  x->assign(0.0);
  auto status = solver.solve(mode, *b, x.ptr());
  EXPECT_TRUE(converged(status)) << status.message;
  EXPECT_LE(relativeResidual(A, *x, *b, mode), 1e-8);
  return status;
}

/// A nonsymmetric system that takes a few restarts, as Tpetra objects and as Thyra views of them.
struct System {
  explicit System(int n = 24, double wind = 10) : matrix(convectionDiffusion(n, wind)) {}

  Status solve(const Solver& solver, const Thyra::SolveCriteria<double>& criteria = {}) const {
    return solver.solve(Thyra::NOTRANS, *b, x.ptr(), Teuchos::constPtr(criteria));
  }

  Status solveFromZero(const Solver& solver) const {
    x->assign(0.0);
    return solve(solver);
  }

  /// The iterations of the manager called without Thyra.
  int solveDirectly(BelosWeighted::Method method, const RCP<const OP>& right = {}) const {
    const auto solution = Teuchos::rcp(new MV(matrix->getDomainMap(), 1));
    const auto problem =
        Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(matrix, solution, tpetraB));
    problem->setRightPrec(right);
    problem->setProblem();
    BelosWeighted::GmresSolMgr<double> manager(problem, Teuchos::parameterList(), method);
    EXPECT_TRUE(manager.solve() == Belos::Converged);
    return manager.getNumIters();
  }

  double residual() const { return relativeResidual(A, *x, *b); }

  RCP<Matrix> matrix;
  RCP<MV> tpetraB = rightHandSide(matrix->getRangeMap());
  RCP<MV> tpetraX = Teuchos::rcp(new MV(matrix->getDomainMap(), 1));
  ThyraOp A = wrap(matrix);
  RCP<ThyraMV> b = Thyra::createMultiVector(tpetraB);
  RCP<ThyraMV> x = Thyra::createMultiVector(tpetraX);
};

template <class Action>
void expectRefusal(const std::string& words, const Action& action) {
  try {
    action();
    ADD_FAILURE() << "nothing was thrown; expected: " << words;
  } catch (const std::exception& error) {
    EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
  }
}

}  // namespace StratimikosTest
