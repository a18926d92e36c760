#pragma once

#include <Teuchos_RCP.hpp>

#include <ostream>

#include "BelosWeighted/parameters/Options.hpp"

namespace BelosWeighted::Details {

/// The values of all keys.
struct Settings : SequenceOptions {
  bool isFlexibleGcrodr = false;  ///< Only as listed; isFlexible includes it.
  bool isPublished = false;       ///< The solver has one of the paper's names.
  int transformBlockSize = 0;
  Combination userTestCombination = Combination::Sequence;
  int verbosity = 0;
  int outputStyle = 0;
  int outputFrequency = 0;
  bool showsMaximumOnly = false;
  Teuchos::RCP<std::ostream> outputStream;
  std::string timerLabel;
};

}  // namespace BelosWeighted::Details
