// Applications may trap floating-point exceptions. Our decisions use infinity and NaN as values, so
// the traps are off in our code, and as the application set them in its own.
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
  std::fenv_t applications_;
  std::fenv_t* outer_;
};

/// While it lives, the innermost WithoutTraps is suspended.
class WithApplicationTraps {
 public:
  WithApplicationTraps();
  WithApplicationTraps(const WithApplicationTraps&) = delete;
  WithApplicationTraps& operator=(const WithApplicationTraps&) = delete;
  ~WithApplicationTraps();

 private:
  std::fenv_t* applications_;
};

}  // namespace BelosWeighted::Details
