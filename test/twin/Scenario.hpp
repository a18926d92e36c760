// An application's whole scenario as plain data, which a seed generates and a failure prints.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include <ostream>
#include <string>
#include <vector>

namespace twin {

enum class Way { Factory, Stratimikos, Epetra };
enum class Matrix {
  Convection,
  Singular,
  Indefinite,
  BadRows,
  Penalty,
  Huge,
  Emptied,
  Contrast,
  Helmholtz,
  SaddlePoint
};
/// How the application offers A. Only applies of a plain matrix cannot be watched.
enum class Form {
  PlainMatrix,
  MatrixSubclass,
  MatrixFree,
  OneColumn,
  Differences,
  SolverInside,
  Loosened  ///< The application lets its error grow as the residual falls, as inexact Krylov
            ///< methods allow.
};
enum class Preconditioner { None, Jacobi, GaussSeidel, InnerSolver, Ilu, Multigrid };
enum class Side { Right, Left, Both };
enum class Rhs { Related, Random, Repeated, Zero, SolvedByGuess };
enum class Guess { Zero, Last, Random };
enum class InjectedFault { None, NanInRhs, NanFromOperator, Exception };
/// What the application does before a solve. It always gives the matrix that solve's values.
enum class Change { Nothing, Reset, Forget, NewOperators, NewManager, NewMap, NewCommunicator };

/// How the application asks for a preconditioner that may be reused.
enum class Reuse { None, KeptOperator, NewOperator, AsNox, NewPreconditioner, AsPart, OwnFunction };

struct Equation {
  Matrix matrix = Matrix::Convection;
  double wind = 0;
  double shift = 0;
  double perturbation = 0;  ///< Of a near repeat, as for a gradient by finite differences.
};

struct Episode {
  Equation equation;
  int width = 1;  ///< Of the grid.
  int height = 1;
  Change change = Change::Nothing;
  int idleRanks = 0;  ///< That a new communicator leaves out.
  Rhs rhs = Rhs::Random;
  Guess guess = Guess::Zero;
  InjectedFault fault = InjectedFault::None;
  int columns = 1;
  unsigned time = 0;  ///< Related right-hand sides vary smoothly with it; it seeds the others.
  int field = 0;      ///< Among the equations that take turns.
};

struct Scenario {
  Way way = Way::Factory;
  std::string solver;
  Teuchos::ParameterList list;
  bool isConstructed = false;  ///< The application names the class, and has no factory.
  bool hasTightLimit = false;  ///< "Maximum Iterations" is to be just what stock needs.
  Form form = Form::PlainMatrix;
  Preconditioner preconditioner = Preconditioner::None;
  Side side = Side::Right;
  Reuse reuse = Reuse::None;
  std::vector<Episode> episodes;
};

/// The same on all ranks and platforms.
Scenario generate(unsigned seed);
/// The same, but with matrices that change, and MueLu or ILU(0) under "Preconditioner Reuse".
Scenario generateWithReuse(unsigned seed);

std::vector<Scenario> regressions();

/// Scenarios that differ from this one by one simplification.
std::vector<Scenario> simplifications(const Scenario& scenario);

std::ostream& operator<<(std::ostream& out, const Scenario& scenario);

}  // namespace twin
