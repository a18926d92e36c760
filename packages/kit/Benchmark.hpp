// The sections of the benchmark. Each prints a table, for grids with these sides.
#pragma once

#include <Kokkos_Core.hpp>

#include <vector>

namespace kit {

using Sides = std::vector<int>;

void printKernelRates(const Sides& sides);
void printStepTimes(const Sides& sides);
void printSolveTimes(const Sides& sides);
void printSerialShares(const Sides& sides);

/// Wall-clock seconds, until the device has finished.
template <class Work>
double secondsFor(const Work& work) {
  Kokkos::fence();
  const Kokkos::Timer timer;
  work();
  Kokkos::fence();
  return timer.seconds();
}

}  // namespace kit
