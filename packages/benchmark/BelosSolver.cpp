#include "BelosSolver.hpp"

#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

#include "Environment.hpp"

namespace bench {

BelosSolver::BelosSolver(const std::string& solver, const Teuchos::ParameterList& list)
    : problem_(Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>)) {
  BelosWeighted::registerSolvers<double>();
  static Belos::SolverFactory<double, MV, OP> factory;
  const auto parameters = Teuchos::parameterList(list);
  if (isOurs(solver)) setExtraParameters(*parameters);
  manager_ = factory.create(solver, parameters);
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
  } catch (const Belos::BelosError&) {
    return 0;  // Stock solvers throw on a NaN or a breakdown.
  }
  return manager_->getNumIters();
}

}  // namespace bench
