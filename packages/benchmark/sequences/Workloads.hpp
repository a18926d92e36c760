// Sequences of systems, as simulation codes solve them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sequences/Grid.hpp"

namespace bench {

struct Step {
  Teuchos::RCP<Matrix> a;  ///< The last step's object, if A has not changed.
  Teuchos::RCP<const MV> source;
  Teuchos::RCP<Matrix> preconditionerMatrix = Teuchos::null;  ///< If it is not A.
};

enum class Family { Evolution, Pressure, Flow, LoadCases, Unrelated };

struct Workload {
  std::string name;
  Family family;
  int steps;
  double tolerance;  ///< Relative to ||b||.
  std::function<Step(int index)> step = {};
  int columns = 1;
  bool changesMatrix = false;
  bool startsFromLastSolution = false;
  int fields = 1;  ///< Row i belongs to field i modulo this, and each has an error of its own.
  /// If set, b = source + inertia .* x, with the contender's own last x, so that its errors carry
  /// on.
  Teuchos::RCP<const MV> inertia = Teuchos::null;
  /// If set, takes a solution of each step from a solver that is not in the race.
  std::function<void(const MV& solution)> advance = {};
};

/// Each can be run once, but for the load cases, which have no state.
std::vector<Workload> workloadsOn(const Grid& grid);

}  // namespace bench
