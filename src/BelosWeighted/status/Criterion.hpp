#pragma once

#include <algorithm>
#include <cmath>

#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

/// 2-norms of a recomputed residual r = b - A x. They are equal without a left preconditioner L.
struct ResidualNorms {
  double plain = 0;           ///< ||r||
  double preconditioned = 0;  ///< ||L r||
};

/// Whether ||r|| has a test and a scale of its own. Stock managers do not take a scaling as a
/// request for that.
inline bool hasSecondTest(const Settings& settings, bool hasLeftPreconditioner) {
  return hasLeftPreconditioner || settings.hasExplicitTest ||
         (settings.stock == StockSolver::None &&
          settings.explicitScaling != Scaling::InitialResidual);
}

/// The convergence test of one right-hand side, with Belos' scalings.
class Criterion {
 public:
  Criterion() = default;
  Criterion(const Settings& settings, bool hasLeftPreconditioner, double rhsNorm,
            ResidualNorms initial)
      : tolerance_(settings.tolerance) {
    const auto scale = [&](Scaling scaling) {
      double value = scaling == Scaling::User ? settings.userScale : 1;
      if (scaling == Scaling::InitialResidual) value = initial.plain;
      if (scaling == Scaling::PreconditionedInitialResidual) value = initial.preconditioned;
      if (scaling == Scaling::RightHandSide) value = rhsNorm;
      return value == 0 ? 1 : value;
    };
    implicitScale_ = scale(settings.implicitScaling);
    explicitScale_ = hasSecondTest(settings, hasLeftPreconditioner)
                         ? scale(settings.explicitScaling)
                         : implicitScale_;
  }

  bool hasFiniteScales() const {
    return std::isfinite(implicitScale_) && std::isfinite(explicitScale_);
  }
  double scaledPreconditioned(double norm) const { return norm / implicitScale_; }
  double scaledPlain(double norm) const { return norm / explicitScale_; }

  bool isPlainMet(double norm) const { return scaledPlain(norm) <= tolerance_; }
  bool isMet(ResidualNorms norms) const {
    return scaledPreconditioned(norms.preconditioned) <= tolerance_ && isPlainMet(norms.plain);
  }

  double preconditionedTarget() const { return tolerance_ * implicitScale_; }

  /// The ||L r|| that meets the criterion if ||r|| falls in proportion to it.
  double target(ResidualNorms now) const {
    return tolerance_ * std::min(implicitScale_, explicitScale_ * (now.preconditioned / now.plain));
  }

 private:
  double tolerance_ = 0;
  double implicitScale_ = 1;
  double explicitScale_ = 1;
};

}  // namespace BelosWeighted::Details
