#pragma once

#include <Teuchos_RCP.hpp>

#include <ostream>

#include "BelosWeighted/parameters/SolveSettings.hpp"

namespace BelosWeighted::Details {

/// With those of the output.
struct Settings : SolveSettings {
  bool recordsHistory = false;
  int verbosity = 0;
  int outputStyle = 0;
  int outputFrequency = 0;
  bool showsMaximumOnly = false;
  Teuchos::RCP<std::ostream> outputStream;
  std::string timerLabel;
};

}  // namespace BelosWeighted::Details
