#pragma once

#include <optional>

#include "BelosWeighted/gmres/StopReason.hpp"
#include "BelosWeighted/policy/Progress.hpp"

namespace BelosWeighted::Details {

/// Why a try was abandoned, or what its failure may be put down to.
enum class Cause {
  ShortCycles,  ///< Cycles under the user's ceiling have put the limit at risk.
  TooSlow       ///< By the caller's test.
};

/// How GMRES ended on one right-hand side.
struct Result {
  bool hasConverged() const { return reason == StopReason::Converged; }
  bool isAbandoned() const { return reason == StopReason::NotSolved; }

  StopReason reason = StopReason::NotSolved;
  std::optional<Cause> cause;
  int iterations = 0;
  int cycles = 0;
  double scaledPlain = 0;           ///< ||b - A x||, recomputed, over its scale.
  double scaledPreconditioned = 0;  ///< The same for the left-preconditioned residual.
  double digitsGained = 0;          ///< By the steps.
  double lastResidual = 0;          ///< ||r|| / ||b|| of the last iterate, which x need not be.
  bool hasOperatorChanged = false;
  Progress progress;
  std::vector<double> history;
  int abandonedIterations = 0;  ///< For a caller that adds up tries: those not in `iterations`.
};

}  // namespace BelosWeighted::Details
