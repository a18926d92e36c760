#pragma once

#include <stdexcept>
#include <string>

namespace wgmres {

/// Bad input or usage. Outside of together() it must be thrown on every rank or on none.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace wgmres
