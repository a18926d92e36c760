// What a solve that builds on earlier ones must do to be as accurate as one that does not.
#pragma once

#include <optional>

#include "BelosWeighted/policy/Progress.hpp"

namespace BelosWeighted::Details {

/// Of a vector: its norm, and its product with a fixed one whose entries lie in [-1/2, 1/2).
struct Signature {
  double norm = 0;
  double product = 0;
};

/// Whether two initial residuals are alike enough to spend a product with A on isNearRepeat().
bool mayBeNearRepeat(Signature one, Signature other);

/// Whether a system is to be solved for its difference from an earlier one. `difference` is the
/// norm of d = b - A x - r, with that one's x and r, and `start` that of b or of the user's own
/// residual, whichever is less.
bool isNearRepeat(double difference, double start);

/// A norm below the tolerance that a solve is to reach if it can. It never decides the verdict.
///
/// Steps from the user's guess remove most of the error along with the residual. A projection
/// leaves just those errors that have small residuals, so the solve goes a little further.
class Goal {
 public:
  explicit Goal(const Progress& progress) : progress_(progress) {}

  bool isPursued() const { return norm_.has_value(); }
  /// Infinite if there is none, or it has had its steps.
  double norm() const;
  void drop() { norm_.reset(); }

  /// No goal lies below `floor`, and none takes much more than the `usualSteps` of a solve without
  /// help: on a singular system it may be out of reach.
  void setLimits(double floor, double usualSteps);

  double usualSteps() const { return usualSteps_; }

  /// A difference must gain the digits that the whole solve would have had to. The system that it
  /// repeats takes `usualSteps`, whatever other systems came between.
  void setForDifference(double difference, double start, double target, double usualSteps);
  /// A projection has left this share of the residual.
  void lowerForProjection(double target, double left);

 private:
  const Progress& progress_;
  std::optional<double> norm_;
  double floor_ = 0;
  double usualSteps_ = 0;
};

}  // namespace BelosWeighted::Details
