#pragma once

#include <vector>

#include "BelosWeighted/kernels/Teams.hpp"

namespace tests {

/// Lets a kernel run with the largest teams that a GPU has.
using LargeTeams = Kokkos::LaunchBounds<1024, 1>;

/// On a device, every whole number of warps.
inline std::vector<int> teamSizes() {
  using Space = Kokkos::DefaultExecutionSpace;
  constexpr bool isHost = BelosWeighted::Details::runsOnHost<Space>;
  const int step = isHost ? 1 : 32, most = isHost ? std::min<int>(Space().concurrency(), 2) : 1024;
  std::vector<int> sizes;
  for (int size = step; size <= most; size += step) sizes.push_back(size);
  return sizes;
}

}  // namespace tests
