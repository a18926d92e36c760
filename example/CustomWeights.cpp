// Weights of your own: fixed ones, and ones computed from the residual at each restart.
#include <BelosWeighted.hpp>

#include "ModelProblem.hpp"

using namespace Example;

/// w_i = |r_i| + mean |r|: the paper's rule, with a floor that keeps every entry in view.
void residualAboveFloor(const MV& residual, MV& weights) {
  const double mean = residual.getVector(0)->norm1() / residual.getGlobalLength();
  MV magnitudes(residual.getMap(), 1);
  magnitudes.abs(residual);
  weights.putScalar(mean);
  weights.update(1, magnitudes, 1);
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto A = convectionDiffusion(50, 1);
  const auto b = rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));

  const auto parameters = Teuchos::parameterList();
  parameters->set("Weighting", "User").set("Num Blocks", 10).set("Maximum Iterations", 5000);
  BelosWeighted::GmresSolMgr<double> solver(problem, parameters);
  const auto solveFromZero = [&](const std::string& label) {
    x->putScalar(0);
    problem->setProblem();
    const bool converged = solver.solve() == Belos::Converged;
    return check(label, solver.getNumIters(), *A, *x, *b) && converged;
  };

  MV fixed(A->getRangeMap(), 1);
  fixed.randomize(0.5, 1.5);  // In a simulation these might be the cell volumes.
  solver.setWeights(fixed);
  const bool first = solveFromZero("Fixed weights");

  solver.setWeightCallback(residualAboveFloor);
  const bool second = solveFromZero("Weights from a callback");
  return first && second ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
