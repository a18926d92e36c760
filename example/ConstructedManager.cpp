// An application that constructs a new manager for each solve. Only the include and the namespace
// differ from stock Belos. With Share Sequences, each manager carries on where the last one
// stopped.
#include <BelosWeighted.hpp>  // In place of <BelosBlockGmresSolMgr.hpp>.

#include "ModelProblem.hpp"

using namespace Example;

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  // Or name a file that has this key in BELOSWEIGHTED_DEFAULTS.
  BelosWeighted::setDefaults(Teuchos::ParameterList().set("Share Sequences", true));

  const auto A = convectionDiffusion(40, 10, 0.2);
  const auto b = rightHandSide(A->getRangeMap());
  bool passed = true;
  for (int step = 0; step < 15; ++step) {  // Implicit steps of a decay.
    const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
    const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
    problem->setProblem();
    BelosWeighted::BlockGmresSolMgr<double, MV, OP> solver(problem, Teuchos::parameterList());
    passed &= solver.solve() == Belos::Converged;
    passed &= check("Step " + std::to_string(step), solver.getNumIters(), *A, *x, *b);
    b->update(0.2, *x, 0);
  }
  return passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
