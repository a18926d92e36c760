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

/// The application's input, which knows nothing of us.
Teuchos::RCP<Teuchos::ParameterList> inputDeck(double tolerance) {
  auto deck = Teuchos::parameterList();
  deck->set("Linear Solver Type", "Belos").set("Preconditioner Type", "MueLu");
  deck->sublist("Preconditioner Types").sublist("MueLu").set("verbosity", "none");
  auto& solvers = deck->sublist("Linear Solver Types").sublist("Belos").sublist("Solver Types");
  solvers.sublist("Pseudo Block GMRES").set("Convergence Tolerance", tolerance);
  return deck;
}

struct Run {
  Teuchos::RCP<MV> u;
  double seconds = 0;
  int iterations = 0;
  double worstResidual = 0;
  std::string setUps = {};
};

Run simulate(bool hasLine, double tolerance = 1e-8) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  if (hasLine) BelosWeighted::replaceStockSolvers(builder);  // The one line that your code needs.
  Stratimikos::enableMueLu(builder);
  builder.setParameterList(inputDeck(tolerance));
  const auto factory = builder.createLinearSolveStrategy("");
  const auto solver = factory->createOp();

  HeatedPlate plate(150);
  Teuchos::Time timer("linear solves");
  Run run{plate.u};
  for (int step = 0; step < HeatedPlate::steps; ++step) {
    plate.assemble(step);
    timer.start();
    const auto A = Thyra::createConstLinearOp(Teuchos::RCP<const OP>(plate.A));
    Thyra::initializeOp(*factory, A, solver.ptr());
    const auto status = solver->solve(Thyra::NOTRANS, *Thyra::createMultiVector(plate.b),
                                      Thyra::createMultiVector(plate.change).ptr());
    timer.stop();
    run.iterations += status.extraParameters->get<int>("Iteration Count");
    run.setUps += status.extraParameters->get<std::string>("Belos Weighted/Setup", "Built")[0];
    run.worstResidual =
        std::max(run.worstResidual, relativeResidual(*plate.A, *plate.change, *plate.b));
  }
  plate.u->update(1, *plate.change, 1);
  run.seconds = timer.totalElapsedTime();
  return run;
}

/// Returns whether every step met the tolerance.
bool show(const char* name, const Run& run, const MV& exact) {
  const double error = relativeError(*run.u, exact);
  if (exact.getMap()->getComm()->getRank() == 0) {
    std::printf("%-20s  %.2f s, error %.1e, %3d iterations, set-ups %s\n", name, run.seconds, error,
                run.iterations, run.setUps.c_str());
  }
  return run.worstResidual <= 1e-8;
}

}  // namespace

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto exact = simulate(false, 1e-12).u;
  const bool passed =
      show("Stock", simulate(false), *exact) && show("The one line", simulate(true), *exact);
  // Or name a file that has this key in BELOSWEIGHTED_DEFAULTS, and do not compile at all.
  BelosWeighted::setDefaults(Teuchos::ParameterList().set("Preconditioner Reuse", "Auto"));
  return show("Preconditioner Reuse", simulate(true), *exact) && passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
