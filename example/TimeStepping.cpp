// Implicit time steps with a MueLu preconditioner, by stock GMRES and by Weighted GCRODR. Only the
// solver's name differs. One manager serves all steps, so that it can learn from the earlier ones.
#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>
#include <MueLu_CreateTpetraPreconditioner.hpp>
#include <Teuchos_Time.hpp>

#include <cstdio>

#include "ModelProblem.hpp"

using namespace Example;
using Teuchos::RCP;

namespace {

constexpr int points = 150;
constexpr int steps = 40;
constexpr double h = 1.0 / (points + 1);
constexpr double dt = 0.01;
constexpr double mass = h * h / dt;

/// MueLu's default V-cycle, with a count of its applies.
struct CountedMultigrid : OP {
  explicit CountedMultigrid(const RCP<OP>& A) {
    Teuchos::ParameterList parameters;
    cycle = MueLu::CreateTpetraPreconditioner(A, parameters.set("verbosity", "none"));
  }
  RCP<const Map> getDomainMap() const override { return cycle->getDomainMap(); }
  RCP<const Map> getRangeMap() const override { return cycle->getRangeMap(); }
  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    applies += x.getNumVectors();
    cycle->apply(x, y, mode, alpha, beta);
  }

  RCP<const OP> cycle;
  mutable size_t applies = 0;
};

/// h^2 times a Gaussian source that circles the middle of the square once in a unit of time.
void setSource(MV& b, double time) {
  const double angle = 2 * std::acos(-1.0) * time;
  const auto entries = b.getLocalViewHost(Tpetra::Access::OverwriteAll);
  for (size_t i = 0; i < entries.extent(0); ++i) {
    const auto index = b.getMap()->getGlobalElement(i);
    const auto column = index % points, row = index / points;
    const double dx = (column + 1) * h - 0.5 - 0.25 * std::cos(angle);
    const double dy = (row + 1) * h - 0.5 - 0.25 * std::sin(angle);
    entries(i, 0) = h * h * std::exp(-100 * (dx * dx + dy * dy));
  }
}

struct Run {
  RCP<MV> u;
  size_t cycles;
  double seconds;
  bool hasConverged;
};

/// Runs backward Euler from rest.
Run simulate(const std::string& name, const RCP<OP>& A, double tolerance) {
  const auto parameters = Teuchos::parameterList();
  parameters->set("Convergence Tolerance", tolerance);
  parameters->set("Implicit Residual Scaling", "Norm of RHS");
  parameters->set("Explicit Residual Scaling", "Norm of RHS");
  const auto solver = Belos::SolverFactory<double, MV, OP>().create(name, parameters);

  const auto u = Teuchos::rcp(new MV(A->getDomainMap(), 1));
  const auto b = Teuchos::rcp(new MV(A->getRangeMap(), 1));
  const auto M = Teuchos::rcp(new CountedMultigrid(A));
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, u, b));
  problem->setRightPrec(M);

  Teuchos::Time timer(name);
  bool converged = true;
  double worst = 0;
  for (int step = 1; step <= steps; ++step) {
    setSource(*b, step * dt);
    b->update(mass, *u, 1);
    timer.start();
    problem->setProblem();  // The last u is the guess.
    solver->setProblem(problem);
    converged &= solver->solve() == Belos::Converged;
    timer.stop();
    worst = std::max(worst, relativeResidual(*A, *u, *b));
  }
  return {u, M->applies, timer.totalElapsedTime(), converged && worst <= tolerance};
}

}  // namespace

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  BelosWeighted::registerSolvers<double>();  // The one line that your code needs.

  const auto A = convectionDiffusion(points, 10, mass);
  const RCP<MV> exact = simulate("GMRES", A, 1e-12).u;
  bool passed = true;
  for (const char* name : {"GMRES", "Weighted GCRODR"}) {
    const Run run = simulate(name, A, 1e-8);
    const double error = relativeError(*run.u, *exact);
    passed = passed && run.hasConverged;
    if (A->getComm()->getRank() > 0) continue;
    std::printf("%-15s  %d time steps: %3zu multigrid cycles, %.2f s, error %.1e\n", name, steps,
                run.cycles, run.seconds, error);
  }
  return passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
