#pragma once

#include <vector>

#include "BelosWeighted/policy/Progress.hpp"

namespace BelosWeighted::Details {

/// How fast earlier solves went without the help that is on trial.
class UsualPace {
 public:
  /// A solve that has taken steps.
  void record(const Progress& progress, double digitsGained, bool wasHelped);

  bool isKnown() const { return stepsPerDigit_ > 0; }
  /// At their mean rate.
  double stepsFor(double digits) const { return stepsPerDigit_ * digits; }
  /// The steps in which the last of them gained `digits`, or would have at its mean rate.
  double stepsToGain(double digits) const;
  /// The steps by which a running solve is behind them, beyond what chance explains.
  double lag(const Progress& progress) const;

 private:
  double stepsPerDigit_ = 0;
  std::vector<double> course_;
};

}  // namespace BelosWeighted::Details
