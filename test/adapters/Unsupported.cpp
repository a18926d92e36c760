// For vectors that have no adapter, the ways in that ask for our own methods must give one error.
#include <BelosMultiVec.hpp>
#include <BelosOperator.hpp>
#include <BelosWeighted.hpp>

using MV = Belos::MultiVec<double>;
using OP = Belos::Operator<double>;

bool solve(const Teuchos::RCP<Belos::LinearProblem<double, MV, OP>>& problem) {
  BelosWeighted::registerSolvers<double, MV, OP>();
  BelosWeighted::replaceStockSolvers<double, MV, OP>();
  BelosWeighted::GmresSolMgr<double, MV, OP> solver(problem, Teuchos::parameterList());
  BelosWeighted::BlockGmresSolMgr<double, MV, OP> constructed(problem, Teuchos::parameterList());
  return solver.solve() == Belos::Converged;
}
