#pragma once

#include "BelosWeighted/policy/Progress.hpp"

namespace BelosWeighted::Details {

/// How fast earlier solves went without the help that is being judged.
class BaselineRate {
 public:
  void record(const Progress& progress, double digitsGained, bool wasHelped) {
    if (progress.iterations() == 0 || !(digitsGained > 0)) return;
    const double rate = progress.iterations() / std::max(digitsGained, 1.0);
    stepsPerDigit_ = wasHelped ? std::clamp(stepsPerDigit_, rate, greatestHelp * rate) : rate;
    if (!wasHelped && progress.gained() > 0) course_ = progress.course();
  }

  bool isKnown() const { return stepsPerDigit_ > 0; }
  /// At their mean rate.
  double stepsFor(double digits) const { return stepsPerDigit_ * digits; }

  /// The steps in which the last of them gained `digits`, or would have at its mean rate.
  double stepsToGain(double digits) const {
    const auto isEnough = [&](double gained) { return gained >= digits; };
    const auto found = std::find_if(course_.begin(), course_.end(), isEnough);
    if (found != course_.end()) return found - course_.begin();
    return course_.empty() ? stepsFor(digits) : (course_.size() - 1) * digits / course_.back();
  }

  /// The steps by which a running solve is behind them, beyond what chance explains.
  double lag(const Progress& progress) const {
    const double usual = stepsToGain(progress.gained() + slackDigits);
    return std::max(progress.iterations() - slackSteps - slackFactor * std::max(usual, 0.0), 0.0);
  }

 private:
  /// No help is taken to make a solve more than this many times as fast.
  static constexpr double greatestHelp = 4;
  /// The gain of the first steps depends on the residual more than on the method. So a solve may be
  /// behind by these digits, this factor and these steps.
  static constexpr double slackDigits = 0.3;
  static constexpr double slackFactor = 1.1;
  static constexpr double slackSteps = 5;

  double stepsPerDigit_ = 0;
  std::vector<double> course_;
};

}  // namespace BelosWeighted::Details
