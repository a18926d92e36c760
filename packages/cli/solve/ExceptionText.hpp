#pragma once

#include <exception>
#include <sstream>
#include <string>

#include "input/Fields.hpp"

namespace wgmres {

/// An exception's message on one line, without the source position and the C++ condition that
/// Teuchos puts before it.
inline std::string causeOf(const std::exception& error) {
  std::string text = error.what();
  if (const std::size_t test = text.rfind("Throw test that evaluated to true");
      test != std::string::npos) {
    if (const std::size_t end = text.find("\n\n", test); end != std::string::npos) {
      text.erase(0, end);
    }
  }
  std::string cause;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (trim(line).empty() || line.rfind("Throw number", 0) == 0) continue;
    cause.append(cause.empty() ? "" : " ").append(trim(line));
  }
  return cause;
}

}  // namespace wgmres
