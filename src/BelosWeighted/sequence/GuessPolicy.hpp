#pragma once

#include <algorithm>

namespace BelosWeighted::Details {

/// Decides how many earlier solutions are worth their products with A, and when to rest from them.
class GuessPolicy {
 public:
  /// The solutions to keep, if each costs `costOfOne` and a solve without them `costOfSolve`.
  static int window(int capacity, double costOfOne, double costOfSolve) {
    return static_cast<int>(
        std::clamp<double>(0.6 * costOfSolve / costOfOne, std::min(capacity, 2), capacity));
  }

  /// While it rests, solutions are neither used nor stored.
  bool isResting() const { return restLeft_ > 0; }

  /// A projection left this share of a residual.
  void recordProjection(double left) { best_ = std::min(best_, left); }

  /// After `patience` solves in a row without gain comes a rest, which doubles each time.
  void finishSolve() {
    if (restLeft_ > 0) {
      --restLeft_;
    } else if (best_ < 0.5) {
      failures_ = 0;
      nextRest_ = firstRest;
    } else if (best_ < untried && ++failures_ >= patience) {
      failures_ = 0;
      restLeft_ = nextRest_;
      nextRest_ = std::min(2 * nextRest_, longestRest);
    }
    best_ = untried;
  }

 private:
  static constexpr double untried = 2;
  static constexpr int patience = 8;  ///< Hosts may take turns with several unrelated sequences.
  static constexpr int firstRest = 4;
  static constexpr int longestRest = 64;

  double best_ = untried;
  int failures_ = 0;
  int restLeft_ = 0;
  int nextRest_ = firstRest;
};

}  // namespace BelosWeighted::Details
