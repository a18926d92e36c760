#pragma once

#include <string>
#include <vector>

namespace BelosWeighted {

/// Why a solve ended. Later releases may add reasons.
enum class StopReason {
  NotSolved,          ///< No solve has finished, or the last one threw.
  Converged,          ///< The recomputed residual meets the tolerance.
  MaximumIterations,  ///< "Maximum Iterations" was reached.
  MaximumRestarts,    ///< "Maximum Restarts" was reached.
  Stagnation,         ///< Cycles no longer reduce the residual.
  LossOfAccuracy,     ///< The true residual no longer follows the one that the cycles predict.
  NonFinite,          ///< A NaN or an Inf appeared.
  StatusTest          ///< A user's or a debug status test ended the solve.
};

/// A stable name for programs, such as "maximum_iterations".
std::string toString(StopReason reason);

/// What the reason means and what to try next, for people.
std::string explain(StopReason reason);

/// What the last solve did. Counts are sums over the right-hand sides.
struct SolveReport {
  /// Converged if every column did; otherwise the reason of the first one that did not.
  StopReason reason = StopReason::NotSolved;
  int iterations = 0;
  int restarts = 0;
  /// Products with A, including those for residuals and for the recycle space.
  long long operatorApplies = 0;
  /// With "Record History": history[j][i] is the scaled residual 2-norm of column j after i
  /// iterations. As in Belos, it is the preconditioned residual under left preconditioning.
  std::vector<std::vector<double>> history;
};

}  // namespace BelosWeighted
