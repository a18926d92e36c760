// Applications may trap floating-point exceptions. Our decisions use infinity and NaN as values, so
// the traps are off in our code, and as the application set them in its own.
#pragma once

#include <cfenv>

namespace BelosWeighted::Details {

/// The application's floating-point environment, while ours is in force.
struct ApplicationTraps {
  std::fenv_t environment;
  bool areOnWorkers = false;  ///< Kokkos' other host threads have some too.
};

/// While it lives, this thread and Kokkos' workers trap nothing. The flags that are raised
/// meanwhile are dropped.
class WithoutTraps {
 public:
  WithoutTraps();
  WithoutTraps(const WithoutTraps&) = delete;
  WithoutTraps& operator=(const WithoutTraps&) = delete;
  ~WithoutTraps();

 private:
  ApplicationTraps applications_;
  ApplicationTraps* outer_;
};

/// While it lives, the innermost WithoutTraps is suspended.
class WithApplicationTraps {
 public:
  WithApplicationTraps();
  WithApplicationTraps(const WithApplicationTraps&) = delete;
  WithApplicationTraps& operator=(const WithApplicationTraps&) = delete;
  ~WithApplicationTraps();

 private:
  ApplicationTraps* applications_;
};

}  // namespace BelosWeighted::Details
