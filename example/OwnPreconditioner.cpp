// An application that builds its own preconditioner, and lets the solver say when.
#include <BelosWeighted.hpp>
#include <MueLu_CreateTpetraPreconditioner.hpp>

#include "HeatedPlate.hpp"

using namespace Example;
using Teuchos::RCP;

static RCP<OP> build(const RCP<Matrix>& A) {
  Teuchos::ParameterList parameters;
  parameters.set("verbosity", "none").set("reuse: type", "RP");
  return MueLu::CreateTpetraPreconditioner(RCP<OP>(A), parameters);
}

/// Keeps the transfer operators. Leave this out if your preconditioner has no such step.
static void refresh(OP& multigrid, const RCP<Matrix>& A) {
  MueLu::ReuseTpetraPreconditioner(A, dynamic_cast<MueLu::TpetraOperator<>&>(multigrid));
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  HeatedPlate plate(60);
  const auto M = Teuchos::rcp(new BelosWeighted::ReusedPreconditioner<double>(build, refresh));
  const auto problem =
      Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(plate.A, plate.change, plate.b));
  problem->setRightPrec(M);
  const auto parameters = Teuchos::parameterList();
  parameters->set("Maximum Preconditioner Age", 20);
  BelosWeighted::PseudoBlockGmresSolMgr<double, MV, OP> solver(problem, parameters);

  bool passed = true;
  for (int step = 0; step < HeatedPlate::steps; ++step) {
    plate.assemble(step);
    M->update(*plate.A);  // M->rebuild(*plate.A) would build it, whether that pays or not.
    problem->setProblem();
    passed &= solver.solve() == Belos::Converged;
    passed &= check(toString(solver.getReport().setUp), solver.getNumIters(), *plate.A,
                    *plate.change, *plate.b);
  }
  return passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
