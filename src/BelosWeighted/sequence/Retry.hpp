// A try that may have failed for something that plain GMRES would not have done gets another.
#pragma once

#include "BelosWeighted/gmres/Result.hpp"

namespace BelosWeighted::Details {

enum class Retry {
  None,
  WithNewPreconditioner,  ///< From the user's guess, or from the best iterate if that is not kept.
  WithLongCycles,         ///< From the best iterate.
  WithoutHelp             ///< From the user's guess.
};

inline bool hasStalled(const Result& result) {
  return result.reason == StopReason::LossOfAccuracy || result.reason == StopReason::Stagnation;
}

/// Help from earlier solves that was asked for may explain a stall, but excuses no missed limit.
inline Retry chooseRetry(const Result& result, bool isPreconditionerStale, bool helpMayStall,
                         bool helpMayCostLimit) {
  if (result.hasConverged() || result.reason == StopReason::StatusTest || result.cycles == 0)
    return Retry::None;
  if (isPreconditionerStale) return Retry::WithNewPreconditioner;
  const bool isAtLimit = result.reason != StopReason::NonFinite && result.iterations > 0;
  const bool isHelpToBlame = hasStalled(result) ? helpMayStall : isAtLimit && helpMayCostLimit;
  if (isHelpToBlame && isOn("retry without help")) return Retry::WithoutHelp;
  return result.cause == Cause::ShortCycles ? Retry::WithLongCycles : Retry::None;
}

/// A retry that goes on from the first try counts its iterations too, as far as the limit has room.
inline Result joined(const Result& first, Retry retry, Result second, int limit) {
  const int more =
      retry == Retry::WithoutHelp ? 0 : std::clamp(limit - second.iterations, 0, first.iterations);
  second.abandonedIterations = first.iterations - more;
  second.iterations += more;
  if (more > 0) second.cycles += first.cycles;
  std::vector<double>& history = second.history;
  if (!history.empty())
    history.insert(history.begin(), first.history.begin(), first.history.begin() + more);
  return second;
}

}  // namespace BelosWeighted::Details
