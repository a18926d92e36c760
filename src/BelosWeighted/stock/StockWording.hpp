// The names in Belos' logs and timers, which scripts look for.
#pragma once

#include <string>

#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

/// How a log names one residual test.
struct TestWording {
  std::string testClass;
  std::string quotient;
};

/// The test of the iteration's own residual, and the one of b - A x that may follow it.
TestWording firstTestWording(const Settings& settings, bool hasLeft, bool hasRight);
TestWording secondTestWording(const Settings& settings);

/// The solver's name in the log's header: stock's, or else `ownName`.
std::string solverTitle(const Settings& settings, bool hasRight, const std::string& ownName);

/// What follows the label in the names of the timers of the orthogonalization.
const char* orthoTimerPrefix(const Settings& settings);

}  // namespace BelosWeighted::Details
