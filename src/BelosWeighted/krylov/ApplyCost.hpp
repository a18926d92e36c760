#pragma once

namespace BelosWeighted::Details {

/// What applies cost, in reads of one vector. It is the same on all ranks, and uses no clock.
struct ApplyCost {
  static constexpr double cheap = 15;
  static constexpr double expensive = 100;

  double matrix = 0;  ///< A
  double right = 0;   ///< M
  double step = 0;    ///< L A M
  /// Under a stock name, an A that we do not know may be dearer than all else, as in Newton-Krylov.
  /// No apply is then traded for other work.
  bool isUnbounded = false;

  bool isExpensive() const { return step >= expensive; }
};

}  // namespace BelosWeighted::Details
