#pragma once

#include <cmath>
#include <limits>

#include "BelosWeighted/solver/SolveReport.hpp"

namespace BelosWeighted::Details {

/// The results of a solve, gathered over its right-hand sides.
struct Outcome {
  SolveReport report;
  double achievedTolerance = std::numeric_limits<double>::quiet_NaN();
  bool lostAccuracy = false;

  static Outcome ofNoColumns() {
    Outcome outcome;
    outcome.report.reason = StopReason::Converged;
    outcome.achievedTolerance = 0;
    return outcome;
  }

  void addColumn(StopReason reason, double achieved, int iterations, int restarts) {
    if (report.reason == StopReason::Converged) report.reason = reason;
    report.iterations += iterations;
    report.restarts += restarts;
    if (achieved > achievedTolerance || std::isnan(achieved)) achievedTolerance = achieved;
    lostAccuracy = lostAccuracy || reason == StopReason::LossOfAccuracy;
  }
};

}  // namespace BelosWeighted::Details
