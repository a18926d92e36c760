// Scenarios that once broke the contract, as the generator of that time made them.
#include "twin/Scenario.hpp"

namespace twin {
namespace {

void scaleBy(const char* scaling, Scenario& scenario) {
  scenario.list.set("Implicit Residual Scaling", scaling).set("Explicit Residual Scaling", scaling);
}

Episode& addEpisode(Scenario& scenario, Equation equation, int width, int height, Rhs rhs,
                    Change change = Change::Nothing) {
  Episode episode{equation, width, height, change};
  episode.rhs = rhs;
  episode.time = scenario.episodes.size();
  return scenario.episodes.emplace_back(episode);
}

/// Seed 710026: the test for rounding error took more applies than the solves.
Scenario oneStepAtToleranceZero() {
  Scenario scenario;
  scenario.solver = "Pseudo Block GMRES";
  scenario.list.set("Convergence Tolerance", 0.0)
      .set("Maximum Iterations", 1)
      .set("Num Blocks", 100);
  scaleBy("Norm of RHS", scenario);
  scenario.form = Form::MatrixSubclass;
  const Equation inTurn[] = {{Matrix::Convection, 0.4}, {}, {Matrix::Huge, 0.05}};
  for (int i = 0; i < 24; ++i)
    addEpisode(scenario, inTurn[i % 3], 1, 1, Rhs::Random).guess = Guess::Last;
  return scenario;
}

/// Seed 710033: the solve gave up while a restart would have gained eight digits.
Scenario differencesFromAFarGuess() {
  Scenario scenario;
  scenario.way = Way::Epetra;
  scenario.isConstructed = true;
  scenario.solver = "Pseudo Block GMRES";
  scenario.list.set("Convergence Tolerance", 1e-8).set("Block Size", 1);
  scaleBy("None", scenario);
  scenario.form = Form::Differences;
  scenario.preconditioner = Preconditioner::GaussSeidel;
  scenario.side = Side::Left;
  const Equation huge{Matrix::Huge, -0.4}, shifted{Matrix::Convection, 0.05, 0.01},
      plain{Matrix::Convection, 0.05};
  addEpisode(scenario, huge, 50, 1, Rhs::Repeated);
  addEpisode(scenario, huge, 50, 1, Rhs::Repeated, Change::Reset);
  addEpisode(scenario, huge, 50, 1, Rhs::Repeated).guess = Guess::Random;
  addEpisode(scenario, shifted, 50, 1, Rhs::Repeated);
  addEpisode(scenario, shifted, 24, 24, Rhs::Random, Change::NewMap);
  addEpisode(scenario, shifted, 24, 24, Rhs::Repeated, Change::NewOperators).fault =
      InjectedFault::NanFromOperator;
  addEpisode(scenario, shifted, 24, 24, Rhs::Repeated);
  addEpisode(scenario, shifted, 24, 24, Rhs::Repeated);
  addEpisode(scenario, shifted, 24, 24, Rhs::SolvedByGuess);
  addEpisode(scenario, shifted, 24, 24, Rhs::Repeated, Change::NewManager);
  addEpisode(scenario, plain, 24, 24, Rhs::Zero);
  addEpisode(scenario, plain, 24, 24, Rhs::Repeated, Change::NewManager);
  addEpisode(scenario, plain, 24, 24, Rhs::Random);
  addEpisode(scenario, plain, 24, 24, Rhs::Repeated, Change::Reset);
  return scenario;
}

/// Seed 710077: a new manager took over the recycle space of another matrix.
Scenario sharedRecycleSpaceUnderATightLimit() {
  Scenario scenario;
  scenario.solver = "GCRODR";
  scenario.list.set("Convergence Tolerance", 1e-8).set("Share Sequences", true);
  scenario.list.set("Maximum Iterations", 151);
  scenario.preconditioner = Preconditioner::Jacobi;
  for (const Equation equation : {Equation{Matrix::Singular, -0.4}, {Matrix::BadRows, 0.05}}) {
    addEpisode(scenario, equation, 44, 44, Rhs::Repeated, Change::NewManager).columns = 3;
  }
  return scenario;
}

/// Seed 400885: the solve gave up when rounding in L stopped ||L r||, while ||r|| could still fall.
Scenario unstableLeftPreconditioner() {
  Scenario scenario;
  scenario.solver = "Pseudo Block GMRES";
  scenario.list.set("Convergence Tolerance", 1e-10);
  scaleBy("None", scenario);
  scenario.form = Form::OneColumn;
  scenario.preconditioner = Preconditioner::GaussSeidel;
  scenario.side = Side::Left;
  addEpisode(scenario, {Matrix::SaddlePoint, 0.4, 0.01}, 22, 22, Rhs::Repeated);
  return scenario;
}

/// Seeds 400257 and 300808: one column lowers stock's "Block Size" for good, and we forgot that
/// after a second try, or between systems that may get one and systems that may not.
Scenario loweredBlockSize(Way way, double tolerance, int firstHeight, int secondHeight) {
  Scenario scenario;
  scenario.way = way;
  scenario.solver = "Block GMRES";
  scenario.list.set("Convergence Tolerance", tolerance).set("Block Size", 2);
  scenario.list.set("Flexible Gmres", true).set("Maximum Iterations", 60);
  scenario.form = Form::MatrixFree;
  scenario.preconditioner = Preconditioner::GaussSeidel;
  const Equation equation{Matrix::Convection, -0.4, 2};
  addEpisode(scenario, equation, 50, firstHeight, Rhs::Random);
  addEpisode(scenario, equation, 50, secondHeight, Rhs::Random, Change::NewMap).columns = 4;
  return scenario;
}

/// Seed 401289: x is so large that a step of 1e-6 moved the residual by over 1e-3 of b, and the
/// near repeat went unrecognised.
Scenario gradientNearAResonance() {
  Scenario scenario;
  scenario.solver = "Pseudo Block GMRES";
  scenario.list.set("Convergence Tolerance", 1e-6);
  for (const double step : {0.0, 1e-6})
    addEpisode(scenario, {Matrix::Helmholtz, -0.4, 0, step}, 22, 22, Rhs::Repeated).time = 0;
  return scenario;
}

}  // namespace

std::vector<Scenario> regressions() {
  return {oneStepAtToleranceZero(),
          differencesFromAFarGuess(),
          sharedRecycleSpaceUnderATightLimit(),
          gradientNearAResonance(),
          unstableLeftPreconditioner(),
          loweredBlockSize(Way::Factory, 0, 1, 1),
          loweredBlockSize(Way::Epetra, 1e-8, 10, 1),
          loweredBlockSize(Way::Epetra, 1e-8, 1, 10)};
}

}  // namespace twin
