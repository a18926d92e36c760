#include "simulations/SimulationRun.hpp"

#include <BelosWeighted.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_PreconditionerFactoryHelpers.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "Environment.hpp"
#include "Race.hpp"
#include "simulations/StratimikosApplication.hpp"

namespace bench {
namespace {

constexpr double simulationTolerance = 1e-8;

Teuchos::ParameterList deckFor(Preconditioning kind, const Strategy& strategy) {
  Teuchos::ParameterList keys;
  keys.set("Convergence Tolerance", simulationTolerance);
  keys.set("Implicit Residual Scaling", "Norm of RHS")
      .set("Explicit Residual Scaling", "Norm of RHS");
  if (strategy.isOurs && !strategy.reuse.empty()) keys.set("Preconditioner Reuse", strategy.reuse);
  if (strategy.isOurs) setExtraParameters(keys);
  Teuchos::ParameterList deck = belosDeck("Pseudo Block GMRES", keys);
  const char* type = kind == Preconditioning::Multigrid ? "MueLu" : "Ifpack2";
  auto& list = deck.set("Preconditioner Type", type).sublist("Preconditioner Types").sublist(type);
  kind == Preconditioning::Multigrid ? list.set("verbosity", "none")
                                     : list.set("Prec Type", "RILUK");
  if (!strategy.isOurs && !strategy.reuse.empty()) list.set("reuse: type", strategy.reuse);
  return deck;
}

void takeStatus(const Teuchos::ParameterList& status, SimulationScore& score) {
  score.iterations += status.get<int>("Iteration Count");
  const auto* setUp = status.getPtr<std::string>("Belos Weighted/Setup");
  if (setUp != nullptr) score.setUps += *setUp == "Rebuilt" ? '!' : setUp->front();
}

/// An application's Stratimikos objects.
struct Caller {
  void setUp(const Teuchos::RCP<const Thyra::LinearOpBase<double>>& a) {
    if (solver.is_null() || habit == Habit::NewOperator) solver = factory->createOp();
    if (habit == Habit::KeptOperator || habit == Habit::NewOperator)
      return Thyra::initializeOp<double>(*factory, a, solver.ptr());
    const auto maker = factory->getPreconditionerFactory();
    if (preconditioner.is_null() || habit == Habit::NewPreconditioner)
      preconditioner = maker->createPrec();
    Thyra::initializePrec<double>(*maker, a, preconditioner.ptr());
    Thyra::initializePreconditionedOp<double>(*factory, a, preconditioner, solver.ptr());
  }

  Habit habit;
  Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>> factory;
  Teuchos::RCP<Thyra::LinearOpWithSolveBase<double>> solver = {};
  Teuchos::RCP<Thyra::PreconditionerBase<double>> preconditioner = {};
};

/// ||e|| / ||x|| for A e = b - A x, which stock solves with a new preconditioner.
double relativeErrorOf(const Teuchos::RCP<Matrix>& a, const MV& b, const MV& x) {
  const auto r = Teuchos::rcp(new MV(b, Teuchos::Copy)), e = Teuchos::rcp(new MV(x.getMap(), 1));
  a->apply(x, *r, Teuchos::NO_TRANS, -1, 1);
  BelosWeighted::useStockSolvers(true);
  const auto factory = factoryFor(deckFor(Preconditioning::Multigrid, {"", false, ""}));
  const auto solver =
      Thyra::linearOpWithSolve(*factory, Thyra::createConstLinearOp(Teuchos::RCP<const OP>(a)));
  solver->solve(Thyra::NOTRANS, *Thyra::createMultiVector(r), Thyra::createMultiVector(e).ptr());
  return e->getVector(0)->norm2() / x.getVector(0)->norm2();
}

}  // namespace

SimulationScore runSimulation(const SimulationCase& posed, const Strategy& strategy,
                              double budget) {
  BelosWeighted::useStockSolvers(!strategy.isOurs);
  Caller caller{strategy.habit, factoryFor(deckFor(posed.kind, strategy))};
  SimulationScore score;
  Teuchos::RCP<Matrix> a;
  Operators system;
  for (Course run{posed.mesh}; run.step < Simulation::steps && score.seconds < budget; ++run.step) {
    const Coefficients equation = posed.simulation.next(run);
    system.a = a = posed.mesh.assemble(equation, posed.refillsInPlace ? a : Teuchos::null);
    const auto x = posed.mesh.scatter(run.x), b = posed.mesh.scatter(equation.source);
    const auto op = Thyra::createConstLinearOp(Teuchos::RCP<const OP>(a));
    const auto solution = Thyra::createMultiVector(x), rhs = Thyra::createMultiVector(b);
    const double setUp = secondsFor([&] { caller.setUp(op); });
    Thyra::SolveStatus<double> status;
    score.setUpSeconds += setUp;
    score.seconds += setUp + secondsFor([&] {
                       status = caller.solver->solve(Thyra::NOTRANS, *rhs, solution.ptr());
                     });
    takeStatus(*status.extraParameters, score);
    score.failures += meets(system.relativeResidual(*b, *x), simulationTolerance) ? 0 : 1;
    if (isSwitchedOn("BENCH_ERRORS")) {
      score.error =
          std::hypot(score.error, relativeErrorOf(a, *b, *x) / std::sqrt(Simulation::steps));
      BelosWeighted::useStockSolvers(!strategy.isOurs);
    }
    run.x = posed.mesh.gather(*x);
  }
  BelosWeighted::useStockSolvers(false);
  if (score.seconds >= budget) score.seconds = HUGE_VAL;
  return score;
}

}  // namespace bench
