#pragma once

#include "BelosWeighted/Compatibility.hpp"
#include "BelosWeighted/gmres/StopReason.hpp"

namespace BelosWeighted::Details {

/// The finest value of Belos::ReturnType that is true of the reason.
template <class ReturnType>
constexpr ReturnType returnCodeOf(StopReason reason) {
  using Failure = FailureCodes<ReturnType>;
  switch (reason) {
    case StopReason::Converged:
      return ReturnType::Converged;
    case StopReason::MaximumIterations:
      return Failure::iterations;
    case StopReason::MaximumRestarts:
      return Failure::restarts;
    case StopReason::NonFinite:
      return Failure::nonFinite;
    case StopReason::LossOfAccuracy:
      return Failure::lossOfAccuracy;
    default:
      return ReturnType::Unconverged;
  }
}

}  // namespace BelosWeighted::Details
