#pragma once

#include <BelosSolverFactory.hpp>
#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

#include "solve/System.hpp"

namespace wgmres {

template <class Scalar>
using BelosManager =
    Belos::SolverManager<Scalar, Tpetra::MultiVector<Scalar>, Tpetra::Operator<Scalar>>;

template <class Scalar>
auto solverFactory(bool replacesStock = false) {
  BelosWeighted::replaceStockSolvers<Scalar>();
  BelosWeighted::useStockSolvers(!replacesStock);
  return Belos::SolverFactory<Scalar, Tpetra::MultiVector<Scalar>, Tpetra::Operator<Scalar>>();
}

/// Managers write into the list that they get, so they get a copy.
template <class Scalar>
Teuchos::RCP<BelosManager<Scalar>> makeSolver(const Settings& settings) {
  return solverFactory<Scalar>(settings.isReplaced)
      .create(settings.solver, Teuchos::parameterList(settings.parameters));
}

/// Null for a stock solver.
template <class Scalar>
const BelosWeighted::GmresSolMgr<Scalar>* asOurs(const BelosManager<Scalar>& solver) {
  return dynamic_cast<const BelosWeighted::GmresSolMgr<Scalar>*>(&solver);
}

template <class Scalar>
class TpetraManager final : public Manager {
 public:
  explicit TpetraManager(const Settings& settings) : solver_(makeSolver<Scalar>(settings)) {
    BelosWeighted::clearSequences();
  }

  BelosManager<Scalar>& solver() { return *solver_; }

  void setTolerance(double tolerance) override {
    const auto change = Teuchos::parameterList();
    change->set("Convergence Tolerance", tolerance);
    solver_->setParameters(change);
  }

  Claim lastClaim(bool converged) const {
    Claim claim;
    claim.converged = converged;
    claim.iterations = solver_->getNumIters();
    claim.lostAccuracy = solver_->isLOADetected();
    if (const auto* ours = asOurs<Scalar>(*solver_)) {
      const BelosWeighted::SolveReport& report = ours->getReport();
      claim.iterations = report.iterations;
      claim.restarts = report.restarts;
      claim.reason = toString(report.reason);
      claim.explanation = explain(report.reason);
      claim.notes = report.notes;
      if (!report.history.empty()) claim.history = report.history[0];
    }
    return claim;
  }

 private:
  Teuchos::RCP<BelosManager<Scalar>> solver_;
};

}  // namespace wgmres
