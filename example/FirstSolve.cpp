// A first solve: W-GMRES-DR(20, 5) from Belos' factory.
#include "ModelProblem.hpp"

#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

bool solve(const Teuchos::RCP<OP>& A, const Teuchos::RCP<MV>& x, const Teuchos::RCP<MV>& b) {
  BelosWeighted::registerSolvers<double>();
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 20).set("Num Recycled Blocks", 5).set("Convergence Tolerance", 1e-8);
  const auto solver = Belos::SolverFactory<double, MV, OP>().create("W-GMRES-DR", list);
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  solver->setProblem(problem);
  return solver->solve() == Belos::Converged;
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto A = Example::convectionDiffusion(50, 1);
  const auto b = Example::rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
  const bool converged = solve(A, x, b);
  const double residual = Example::relativeResidual(*A, *x, *b);
  if (A->getComm()->getRank() == 0) std::cout << "Residual " << residual << '\n';
  return converged && residual <= 1e-8 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
