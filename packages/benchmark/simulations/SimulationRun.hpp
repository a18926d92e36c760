#pragma once

#include "simulations/Simulations.hpp"

namespace bench {

/// How the application sets a solve up.
enum class Habit {
  KeptOperator,      ///< initializeOp on one operator.
  AsNox,             ///< initializePrec and initializePreconditionedOp, on one object of each kind.
  NewOperator,       ///< initializeOp on a new operator.
  NewPreconditioner  ///< As NOX, but with a new preconditioner object.
};

struct Strategy {
  std::string name;
  bool isOurs;
  std::string reuse;  ///< Our "Preconditioner Reuse", or else MueLu's "reuse: type"; may be empty.
  Habit habit = Habit::KeptOperator;
};

struct SimulationCase {
  const Simulation& simulation;
  const Mesh& mesh;
  Preconditioning kind;
  bool refillsInPlace;
};

struct SimulationScore {
  double setUpSeconds = 0;
  double seconds = 0;  ///< With the set-ups. Infinite if the run was cut short.
  int iterations = 0;
  int failures = 0;    ///< Steps whose recomputed residual misses the tolerance.
  double error = 0;    ///< Relative, as the root mean square over the steps; with BENCH_ERRORS.
  std::string setUps;  ///< A letter for each step, under "Preconditioner Reuse".
};

/// Through Stratimikos, to 1e-8 of b. It gives up after `budget` seconds.
SimulationScore runSimulation(const SimulationCase& posed, const Strategy& strategy, double budget);

}  // namespace bench
