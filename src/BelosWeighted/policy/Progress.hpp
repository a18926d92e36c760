#pragma once

#include <algorithm>
#include <vector>

#include "BelosWeighted/policy/Rule.hpp"

namespace BelosWeighted::Details {

/// The record of one solve: the digits still to gain, after each iteration.
class Progress {
 public:
  explicit Progress(double limit) : limit_(limit) {}

  /// `digits` is log10 of the residual's 2-norm over its target, before each cycle.
  void recordRestart(double digits);
  /// A step of this many iterations brought the cycle's norm to `reduction` times its first.
  void recordStep(double reduction, int iterations = 1);

  double limit() const { return limit_; }
  int iterations() const { return std::max(static_cast<int>(digits_.size()) - 1, 0); }
  int cycleStart() const { return cycleStart_; }
  int cycleLength() const { return iterations() - cycleStart_; }
  double digitsLeft() const { return std::max(digits_.back(), 0.0); }
  double gained() const { return digits_.front() - digits_.back(); }

  /// The digits gained after each iteration, from 0.
  std::vector<double> course() const;

  /// The digits that the last finished cycle gained, and its iterations.
  double lastGain() const { return lastGain_; }
  int lastLength() const { return lastLength_; }

  /// Digits for each iteration, over the last `window` of them.
  double rate(int window) const;
  /// At the rate of the last third of the solve.
  double iterationsNeeded() const;

  /// With `safety` times the iterations that are needed, and `extra` more.
  bool wouldMissLimit(double safety, double extra = 0) const;

 private:
  double limit_;
  std::vector<double> digits_;
  int cycleStart_ = 0;
  double lastGain_ = 0;
  int lastLength_ = 0;
};

/// How many times more steps than at the recent rate a solve may need once its cycles change, and
/// once that rate includes the harm of the change.
inline constexpr double safetyBeforeChange = 3;
inline constexpr double safetyAfterChange = 1.5;

}  // namespace BelosWeighted::Details
