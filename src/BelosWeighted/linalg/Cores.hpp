#pragma once

#include <cmath>
#include <string_view>

#include "BelosWeighted/kernels/Teams.hpp"
#include "BelosWeighted/linalg/Collective.hpp"

namespace BelosWeighted::Details {

/// How many CPU cores would read a vector as fast as all these ranks do. Collective, unless Kokkos
/// has no threads.
template <class ExecutionSpace>
double countCores(const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  if (std::string_view(ExecutionSpace::name()) == "Serial") return comm->getSize();
  // An H100 has 270,000 threads, and the bandwidth of 340 cores.
  constexpr double threadsPerCore = runsOnHost<ExecutionSpace> ? 1 : 800;
  double cores = std::ceil(ExecutionSpace().concurrency() / threadsPerCore);
  Collective<double>(comm).sum(&cores, 1);
  return cores;
}

}  // namespace BelosWeighted::Details
