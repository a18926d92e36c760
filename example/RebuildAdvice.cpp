// An application that builds its own preconditioner, and does so only when the report advises it.
#include <BelosWeighted.hpp>
#include <MueLu_CreateTpetraPreconditioner.hpp>

#include "HeatedPlate.hpp"

using namespace Example;

/// On a copy: a smoother that is kept must not see its matrix change.
static Teuchos::RCP<const OP> multigridFor(const Matrix& A) {
  const Teuchos::RCP<OP> copy = Teuchos::rcp(new Matrix(A, Teuchos::Copy));
  Teuchos::ParameterList parameters;
  return MueLu::CreateTpetraPreconditioner(copy, parameters.set("verbosity", "none"));
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  HeatedPlate plate(60);
  const auto problem =
      Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(plate.A, plate.change, plate.b));
  const auto parameters = Teuchos::parameterList();
  parameters->set("Preconditioner Reuse", "Auto").set("Setup Cost", 15.0);
  BelosWeighted::PseudoBlockGmresSolMgr<double, MV, OP> solver(problem, parameters);

  bool passed = true;
  for (int step = 0; step < HeatedPlate::steps; ++step) {
    plate.assemble(step);
    const bool rebuilds = step == 0 || solver.getReport().advisesRebuild;
    if (rebuilds) problem->setRightPrec(multigridFor(*plate.A));
    problem->setProblem();
    passed &= solver.solve() == Belos::Converged;
    passed &=
        check(rebuilds ? "Built" : "Kept", solver.getNumIters(), *plate.A, *plate.change, *plate.b);
  }
  return passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
