#include "BelosWeighted/linalg/Memory.hpp"

#include <limits>
#include <memory>

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace BelosWeighted::Details {

double physicalMemory() {
#if defined(__linux__)
  const long pages = sysconf(_SC_PHYS_PAGES);
  if (pages > 0) return static_cast<double>(pages) * static_cast<double>(sysconf(_SC_PAGESIZE));
#endif
  return std::numeric_limits<double>::infinity();
}

void preferHugePages([[maybe_unused]] void* first, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t hugePage = std::size_t(2) << 20;
  if (std::align(hugePage, hugePage, first, bytes)) {
    madvise(first, bytes / hugePage * hugePage, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace BelosWeighted::Details
