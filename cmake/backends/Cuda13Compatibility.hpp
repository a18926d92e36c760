// Force-included so that Kokkos 3.4 compiles with CUDA 13, which changed its half type and added
// arguments to two runtime functions.
#pragma once

#if defined(__CUDACC__) && __CUDACC_VER_MAJOR__ >= 13
#define KOKKOS_CUDA_HALF_HPP_

#include <cuda_runtime.h>

inline cudaError_t cudaGraphAddDependencies(cudaGraph_t graph, const cudaGraphNode_t* from,
                                            const cudaGraphNode_t* to, size_t count) {
  return cudaGraphAddDependencies(graph, from, to, nullptr, count);
}

inline cudaError_t cudaMemPrefetchAsync(const void* memory, size_t bytes, int device,
                                        cudaStream_t stream) {
  const cudaMemLocation location{device < 0 ? cudaMemLocationTypeHost : cudaMemLocationTypeDevice,
                                 device};
  return cudaMemPrefetchAsync(memory, bytes, location, 0, stream);
}
#endif
