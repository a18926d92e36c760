#include "BelosSolver.hpp"

#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

#include "Environment.hpp"

namespace bench {

std::string stockSolverFor(const Teuchos::ParameterList& list) {
  return list.isParameter("Flexible Gmres") ? "Block GMRES" : "GMRES";
}

BelosSolver::BelosSolver(const std::string& solver, const Teuchos::ParameterList& list)
    : isOurs_(solver.rfind("Weighted", 0) == 0),
      problem_(Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>)) {
  BelosWeighted::replaceStockSolvers<double>();
  static Belos::SolverFactory<double, MV, OP> factory;
  const auto parameters = Teuchos::parameterList(list);
  if (isOurs_) setExtraParameters(*parameters);
  const bool isReplacement = solver == "Weighted GCRODR" && isSwitchedOn("BENCH_ONE_LINE");
  BelosWeighted::useStockSolvers(!isReplacement);
  manager_ = factory.create(isReplacement ? stockSolverFor(list) : solver, parameters);
}

void BelosSolver::setProblem(const Operators& operators, const Teuchos::RCP<const MV>& b,
                             const Teuchos::RCP<MV>& x) {
  problem_->setOperator(operators.a);
  problem_->setRightPrec(operators.preconditioner);
  problem_->setProblem(x, b);
  manager_->setProblem(problem_);
}

int BelosSolver::solve() {
  try {
    manager_->solve();
  } catch (const std::exception&) {
    if (isOurs_) throw;
    // Stock solvers throw on a NaN, and Ifpack2's ILU refuses the scattered columns that they can
    // pass once some right-hand sides have converged.
    return 0;
  }
  return manager_->getNumIters();
}

}  // namespace bench
