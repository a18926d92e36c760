#pragma once

#include <utility>

#include "BelosWeighted/gmres/Result.hpp"
#include "BelosWeighted/policy/PreconditionerLag.hpp"

namespace BelosWeighted::Details {

/// A right preconditioner whose owner lets the sequence decide when it is set up.
class LaggedPreconditioner {
 public:
  virtual ~LaggedPreconditioner() = default;

  PreconditionerLag& lag() { return lag_; }

  /// Builds or refreshes it for the present matrix. Collective.
  void renew(SetUp step) {
    if (step != SetUp::Kept) lag_.recordSetUp(unreported_ = setUp(step));
  }

  /// For a try that it has held back.
  void rebuild() {
    renew(SetUp::Built);
    unreported_ = SetUp::Rebuilt;
  }

  /// For a solver that cannot stop for a build.
  void buildIfStale() { renew(lag_.isStale() ? SetUp::Built : SetUp::Kept); }

  /// The last step since the last call.
  SetUp takeSetUp() { return std::exchange(unreported_, SetUp::Kept); }

 private:
  /// Returns the step that it took.
  virtual SetUp setUp(SetUp step) = 0;

  PreconditionerLag lag_;
  SetUp unreported_ = SetUp::Kept;
};

}  // namespace BelosWeighted::Details
