// Stock's managers as Belos' factory names and makes them.
#pragma once

#include "BelosWeighted/krylov/BelosInternals.hpp"
#include "BelosWeighted/stock/StockSolver.hpp"
#include "BelosWeighted/stock/StockSwitch.hpp"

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

}  // namespace BelosWeighted::Details
