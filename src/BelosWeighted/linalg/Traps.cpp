#include "BelosWeighted/linalg/Traps.hpp"

#include <utility>

namespace BelosWeighted::Details {
namespace {

/// Null while the host's environment is in force.
thread_local std::fenv_t* setAside = nullptr;

}  // namespace

WithoutTraps::WithoutTraps() : outer_(setAside) {
  std::feholdexcept(&hosts_);
  if (!outer_) setAside = &hosts_;
}

WithoutTraps::~WithoutTraps() {
  setAside = outer_;
  std::fesetenv(&hosts_);
}

WithHostsTraps::WithHostsTraps() : hosts_(std::exchange(setAside, nullptr)) {
  if (hosts_) std::fesetenv(hosts_);
}

WithHostsTraps::~WithHostsTraps() {
  if (hosts_) std::feholdexcept(hosts_);
  setAside = hosts_;
}

}  // namespace BelosWeighted::Details
