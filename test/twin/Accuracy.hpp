// Judges answers by their errors, where Contract.cpp judges them by their residuals.
#pragma once

#include "twin/Contract.hpp"

namespace twin {

/// Our errors over stock's, in the solves that both sides finish. Each is 0 if there is none.
struct Accuracy {
  double ofSolutions = 0;    ///< Of the largest relative errors in the scenario.
  double ofDifferences = 0;  ///< The same for the differences between near repeats.
};

Accuracy accuracyOf(const Scenario& scenario, const Scenes& stock, const Scenes& ours);

Finding judgeAccuracy(const Accuracy& accuracy);

}  // namespace twin
