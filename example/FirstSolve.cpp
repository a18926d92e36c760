// A first solve, with the manager used directly.
#include <BelosWeighted.hpp>

#include "ModelProblem.hpp"

using namespace Example;

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto A = convectionDiffusion(50, 1);
  const auto b = rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));

  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  const auto parameters = Teuchos::parameterList();
  parameters->set("Convergence Tolerance", 1e-8);

  BelosWeighted::GmresSolMgr<double> solver(problem, parameters,
                                            BelosWeighted::Method::WeightedGcrodr);
  if (solver.solve() != Belos::Converged) {
    std::cerr << BelosWeighted::explain(solver.getReport().reason) << '\n';
    return 1;
  }
  return check("Weighted GCRODR", solver.getNumIters(), *A, *x, *b) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
