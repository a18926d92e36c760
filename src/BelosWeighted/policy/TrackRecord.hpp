#pragma once

#include "BelosWeighted/policy/BackOff.hpp"
#include "BelosWeighted/policy/UsualPace.hpp"

namespace BelosWeighted::Details {

/// The account of one kind of bet on what earlier solves have left. Its losses stay within a
/// sixteenth of the solves' cost, and far less while it keeps losing.
struct Probation : BackOff {
  Probation() : BackOff(/*firstRest=*/16, /*longestRest=*/64, /*growth=*/1.25) {}

  /// After each solve, in any one unit. `cost` is that of its steps; `stake` is 0 without a bet.
  void settle(double cost, double stake, double winnings) {
    const double costWithout = std::max(cost + winnings, stake);
    if (stake > 0 && winnings >= stake) win((winnings - stake) / costWithout);
    if (stake > 0 && winnings < stake) lose((stake - winnings) / costWithout);
    if (cost + winnings > 0) pass();
  }
};

/// How the solves of a sequence have gone, in plain numbers that all ranks share.
struct TrackRecord {
  UsualPace pace;  ///< Without a recycle space.
  Probation guesses;
  Probation recycling;
  int lastSteps = 0;
  bool hasFailed = false;    ///< The last solve did not converge.
  bool wasOvershot = false;  ///< The last one without help ended far below its tolerance.
};

}  // namespace BelosWeighted::Details
