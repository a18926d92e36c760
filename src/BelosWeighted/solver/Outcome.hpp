#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "BelosWeighted/solver/SolveReport.hpp"
#include "BelosWeighted/status/Results.hpp"

namespace BelosWeighted::Details {

/// The results of a solve, gathered over its right-hand sides.
struct Outcome {
  Outcome() = default;

  Outcome(std::vector<ColumnResult> results, bool recordsHistory)
      : columns(std::move(results)), achievedTolerance(0) {
    report.reason = StopReason::Converged;
    for (ColumnResult& column : columns) {
      if (report.reason == StopReason::Converged) report.reason = column.reason;
      report.iterations += column.iterations;
      report.totalIterations += column.totalIterations;
      report.restarts += column.restarts;
      if (recordsHistory) report.history.push_back(std::move(column.history));
      const double achieved = column.scaledPlain;
      if (achieved > achievedTolerance || std::isnan(achieved)) achievedTolerance = achieved;
      lostAccuracy = lostAccuracy || column.reason == StopReason::LossOfAccuracy;
    }
  }

  /// The count of stock managers: that of the last block of columns, which ends with its slowest.
  int iterationsOfLastBlock(int blockSize) const {
    const int count = static_cast<int>(columns.size());
    int most = 0;
    for (int j = std::max(count - 1, 0) / blockSize * blockSize; j < count; ++j) {
      most = std::max(most, columns[j].iterations);
    }
    return most;
  }

  std::vector<ColumnResult> columns;
  SolveReport report;
  double achievedTolerance = std::numeric_limits<double>::quiet_NaN();
  bool lostAccuracy = false;
};

}  // namespace BelosWeighted::Details
