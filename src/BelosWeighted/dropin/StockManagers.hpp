// Stock's managers as Belos' factory names and makes them.
#pragma once

#include <BelosSolverManager.hpp>
#include <BelosStatusTestResNorm.hpp>
#include <Tpetra_MultiVector_fwd.hpp>
#include <Tpetra_Operator_fwd.hpp>

#include "BelosWeighted/BelosInternals.hpp"
#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/dropin/ManagerChoice.hpp"

namespace BelosWeighted::Details {

inline const char* canonicalName(StockSolver solver) {
  return solver == StockSolver::PseudoBlockGmres ? "PSEUDOBLOCK GMRES"
         : solver == StockSolver::BlockGmres     ? "BLOCK GMRES"
                                                 : "GCRODR";
}

/// None for a solver that we do not replace.
inline StockSolver stockSolverNamed(const std::string& name) {
  for (const StockSolver solver :
       {StockSolver::PseudoBlockGmres, StockSolver::BlockGmres, StockSolver::Gcrodr}) {
    if (canonicalSolverName(name) == canonicalName(solver)) return solver;
  }
  return StockSolver::None;
}

/// Belos' own manager, which the user's factory has registered.
template <class Scalar, class MV, class OP>
Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> makeStock(
    StockSolver solver, const Teuchos::RCP<Teuchos::ParameterList>& parameters) {
  const AskingForStock asking;
  return FactoryList<Scalar, MV, OP>().create(canonicalName(solver), parameters);
}

/// What needs the stock managers' own headers. Ours leave those out, as one has no include guard.
template <class Scalar, class MV, class OP>
struct StockManagers {
  /// Lets makeStock work for an application that has never made a factory.
  static void registerOnce();
  /// Null unless it is pseudo-block GMRES, which alone shows its test.
  static const Belos::StatusTestResNorm<Scalar, MV, OP>* residualTestOf(
      const Belos::SolverManager<Scalar, MV, OP>& manager);
};

#define BELOSWEIGHTED_DECLARE(Scalar)                                       \
  extern template struct StockManagers<Scalar, Tpetra::MultiVector<Scalar>, \
                                       Tpetra::Operator<Scalar>>;
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted::Details
