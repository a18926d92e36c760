#pragma once

#include <algorithm>
#include <cstdlib>

namespace BelosWeighted::Details {

/// Decides from the length of earlier solves whether their recycle space will repay its refresh.
class RecyclePolicy {
 public:
  /// A solve gained `digits` in `steps`, with or without an inherited space.
  void recordSolve(int steps, double digits, bool hadRecycleSpace) {
    if (steps == 0 || !(digits > 0)) return;
    const double rate = steps / std::max(digits, 1.0);
    // A solve that was helped says little about one that is not, unless it was far shorter.
    stepsPerDigit_ = hadRecycleSpace ? std::min(stepsPerDigit_, 4 * rate) : rate;
    if (hadRecycleSpace) stepsPerDigit_ = std::max(stepsPerDigit_, rate);
    lastSteps_ = steps;
  }

  /// About the steps that it takes to gain `digits` without a recycle space.
  double stepsFor(double digits) const { return stepsPerDigit_ * digits; }

  /// For `vectors` recycled vectors, and a solve that has `digits` to gain.
  bool repays(int vectors, double digits) const { return stepsFor(digits) >= (getenv("K_REPAY") ? atof(getenv("K_REPAY")) : 2.5) * vectors; }

  int lastSteps() const { return lastSteps_; }

 private:
  double stepsPerDigit_ = 0;  ///< Without a recycle space.
  int lastSteps_ = 0;
};

}  // namespace BelosWeighted::Details
