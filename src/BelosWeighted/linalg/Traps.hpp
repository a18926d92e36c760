// Hosts may trap floating-point exceptions. Our decisions use infinity and NaN as values, so the
// traps are off in our code, and as the host set them in its own.
#pragma once

#include <cfenv>

namespace BelosWeighted::Details {

/// While it lives, this thread traps nothing. The flags that are raised meanwhile are dropped.
class WithoutTraps {
 public:
  WithoutTraps();
  WithoutTraps(const WithoutTraps&) = delete;
  WithoutTraps& operator=(const WithoutTraps&) = delete;
  ~WithoutTraps();

 private:
  std::fenv_t hosts_;
  std::fenv_t* outer_;
};

/// While it lives, the innermost WithoutTraps is suspended.
class WithHostsTraps {
 public:
  WithHostsTraps();
  WithHostsTraps(const WithHostsTraps&) = delete;
  WithHostsTraps& operator=(const WithHostsTraps&) = delete;
  ~WithHostsTraps();

 private:
  std::fenv_t* hosts_;
};

}  // namespace BelosWeighted::Details
