#pragma once

#include <Kokkos_Core.hpp>

namespace BelosWeighted::Details {

/// A Kokkos profiling region, for as long as it lives.
struct Region {
  explicit Region(const char* phase) {
    if (isOpen) Kokkos::Profiling::pushRegion(std::string("BelosWeighted::") + phase);
  }
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;
  ~Region() {
    if (isOpen) Kokkos::Profiling::popRegion();
  }

  const bool isOpen = Kokkos::Profiling::profileLibraryLoaded();
};

}  // namespace BelosWeighted::Details
