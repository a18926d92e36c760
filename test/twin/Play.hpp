// Lets a host live its life on stock's managers or on ours, and records what it sees.
#pragma once

#include "twin/HostCode.hpp"

namespace twin {

/// One solve.
struct Scene {
  Columns b;
  Columns guess;
  Columns x;
  bool hasConverged = false;
  int iterations = 0;
  std::string exception;
  bool wouldTrap = false;  ///< It raised a floating-point exception, with traps off.
  Calls calls;
  std::string notes;  ///< Of our report.
};

using Scenes = std::vector<Scene>;

/// Traps are off, since stock does not always survive them.
Scenes playOnStock(const Life& life);

/// Poses the systems of `script`, with traps on wherever stock raised nothing.
Scenes playOnOurs(const Life& life, const Scenes& script);

}  // namespace twin
