#pragma once

#include "BelosWeighted/policy/BackOff.hpp"
#include "BelosWeighted/policy/SetUpChoice.hpp"
#include "BelosWeighted/policy/UsualPace.hpp"

namespace BelosWeighted::Details {

/// How the solves of a sequence have gone, in plain numbers that all ranks share.
struct TrackRecord {
  UsualPace pace;  ///< Without a recycle space.
  Probation guesses;
  Probation recycling;
  SetUpChoice advice;  ///< On a preconditioner that the host builds.
  int lastSteps = 0;
  bool hasFailed = false;    ///< The last solve did not converge.
  bool wasOvershot = false;  ///< The last one without help exhausted its Krylov space.
};

}  // namespace BelosWeighted::Details
