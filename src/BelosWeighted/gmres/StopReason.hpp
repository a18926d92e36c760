#pragma once

#include <string>

namespace BelosWeighted {

/// Why a solve ended. Later releases may add reasons.
enum class StopReason {
  NotSolved,          ///< No solve has finished, or the last one threw.
  Converged,          ///< The recomputed residual meets the tolerance, or is rounding error.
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

}  // namespace BelosWeighted
