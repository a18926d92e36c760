#pragma once

#include <optional>

#include "BelosWeighted/policy/Event.hpp"
#include "BelosWeighted/policy/Progress.hpp"
#include "BelosWeighted/policy/Situation.hpp"
#include "BelosWeighted/policy/Stall.hpp"

namespace BelosWeighted::Details {

/// Decides when a cycle restarts.
///
/// Short cycles are cheap, but a restart forgets for good. So a cycle is as short as the settings
/// say only where that is safe, and otherwise grows to the length of stock's cycles.
class CycleLength {
 public:
  static constexpr int stockLength = 300;
  static constexpr int stockGcrodrLength = 50;

  static int longest(const SolveSettings& settings);
  /// The iterations that stock GMRES would be allowed.
  static double limit(const SolveSettings& settings);

  CycleLength(const Situation& situation, const Progress& progress, bool isRetry);

  /// Call it once the progress knows of the restart. Returns whether cycles have grown.
  bool startCycle(Gain ofLastCycle);

  /// After each step: whether to restart now. A fixed cycle is full when its storage is.
  bool isReached();

  /// Whether the iteration limit calls for cycles as long as stock's.
  bool isPressed() const { return isPressed_; }
  /// Whether a cycle was shorter than it might have been.
  bool hasCutCycle() const { return hasCutCycle_; }
  /// Whether a cycle was shorter than the "Num Blocks" of a stock list.
  bool hasCutUsersCycle() const;
  /// Why this cycle is longer than the settings say.
  std::optional<Event> reason() const { return reason_; }

 private:
  bool wouldRestartRiskLimit() const;

  const Situation& situation_;
  const Progress& progress_;
  bool isFixed_;
  int longest_;
  int shortest_;
  int planned_;
  int cycles_ = 0;
  int steps_ = 0;
  int pressedIn_ = 0;  ///< The cycle in which the limit came to be at risk.
  bool isPressed_ = false;
  bool hasCutCycle_ = false;
  std::optional<Event> reason_;
};

}  // namespace BelosWeighted::Details
