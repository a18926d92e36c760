#pragma once

#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/restart/Pace.hpp"

namespace BelosWeighted::Details {

/// Decides when a cycle restarts.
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

  /// `applyCost` is in reads of one vector, and `order` is that of the system.
  CycleLength(const Settings& settings, double applyCost, double order, const Pace& pace);

  /// Call it once the pace knows of the restart.
  void startCycle();

  /// After each step: whether to restart now. A fixed cycle is full when its storage is.
  bool isReached();

  /// Whether the iteration limit calls for cycles as long as stock's.
  bool isPressed() const { return isPressed_; }
  /// Whether the last startCycle() lengthened the cycles.
  bool hasGrown() const { return hasGrown_; }
  /// Why this cycle is longer than the settings say, or null.
  const char* reason() const { return reason_; }

 private:
  bool wouldMissLimit() const;
  void adaptToLastCycle();

  const Pace& pace_;
  bool isFixed_;
  int shortest_;
  int first_;
  int planned_;
  double limit_;  ///< The iterations that stock GMRES would be allowed.
  int restartsLeft_;
  bool fitsWholeSpace_;  ///< Then one long cycle is sure to end the solve.

  int floor_ = 0;  ///< Shorter cycles have been seen to stand still.
  int cycles_ = 0;
  int steps_ = 0;
  int pressedIn_ = 0;  ///< The cycle in which the limit came to be at risk.
  bool isPressed_ = false;
  bool hasGrown_ = false;
  const char* reason_ = nullptr;
};

}  // namespace BelosWeighted::Details
