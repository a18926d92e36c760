#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "BelosWeighted/policy/Rules.hpp"

namespace BelosWeighted::Details {

/// A norm below the tolerance that a solve is to reach if it can. It never decides the verdict.
///
/// Steps from the user's guess remove most of the error along with the residual. A projection
/// leaves just those errors that have small residuals, so the solve goes a little further.
class Goal {
 public:
  Goal() = default;
  /// No goal lies below `floor`, and none takes much more than the `usualSteps` of a solve without
  /// help: on a singular system it may be out of reach.
  Goal(double floor, double usualSteps) : floor_(floor), usualSteps_(usualSteps) {}

  double usualSteps() const { return usualSteps_; }

  /// Infinite if there is none, or it has had its steps.
  double norm(int iterations) const {
    return norm_ && iterations < slackFactor * usualSteps_ + slackSteps ? *norm_ : HUGE_VAL;
  }

  /// A difference must gain the digits that the whole solve would have had to. The system that it
  /// repeats takes `usualSteps`, whatever other systems came between.
  void setForDifference(double difference, double start, double target, double usualSteps) {
    usualSteps_ = std::max(usualSteps_, usualSteps);
    set(difference * (target / start), target);
  }

  /// A projection has left this share of the residual.
  void lowerForProjection(double target, double left) {
    if (!isOn("lower aim after a projection")) return;
    set(target * std::max(std::sqrt(left), 1 / largestMargin), target);
  }

  /// An old preconditioner takes smaller steps than a new one, so its last passes the target by
  /// less.
  void lowerForLag(double target, double usualSteps) {
    if (!isOn("lower aim with an old preconditioner")) return;
    usualSteps_ = std::max(usualSteps_, usualSteps);
    set(std::min(norm_.value_or(target), target / lagMargin), target);
  }

 private:
  static constexpr double lagMargin = 2.5;
  /// Beyond this, further digits cost steps and bring the error below that of plain GMRES.
  static constexpr double largestMargin = 8;
  static constexpr double slackFactor = 1.5;
  static constexpr double slackSteps = 5;

  void set(double norm, double target) { norm_ = std::min(std::max(norm, floor_), target); }

  std::optional<double> norm_;
  double floor_ = 0;
  double usualSteps_ = 0;
};

}  // namespace BelosWeighted::Details
