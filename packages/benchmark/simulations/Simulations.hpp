#pragma once

#include <string>

#include "simulations/Mesh.hpp"

namespace bench {

/// A run in progress.
struct Course {
  const Mesh& mesh;
  int step = 0;
  Cells x = Cells(mesh.size());      ///< The last solution, which is also the next guess.
  Cells state = Cells(mesh.size());  ///< Whatever else the model carries along.
};

/// A closed loop: each solution shapes the next system.
struct Simulation {
  static constexpr int steps = 30;

  std::string name;
  int dimensions;
  Coefficients (*next)(Course& course);
  bool wasKeptAside = false;  ///< From the tuning of the solver's rules.
};

const std::vector<Simulation>& simulations();

}  // namespace bench
