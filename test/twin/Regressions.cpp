// Lives that once broke the contract, as the generator of that time made them.
#include "twin/Life.hpp"

namespace twin {
namespace {

void scaleBy(const char* scaling, Life& life) {
  life.list.set("Implicit Residual Scaling", scaling).set("Explicit Residual Scaling", scaling);
}

Episode& addEpisode(Life& life, Equation equation, int width, int height, Rhs rhs,
                    Change change = Change::Nothing) {
  Episode episode{equation, width, height, change};
  episode.rhs = rhs;
  episode.time = life.episodes.size();
  return life.episodes.emplace_back(episode);
}

/// Seed 710026: the test for rounding error took more applies than the solves.
Life oneStepAtToleranceZero() {
  Life life;
  life.solver = "Pseudo Block GMRES";
  life.list.set("Convergence Tolerance", 0.0).set("Maximum Iterations", 1).set("Num Blocks", 100);
  scaleBy("Norm of RHS", life);
  life.form = Form::MatrixSubclass;
  const Equation inTurn[] = {{Matrix::Convection, 0.4}, {}, {Matrix::Huge, 0.05}};
  for (int i = 0; i < 24; ++i)
    addEpisode(life, inTurn[i % 3], 1, 1, Rhs::Random).guess = Guess::Last;
  return life;
}

/// Seed 710033: the solve gave up while a restart would have gained eight digits.
Life differencesFromAFarGuess() {
  Life life;
  life.way = Way::Epetra;
  life.isConstructed = true;
  life.solver = "Pseudo Block GMRES";
  life.list.set("Convergence Tolerance", 1e-8).set("Block Size", 1);
  scaleBy("None", life);
  life.form = Form::Differences;
  life.preconditioner = Preconditioner::GaussSeidel;
  life.side = Side::Left;
  const Equation huge{Matrix::Huge, -0.4}, shifted{Matrix::Convection, 0.05, 0.01},
      plain{Matrix::Convection, 0.05};
  addEpisode(life, huge, 50, 1, Rhs::Repeated);
  addEpisode(life, huge, 50, 1, Rhs::Repeated, Change::Reset);
  addEpisode(life, huge, 50, 1, Rhs::Repeated).guess = Guess::Random;
  addEpisode(life, shifted, 50, 1, Rhs::Repeated);
  addEpisode(life, shifted, 24, 24, Rhs::Random, Change::NewMap);
  addEpisode(life, shifted, 24, 24, Rhs::Repeated, Change::NewOperators).mishap =
      Mishap::NanFromOperator;
  addEpisode(life, shifted, 24, 24, Rhs::Repeated);
  addEpisode(life, shifted, 24, 24, Rhs::Repeated);
  addEpisode(life, shifted, 24, 24, Rhs::SolvedByGuess);
  addEpisode(life, shifted, 24, 24, Rhs::Repeated, Change::NewManager);
  addEpisode(life, plain, 24, 24, Rhs::Zero);
  addEpisode(life, plain, 24, 24, Rhs::Repeated, Change::NewManager);
  addEpisode(life, plain, 24, 24, Rhs::Random);
  addEpisode(life, plain, 24, 24, Rhs::Repeated, Change::Reset);
  return life;
}

/// Seed 710077: a new manager took over the recycle space of another matrix.
Life sharedRecycleSpaceUnderATightLimit() {
  Life life;
  life.solver = "GCRODR";
  life.list.set("Convergence Tolerance", 1e-8).set("Share Sequences", true);
  life.list.set("Maximum Iterations", 151);
  life.preconditioner = Preconditioner::Jacobi;
  for (const Equation equation : {Equation{Matrix::Singular, -0.4}, {Matrix::BadRows, 0.05}}) {
    addEpisode(life, equation, 44, 44, Rhs::Repeated, Change::NewManager).columns = 3;
  }
  return life;
}

/// Seed 400885: the solve gave up when rounding in L stopped ||L r||, while ||r|| could still fall.
Life unstableLeftPreconditioner() {
  Life life;
  life.solver = "Pseudo Block GMRES";
  life.list.set("Convergence Tolerance", 1e-10);
  scaleBy("None", life);
  life.form = Form::OneColumn;
  life.preconditioner = Preconditioner::GaussSeidel;
  life.side = Side::Left;
  addEpisode(life, {Matrix::SaddlePoint, 0.4, 0.01}, 22, 22, Rhs::Repeated);
  return life;
}

/// Seeds 400257 and 300808: one column lowers stock's "Block Size" for good, and we forgot that
/// after a second try, or between systems that may get one and systems that may not.
Life loweredBlockSize(Way way, double tolerance, int firstHeight, int secondHeight) {
  Life life;
  life.way = way;
  life.solver = "Block GMRES";
  life.list.set("Convergence Tolerance", tolerance).set("Block Size", 2);
  life.list.set("Flexible Gmres", true).set("Maximum Iterations", 60);
  life.form = Form::MatrixFree;
  life.preconditioner = Preconditioner::GaussSeidel;
  const Equation equation{Matrix::Convection, -0.4, 2};
  addEpisode(life, equation, 50, firstHeight, Rhs::Random);
  addEpisode(life, equation, 50, secondHeight, Rhs::Random, Change::NewMap).columns = 4;
  return life;
}

/// Seed 401289: x is so large that a step of 1e-6 moved the residual by over 1e-3 of b, and the
/// near repeat went unrecognised.
Life gradientNearAResonance() {
  Life life;
  life.solver = "Pseudo Block GMRES";
  life.list.set("Convergence Tolerance", 1e-6);
  for (const double step : {0.0, 1e-6})
    addEpisode(life, {Matrix::Helmholtz, -0.4, 0, step}, 22, 22, Rhs::Repeated).time = 0;
  return life;
}

}  // namespace

std::vector<Life> regressions() {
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
