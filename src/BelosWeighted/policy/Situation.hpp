#pragma once

#include "BelosWeighted/parameters/SolveSettings.hpp"

namespace BelosWeighted::Details {

/// What applies cost, in reads of one vector.
struct ApplyCost {
  static constexpr double cheap = 15;       ///< A five-point matrix.
  static constexpr double expensive = 100;  ///< Dearer than the rest of any short cycle's step.

  double matrix = 0;  ///< A
  double right = 0;   ///< M
  double step = 0;    ///< L A M
  /// Under a stock name, an A that we do not know may be dearer than all else, as in Newton-Krylov.
  /// No apply is then traded for other work.
  bool isUnbounded = false;

  bool isExpensive() const { return step >= expensive; }
  bool callsForLongCycles() const { return isUnbounded || step - matrix >= expensive; }
};

/// What the decisions know of a solve before it starts. It is the same on all ranks.
struct Situation {
  const SolveSettings& settings;
  ApplyCost cost;
  double order = 0;
  int columns = 1;
  int ranks = 1;
  double epsilon = 0;
  int recycled = 0;  ///< Vectors that a restart keeps.
  bool isFlexible = false;
  bool hasLeft = false;
  bool isSubclassed = false;  ///< The problem's virtual functions define the system.
  bool hasTransform = false;
  bool hasConvergenceTest = false;  ///< Of the user's.
  bool hasDebugTest = false;
  bool isSeeded = false;  ///< The user gave the recycle space.

  bool hasUserTests() const { return hasConvergenceTest || hasDebugTest; }
  bool insistsOnRecycling() const { return isSeeded || settings.isNumRecycledSet; }
  /// Whether a cycle's vectors are those of the operators themselves, in full precision.
  bool hasPlainBasis() const { return !isSubclassed && !hasTransform && !settings.isBasisReduced; }
};

}  // namespace BelosWeighted::Details
