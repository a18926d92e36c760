// The names in Belos' logs and timers, which scripts look for.
#pragma once

#include <string>

#include "BelosWeighted/dropin/StockList.hpp"

namespace BelosWeighted::Details {

/// The class name that stands in its timer and its warnings.
const char* managerName(StockSolver solver);

/// After the label.
std::string solveTimerName(StockSolver solver);

/// How a log names one residual test.
struct TestWording {
  std::string testClass;
  std::string quotient;
};

/// The test of the iteration's own residual, and the one of b - A x that may follow it.
TestWording firstTestWording(const ManagerSettings& settings, bool hasLeft, bool hasRight);
TestWording secondTestWording(const ManagerSettings& settings);

/// The solver's name in the log's header: stock's, or else `ownName`.
std::string solverTitle(const ManagerSettings& settings, bool hasRight, const std::string& ownName);

/// What follows the label in the names of the timers of the orthogonalization.
const char* orthoTimerPrefix(const ManagerSettings& settings);

}  // namespace BelosWeighted::Details
