#pragma once

#include "sequences/Workloads.hpp"

namespace bench {

/// Implicit steps of incompressible flow in a wind, stirred by a moving force, with about as many
/// rows as the grid. Velocity and pressure share their points, and the rows of the continuity
/// equation are multiplied by `scale`.
Workload flowSteps(const Grid& grid, const std::string& name, double scale);

}  // namespace bench
