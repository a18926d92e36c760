#pragma once

#include <algorithm>

namespace BelosWeighted::Details {

/// Orders unweighted cycles when weighted ones stop making progress.
///
/// A weighted cycle may raise the 2-norm and still pay off later, so one such cycle is no cause
/// for alarm. After `patience` of them in a row without a new best 2-norm, or at once if one did
/// nothing even in its own norm, a pause of unweighted cycles follows. The pause doubles each time,
/// until a weighted cycle sets a new best again.
class StagnationGuard {
 public:
  explicit StagnationGuard(int patience) : patience_(patience) {}

  bool allowsWeights() const { return pauseLeft_ == 0; }

  void recordCycle(bool setNewBest, bool wasIdle) {
    if (pauseLeft_ > 0) {
      --pauseLeft_;
    } else if (setNewBest && !wasIdle) {
      failures_ = 0;
      nextPause_ = 1;
    } else if (++failures_ >= patience_ || wasIdle) {
      failures_ = 0;
      pauseLeft_ = nextPause_;
      nextPause_ = std::min(2 * nextPause_, longestPause);
    }
  }

 private:
  static constexpr int longestPause = 1 << 20;

  int patience_;
  int failures_ = 0;
  int pauseLeft_ = 0;
  int nextPause_ = 1;
};

}  // namespace BelosWeighted::Details
