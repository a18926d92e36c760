#include "input/Input.hpp"

#include <iostream>

#include "input/InputError.hpp"

namespace wgmres {

void Input::fail(const std::string& cause) const {
  throw InputError(place() + ": " + cause);
}

void Input::warn(const std::string& cause) const {
  std::cerr << "wgmres: warning: " << place() << ": " << cause << '\n';
}

std::string ByteReader::readExactly(std::size_t count, const std::string& what) {
  std::string bytes = read(count);
  if (bytes.size() < count) fail("the file is truncated: it ends inside the " + what);
  return bytes;
}

}  // namespace wgmres
