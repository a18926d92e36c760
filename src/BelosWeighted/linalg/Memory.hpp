// What the library asks of the operating system about host memory.
#pragma once

#include <cstddef>
#include <string>

namespace BelosWeighted::Details {

/// Bytes that can still be had, or infinity where that is not known.
struct FreeMemory {
  double shared;  ///< By all processes of the node, within the limits of this one's cgroups.
  double own;     ///< By this process, within the limit on its address space.
};

/// Reads Linux's /proc and /sys/fs/cgroup, which stand under `root`.
FreeMemory freeMemory(const std::string& root = "");

inline constexpr std::size_t hugePageBytes = std::size_t(2) << 20;

/// Asks for huge pages behind memory that has not been written yet, which makes the first write
/// several times cheaper. It is a hint, and does nothing off Linux.
void preferHugePages(void* first, std::size_t bytes);

}  // namespace BelosWeighted::Details
