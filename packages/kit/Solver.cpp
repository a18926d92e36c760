#include "Solver.hpp"

#include <BelosSolverFactory.hpp>
#include <BelosWeighted.hpp>

namespace kit {

Solver::Solver(const Contender& contender, const Teuchos::ParameterList& list,
               const Teuchos::RCP<const OP>& matrix, const Teuchos::RCP<const OP>& preconditioner)
    : problem_(Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>)) {
  BelosWeighted::replaceStockSolvers<double>();
  BelosWeighted::useStockSolvers(contender.isStock);
  manager_ =
      Belos::SolverFactory<double, MV, OP>().create(contender.name, Teuchos::parameterList(list));
  problem_->setOperator(matrix);
  if (!preconditioner.is_null()) problem_->setRightPrec(preconditioner);
}

bool Solver::solve(const Teuchos::RCP<MV>& x, const Teuchos::RCP<const MV>& b) {
  problem_->setProblem(x, b);
  manager_->setProblem(problem_);
  return manager_->solve() == Belos::Converged;
}

Teuchos::ParameterList listOf(int numBlocks, int maximumIterations, double tolerance) {
  Teuchos::ParameterList list;
  list.set("Num Blocks", numBlocks).set("Convergence Tolerance", tolerance);
  list.set("Maximum Iterations", maximumIterations).set("Maximum Restarts", maximumIterations);
  return list;
}

}  // namespace kit
