#pragma once

#include <utility>

#include "BelosWeighted/policy/Event.hpp"
#include "BelosWeighted/policy/Progress.hpp"
#include "BelosWeighted/policy/Situation.hpp"
#include "BelosWeighted/policy/StagnationDetector.hpp"

namespace BelosWeighted::Details {

/// Decides when a cycle restarts.
///
/// Short cycles are cheap, but a restart forgets for good. So a cycle is as short as the options
/// say only where that is safe, and otherwise grows.
class RestartLengthPolicy {
 public:
  static int longest(const GmresOptions& options) {
    return isGiven(options) ? options.numBlocks : std::max(options.longestCycle, options.numBlocks);
  }

  RestartLengthPolicy(const Situation& situation, const Progress& progress)
      : situation_(situation), progress_(progress) {}

  /// Call it once the progress knows of the restart. Returns whether cycles have grown.
  bool startCycle(Gain ofLastCycle) {
    const int before = planned_;
    const bool wasFull = std::exchange(steps_, 0) >= planned_;
    reason_.reset();
    if (++cycles_ == 1 || isFixed_) return false;
    if (ofLastCycle == Gain::Some) {
      const bool mayShrink = progress_.lastGain() > goodGain && planned_ > shortest_;
      if (mayShrink && isOn("shorter cycles again"))
        planned_ = std::max<int>(planned_ / growth, shortest_);
      return false;
    }
    if (wasFull && planned_ < longest_ && isOn("longer cycles on a stall")) {
      planned_ = fitsWholeSpace() ? longest_ : int(growth * planned_) + 1;
    }
    planned_ = std::min(planned_, longest_);
    return planned_ > before;
  }

  /// After each step: whether to restart now. A fixed cycle is full when its storage is.
  bool isReached() {
    if (isFixed_) return false;
    if (++steps_ > usual_ && !reason_)
      reason_ = cycles_ == 1 ? Event::LongFirstCycle : Event::LongCycles;
    if (steps_ < planned_) return false;
    const bool isCommitted = isPressed_ && (steps_ > longestTrial || cycles_ != pressedIn_) &&
                             isOn("long cycles stay long");
    if (!isPressed_) pressedIn_ = cycles_;
    isPressed_ = isCommitted || (wouldRestartRiskLimit() && isOn("long cycles near the limit"));
    if (isPressed_) reason_ = Event::LongCyclesForLimit;
    if (!isPressed_ && steps_ < longest_) hasCutCycle_ = true;
    return !isPressed_;
  }

  /// Whether the iteration limit calls for the longest cycles.
  bool isPressed() const { return isPressed_; }
  /// Whether a cycle was shorter than the user's "Num Blocks".
  bool hasCutUsersCycle() const { return hasCutCycle_ && hasCeiling_; }

  /// Why the last cycle was longer than usual, and whether one was shorter than it might have been.
  void report(EventLog& log) const {
    if (reason_) log.record(*reason_);
    if (hasCutCycle_) log.record(Event::ShortCycle);
  }

 private:
  /// A cycle that the limit has drawn out beyond this is not followed by short ones, since its rate
  /// says nothing about them.
  static constexpr int longestTrial = 80;
  /// Digits. A cycle that halves the residual loses little by being shorter.
  static constexpr double goodGain = 0.3;
  static constexpr double growth = 1.5;

  /// The user gives the length with "Num Blocks", or by asking for the published method.
  static bool isGiven(const GmresOptions& options) {
    return options.isNumBlocksSet || !options.guard;
  }

  /// Then one long cycle is sure to end the solve.
  bool fitsWholeSpace() const { return situation_.order <= fullCycle; }

  /// With expensive applies a short cycle saves little, and on a plateau it may lose the solve.
  int shortest() const {
    const bool isSmall = options_.solvesSmallSystemsExactly && fitsWholeSpace();
    if (isSmall && isOn("long cycles on small systems")) return longest_;
    const bool isLong =
        situation_.cost.callsForLongCycles() && isOn("long cycles for expensive applies");
    return isLong ? std::min(options_.expensiveCycle, longest_) : usual_;
  }

  bool wouldRestartRiskLimit() const {
    if (progress_.limit() <= fullCycle && isOn("no restart under a tight limit")) return true;
    const int done = progress_.iterations();
    const double room = (options_.maximumRestarts + 1.0 - cycles_) * progress_.cycleLength();
    const double needed =
        std::min(safetyBeforeChange * progress_.iterationsNeeded(), progress_.limit() - done);
    if (room < needed && isOn("long cycles near the last restart")) return true;
    return progress_.wouldMissLimit(safetyBeforeChange);
  }

  const Situation& situation_;
  const GmresOptions& options_ = situation_.options;
  const Progress& progress_;
  /// With a user's test the distance to go is not known, so no restart is known to be safe.
  bool hasCeiling_ = options_.isNumBlocksCeiling && !situation_.hasConvergenceTest &&
                     isOn("short cycles under a ceiling");
  bool isFixed_ = isGiven(options_) && !hasCeiling_;
  int usual_ = hasCeiling_ ? shortCycle : options_.numBlocks;
  int longest_ = longest(options_);
  int shortest_ = shortest();
  int planned_ = shortest_;
  int cycles_ = 0;
  int steps_ = 0;
  int pressedIn_ = 0;  ///< The cycle in which the limit came to be at risk.
  bool isPressed_ = false;
  bool hasCutCycle_ = false;
  std::optional<Event> reason_;
};

}  // namespace BelosWeighted::Details
