#include "BelosWeighted/transform/HostThreads.hpp"

#include <Kokkos_Core.hpp>

namespace BelosWeighted::Details {

void HostThreads::run(const std::string& label, const void* task,
                      void (*call)(const void*, int)) const {
  using Host = Kokkos::DefaultHostExecutionSpace;
  const Host host;
  Kokkos::parallel_for(label, Kokkos::RangePolicy<Host>(host, 0, count_, Kokkos::ChunkSize(1)),
                       [=](int thread) { call(task, thread); });
  host.fence();
}

}  // namespace BelosWeighted::Details
