#pragma once

#include <vector>

#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

/// Decides when a cycle restarts, from iteration counts and residual norms alone.
///
/// Short cycles are cheap, but a restart forgets for good. So a cycle is as short as the settings
/// say only where that is safe, and otherwise grows to the length of stock GMRES' default.
class CycleLength {
 public:
  static constexpr int stockLength = 300;

  /// The user fixes the length with "Num Blocks", or by asking for the published method.
  static bool isFixed(const Settings& settings) {
    return settings.isNumBlocksSet || !settings.guard;
  }
  static int longest(const Settings& settings) {
    return isFixed(settings) ? settings.numBlocks : stockLength;
  }

  CycleLength(const Settings& settings, bool areAppliesExpensive);

  /// `digits` is log10 of the residual's 2-norm over its target.
  void startCycle(double digits);

  /// After each step, with the cycle's norm over its initial one: whether to restart now.
  bool isReached(double reduction);

  /// Whether the last cycle had to be as long as stock's, or would have but for its end.
  bool isPressed() const { return isPressed_; }
  /// Whether the last startCycle() lengthened the cycles.
  bool hasGrown() const { return hasGrown_; }
  /// Why this cycle is longer than the settings say, or null.
  const char* reason() const { return reason_; }

 private:
  int iterations() const { return static_cast<int>(digits_.size()) - 1; }
  double stepsNeeded() const;
  bool wouldMissLimit() const;
  void adaptToLastCycle();

  bool isFixed_;
  int shortest_;
  int planned_;
  double limit_;  ///< The iterations that stock GMRES would be allowed.
  int restartsLeft_;
  bool areAppliesExpensive_;

  std::vector<double> digits_;  ///< Still to gain, after each iteration.
  int cycleStart_ = 0;
  int cycles_ = 0;
  int pressedFrom_ = 0;  ///< The start of the cycle in which the limit came to be at risk.
  bool isPressed_ = false;
  bool hasGrown_ = false;
  const char* reason_ = nullptr;
};

}  // namespace BelosWeighted::Details
