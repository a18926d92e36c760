// All contenders take each step in turn, so that they share its A, its M and the machine's noise.
#pragma once

#include <vector>

#include "sequences/SequenceContenders.hpp"

namespace bench {

/// One contender's totals. The time leaves out assembly and the preconditioner's set-up.
struct Score {
  bool tookPart = false;
  long applies = 0;  ///< Of the preconditioner, in columns.
  double seconds = 0;
  int failures = 0;  ///< Steps with a recomputed residual above the tolerance.
  /// Of each field, against a far tighter run: the root of the mean square of the relative errors.
  std::vector<double> errors;

  bool solvedAll() const { return tookPart && failures == 0; }
};

/// Throws wgmres::InputError if the preconditioner cannot be had.
std::vector<Score> raceSequence(const Workload& workload, Preconditioning kind,
                                const std::vector<SequenceContender>& contenders);

}  // namespace bench
