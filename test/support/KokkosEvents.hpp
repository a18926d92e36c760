#pragma once

#include <Kokkos_Core.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace tests {

/// Records, through Kokkos Tools, what Kokkos does while it exists.
class KokkosEvents {
 public:
  /// With a label, it records nothing but the bytes of the Views that have it.
  explicit KokkosEvents(std::string label = "") : only_(std::move(label)) {
    active = this;
    listen(true);
  }
  ~KokkosEvents() {
    listen(false);
    active = nullptr;
  }
  KokkosEvents(const KokkosEvents&) = delete;
  KokkosEvents& operator=(const KokkosEvents&) = delete;

  struct Copy {
    std::string target;
    std::uint64_t bytes;
  };

  std::vector<std::string> launches;
  std::vector<std::string> allocations;
  std::vector<Copy> copies;
  long long liveBytes = 0;
  long long peakBytes = 0;

 private:
  using Space = Kokkos::Tools::SpaceHandle;

  static void launched(const char* label, std::uint32_t, std::uint64_t*) {
    if (active->only_.empty()) active->launches.emplace_back(label);
  }
  static void allocated(Space, const char* label, const void*, std::uint64_t bytes) {
    if (!active->counts(label)) return;
    if (active->only_.empty()) active->allocations.emplace_back(label);
    active->liveBytes += static_cast<long long>(bytes);
    active->peakBytes = std::max(active->peakBytes, active->liveBytes);
  }
  static void freed(Space, const char* label, const void*, std::uint64_t bytes) {
    if (active->counts(label)) active->liveBytes -= static_cast<long long>(bytes);
  }
  static void copied(Space, const char* target, const void*, Space, const char*, const void*,
                     std::uint64_t bytes) {
    if (active->only_.empty()) active->copies.push_back({target, bytes});
  }

  static void listen(bool on) {
    namespace tools = Kokkos::Tools::Experimental;
    tools::set_begin_parallel_for_callback(on ? launched : nullptr);
    tools::set_begin_parallel_reduce_callback(on ? launched : nullptr);
    tools::set_allocate_data_callback(on ? allocated : nullptr);
    tools::set_deallocate_data_callback(on ? freed : nullptr);
    tools::set_begin_deep_copy_callback(on ? copied : nullptr);
  }

  bool counts(const char* label) const { return only_.empty() || only_ == label; }

  std::string only_;
  static inline KokkosEvents* active = nullptr;
};

}  // namespace tests
