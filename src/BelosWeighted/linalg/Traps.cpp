#include "BelosWeighted/linalg/Traps.hpp"

#include <utility>

namespace BelosWeighted::Details {
namespace {

/// Null while the application's environment is in force.
thread_local std::fenv_t* setAside = nullptr;

}  // namespace

WithoutTraps::WithoutTraps() : outer_(setAside) {
  std::feholdexcept(&applications_);
  if (!outer_) setAside = &applications_;
}

WithoutTraps::~WithoutTraps() {
  setAside = outer_;
  std::fesetenv(&applications_);
}

WithApplicationTraps::WithApplicationTraps() : applications_(std::exchange(setAside, nullptr)) {
  if (applications_) std::fesetenv(applications_);
}

WithApplicationTraps::~WithApplicationTraps() {
  if (applications_) std::feholdexcept(applications_);
  setAside = applications_;
}

}  // namespace BelosWeighted::Details
