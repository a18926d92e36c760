#pragma once

#include "BelosWeighted/gmres/Result.hpp"
#include "BelosWeighted/sequence/SolveReport.hpp"

namespace BelosWeighted::Details {

/// The results of a solve, gathered over its right-hand sides.
struct Outcome {
  static Outcome ofNoColumns() {
    Outcome outcome;
    outcome.report.reason = StopReason::Converged;
    outcome.achievedTolerance = 0;
    return outcome;
  }

  void add(const Result& column, bool recordsHistory) {
    if (report.reason == StopReason::Converged) report.reason = column.reason;
    if (column.scaledPlain > achievedTolerance || std::isnan(column.scaledPlain))
      achievedTolerance = column.scaledPlain;
    iterations.push_back(column.iterations);
    report.iterations += column.iterations;
    report.totalIterations += column.iterations + column.abandonedIterations;
    report.restarts += std::max(column.cycles - 1, 0);
    if (recordsHistory) report.history.push_back(column.history);
    lostAccuracy = lostAccuracy || column.reason == StopReason::LossOfAccuracy;
  }

  std::vector<int> iterations;  ///< Of each column.
  SolveReport report;
  double achievedTolerance = NAN;
  bool lostAccuracy = false;
};

}  // namespace BelosWeighted::Details
