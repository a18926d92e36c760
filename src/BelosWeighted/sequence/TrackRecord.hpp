#pragma once

#include "BelosWeighted/sequence/Probation.hpp"
#include "BelosWeighted/sequence/RecyclePolicy.hpp"

namespace BelosWeighted::Details {

/// How the solves of a sequence have gone, in plain numbers that all ranks share.
struct TrackRecord {
  RecyclePolicy pace;
  Probation guesses;
  Probation recycling;
  bool hasFailed = false;    ///< The last solve did not converge.
  bool wasOvershot = false;  ///< The last one without help ended far below its tolerance.
};

}  // namespace BelosWeighted::Details
