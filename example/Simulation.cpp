// A nonlinear heat equation through Stratimikos, whose matrix changes at each step. It is timed
// with the set-up of MueLu: by stock GMRES, with the one line, and with "Preconditioner Reuse" too.
#include <BelosWeighted/Stratimikos.hpp>
#include <Stratimikos_MueLuHelpers.hpp>
#include <Teuchos_Time.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include <cstdio>

#include "HeatedPlate.hpp"

using namespace Example;

namespace {

/// The host's input, which knows nothing of us.
Teuchos::RCP<Teuchos::ParameterList> inputDeck() {
  auto deck = Teuchos::parameterList();
  deck->set("Linear Solver Type", "Belos").set("Preconditioner Type", "MueLu");
  deck->sublist("Preconditioner Types").sublist("MueLu").set("verbosity", "none");
  auto& solvers = deck->sublist("Linear Solver Types").sublist("Belos").sublist("Solver Types");
  solvers.sublist("Pseudo Block GMRES").set("Convergence Tolerance", 1e-8);
  return deck;
}

bool simulate(const char* name, bool hasLine) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  if (hasLine) BelosWeighted::replaceStockSolvers(builder);  // The one line that your code needs.
  Stratimikos::enableMueLu(builder);
  builder.setParameterList(inputDeck());
  const auto factory = builder.createLinearSolveStrategy("");
  const auto solver = factory->createOp();

  HeatedPlate plate(150);
  Teuchos::Time timer(name);
  int iterations = 0;
  double worst = 0;
  std::string setUps;
  for (int step = 0; step < HeatedPlate::steps; ++step) {
    plate.assemble(step);
    timer.start();
    const auto A = Thyra::createConstLinearOp(Teuchos::RCP<const OP>(plate.A));
    Thyra::initializeOp(*factory, A, solver.ptr());
    const auto status = solver->solve(Thyra::NOTRANS, *Thyra::createMultiVector(plate.b),
                                      Thyra::createMultiVector(plate.change).ptr());
    timer.stop();
    iterations += status.extraParameters->get<int>("Iteration Count");
    setUps += status.extraParameters->get<std::string>("Belos Weighted/Setup", "Built")[0];
    worst = std::max(worst, relativeResidual(*plate.A, *plate.change, *plate.b));
  }
  if (plate.b->getMap()->getComm()->getRank() == 0) {
    std::printf("%-20s  %.2f s, %3d iterations, largest residual %.1e, set-ups %s\n", name,
                timer.totalElapsedTime(), iterations, worst, setUps.c_str());
  }
  return worst <= 1e-8;
}

}  // namespace

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const bool passed = simulate("Stock", false) && simulate("The one line", true);
  // Or name a file that has this key in BELOSWEIGHTED_DEFAULTS, and do not compile at all.
  BelosWeighted::setDefaults(Teuchos::ParameterList().set("Preconditioner Reuse", "Auto"));
  return simulate("Preconditioner Reuse", true) && passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
