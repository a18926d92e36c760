#include "BelosWeighted/linalg/Traps.hpp"

#include <Kokkos_Core.hpp>

#include <atomic>
#include <optional>
#include <thread>
#include <utility>

#if defined(__SSE__)
#include <xmmintrin.h>
#endif

namespace BelosWeighted::Details {
namespace {

/// Null while the application's environment is in force.
thread_local ApplicationTraps* setAside = nullptr;
/// A worker's own environment, while it is set aside.
thread_local std::optional<std::fenv_t> workersOwn;

/// Standard C++ can neither turn a trap on nor ask for one.
bool trapsAnything() {
#if defined(__SSE__)
  return _MM_GET_EXCEPTION_MASK() != _MM_MASK_MASK;
#elif defined(__GLIBC__)
  return fegetexcept() > 0;
#else
  return false;
#endif
}

/// A static schedule gives each thread one index.
template <class Action>
void onWorkers(const Action& action) {
  using Host = Kokkos::DefaultHostExecutionSpace;
  static const std::string label = "BelosWeighted::Traps::onWorkers";
  if (!Kokkos::is_initialized() || Host().concurrency() == 1) return;
  const std::thread::id caller = std::this_thread::get_id();
  const Kokkos::RangePolicy<Host, Kokkos::Schedule<Kokkos::Static>> threads(0, Host().concurrency(),
                                                                            Kokkos::ChunkSize(1));
  Kokkos::parallel_for(label, threads, [&](int) {
    if (std::this_thread::get_id() != caller) action();
  });
  Host().fence();
}

/// Returns whether any had a trap. Only then must each call of the application restore them.
bool holdWorkers() {
  std::atomic<bool> hasHeld = false;
  onWorkers([&] {
    if (!trapsAnything()) return;
    std::feholdexcept(&workersOwn.emplace());
    hasHeld = true;
  });
  return hasHeld;
}

void restore(const ApplicationTraps& traps) {
  if (traps.areOnWorkers) {
    onWorkers([] {
      if (workersOwn) std::fesetenv(&*workersOwn);
      workersOwn.reset();
    });
  }
  std::fesetenv(&traps.environment);
}

}  // namespace

WithoutTraps::WithoutTraps() : outer_(setAside) {
  applications_.areOnWorkers = !outer_ && holdWorkers();
  std::feholdexcept(&applications_.environment);
  if (!outer_) setAside = &applications_;
}

WithoutTraps::~WithoutTraps() {
  setAside = outer_;
  restore(applications_);
}

WithApplicationTraps::WithApplicationTraps() : applications_(std::exchange(setAside, nullptr)) {
  if (applications_) restore(*applications_);
}

WithApplicationTraps::~WithApplicationTraps() {
  if (applications_ && applications_->areOnWorkers) holdWorkers();
  if (applications_) std::feholdexcept(&applications_->environment);
  setAside = applications_;
}

}  // namespace BelosWeighted::Details
