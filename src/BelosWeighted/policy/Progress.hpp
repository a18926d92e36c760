#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "BelosWeighted/policy/Rules.hpp"

namespace BelosWeighted::Details {

/// The record of one solve: the digits still to gain, after each iteration.
class Progress {
 public:
  explicit Progress(double limit = 0) : limit_(limit) {}

  /// `digits` is log10 of the residual's 2-norm over its target, before each cycle.
  void recordRestart(double digits) {
    if (digits_.empty()) digits_ = {digits};
    // A weighted norm, or a cycle that lost accuracy, promised more than the 2-norm shows.
    const double excess = digits - digits_.back();
    const int length = cycleLength();
    for (int i = 1; i <= length; ++i) digits_[cycleStart_ + i] += excess * i / length;
    lastGain_ = digits_[cycleStart_] - digits;
    lastLength_ = length;
    cycleStart_ = iterations();
  }

  /// A step of this many iterations brought the cycle's norm to `reduction` times its first.
  void recordStep(double reduction, int count = 1) {
    const double before = digits_.back();
    const double after = digits_[cycleStart_] + std::log10(std::max(reduction, 1e-300));
    for (int i = 1; i <= count; ++i) digits_.push_back(before + (after - before) * i / count);
  }

  double limit() const { return limit_; }
  int iterations() const { return std::max(static_cast<int>(digits_.size()) - 1, 0); }

  int cycleLength() const { return iterations() - cycleStart_; }
  double digitsLeft() const { return std::max(digits_.back(), 0.0); }
  double digitsAtStart() const { return digits_.front(); }
  double gained() const { return digits_.front() - digits_.back(); }

  /// The digits gained after each iteration, from 0.
  std::vector<double> course() const {
    std::vector<double> gains = digits_;
    for (double& digits : gains) digits = digits_.front() - digits;
    return gains;
  }

  /// The digits that the last finished cycle gained, and its iterations.
  double lastGain() const { return lastGain_; }
  int lastLength() const { return lastLength_; }

  /// Digits for each iteration, over the last `window` of them.
  double rate(int window) const {
    window = std::min(std::max(window, 1), iterations());
    return window > 0 ? (digits_[iterations() - window] - digits_.back()) / window : 0;
  }

  /// At the rate of the last third of the solve.
  double iterationsNeeded() const {
    // Past its target, a cycle goes on for some other test, whose distance is not known.
    if (digitsLeft() == 0) return iterations();
    const double recent = rate(iterations() / 3);
    return recent > 0 ? digitsLeft() / recent : HUGE_VAL;
  }

  /// With `safety` times the iterations that are needed, and `extra` more.
  bool wouldMissLimit(double safety, double extra = 0) const {
    const bool isEarly = iterations() < (limit_ - usualLimit) / 3;
    if (isEarly && isOn("patience under a generous limit")) return false;
    return iterations() + extra + safety * iterationsNeeded() > limit_;
  }

 private:
  /// A third of the iterations that are allowed beyond this may go to outwaiting a plateau, on
  /// which the rate predicts no end.
  static constexpr double usualLimit = 2000;

  double limit_;
  std::vector<double> digits_;
  int cycleStart_ = 0;
  double lastGain_ = 0;
  int lastLength_ = 0;
};

}  // namespace BelosWeighted::Details
