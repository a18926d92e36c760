#pragma once

#include "BelosWeighted/solver/GmresSolMgr.hpp"

#include <BelosSolverFactory.hpp>

#include "BelosWeighted/krylov/BelosInternals.hpp"
#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/solver/StockSwitch.hpp"

namespace BelosWeighted::Details {

/// Answers to stock names, since Belos asks custom factories before it looks at its own solvers.
template <class Scalar, class MV, class OP>
class StockFactory : public Belos::CustomSolverFactory<Scalar, MV, OP> {
 public:
  Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> getSolver(
      const std::string& name, const Teuchos::RCP<Teuchos::ParameterList>& parameters) override {
    const StockSolver replaced = solverNamed(name);
    if (replaced == StockSolver::None || isAskedForStock_ || isStockRequested())
      return Teuchos::null;
    const auto list = parameters.is_null() ? Teuchos::parameterList() : parameters;
    addImpliedParameters(name, *list);
    const auto solver = Teuchos::rcp(new GmresSolMgr<Scalar, MV, OP>(replaced));
    solver->setParameters(list);
    return solver;
  }

  /// Belos' own manager, which the user's factory has registered.
  static Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> makeStock(
      StockSolver solver, const Teuchos::RCP<Teuchos::ParameterList>& parameters) {
    struct Asking {
      Asking() { isAskedForStock_ = true; }
      ~Asking() { isAskedForStock_ = false; }
    } const asking;
    return FactoryList<Scalar, MV, OP>().create(canonicalName(solver), parameters);
  }

  // Belos lists these names already.
  int numSupportedSolvers() const override { return 0; }
  bool isSupported(const std::string&) const override { return false; }
  std::vector<std::string> supportedSolverNames() const override { return {}; }

 private:
  static const char* canonicalName(StockSolver solver) {
    return solver == StockSolver::PseudoBlockGmres ? "PSEUDOBLOCK GMRES"
           : solver == StockSolver::BlockGmres     ? "BLOCK GMRES"
                                                   : "GCRODR";
  }

  static StockSolver solverNamed(const std::string& name) {
    for (const StockSolver solver :
         {StockSolver::PseudoBlockGmres, StockSolver::BlockGmres, StockSolver::Gcrodr}) {
      if (canonicalSolverName(name) == canonicalName(solver)) return solver;
    }
    return StockSolver::None;
  }

  static inline thread_local bool isAskedForStock_ = false;
};

}  // namespace BelosWeighted::Details
