#pragma once

#include <algorithm>

#include "BelosWeighted/parameters/Options.hpp"

namespace BelosWeighted::Details {

/// What applies cost, in reads of one vector.
struct ApplyCost {
  static constexpr double cheap = 15;       ///< A five-point matrix.
  static constexpr double expensive = 100;  ///< Dearer than the rest of any short cycle's step.

  /// An entry is a value, an index and a gather; then come the row's input and output.
  static double ofMatrix(double entriesPerRow) { return 2 * entriesPerRow + 4; }

  /// From the costs of those that are matrices, and 0 for one that is absent.
  static ApplyCost estimate(CostHint hint, std::optional<double> left, std::optional<double> a,
                            std::optional<double> right) {
    const double matrix = a.value_or(hint == CostHint::Cheap ? cheap : expensive);
    // A preconditioner that is worth having usually costs several products with A.
    const double unknown = hint == CostHint::Cheap ? matrix : std::max(expensive, 6 * matrix);
    const double m = right.value_or(unknown), step = left.value_or(unknown) + matrix + m;
    if (hint != CostHint::Expensive) return {matrix, m, step};
    return {matrix, m > 0 ? std::max(m, unknown) : 0, std::max(step, matrix + unknown)};
  }

  bool callsForLongCycles() const { return isUnbounded || step - matrix >= expensive; }
  /// With the orthogonalization of a short cycle.
  double ofWholeStep() const { return step + 20; }

  double matrix = 0;  ///< A
  double right = 0;   ///< M
  double step = 0;    ///< L A M
  /// A may be dearer than all else, as in Newton-Krylov. No apply is then traded for other work.
  bool isUnbounded = false;
};

/// What the decisions know of a solve before it starts. It is the same on all ranks.
struct Situation {
  bool hasUserTests() const { return hasConvergenceTest || hasDebugTest; }
  /// Whether a cycle's vectors are those of the operators themselves, in full precision.
  bool hasPlainBasis() const { return !isSubclassed && !hasTransform && !options.isBasisReduced; }

  const GmresOptions& options;
  ApplyCost cost;
  double order = 0;
  int columns = 1;
  double cores = 1;  ///< Of all ranks and threads. A GPU counts as many as have its bandwidth.
  double epsilon = 0;
  int recycled = 0;  ///< Vectors that a restart keeps.
  bool isFlexible = false;
  bool hasLeft = false;
  bool isSubclassed = false;  ///< The problem's virtual functions define the system.
  bool hasTransform = false;
  bool hasConvergenceTest = false;  ///< Of the user's.
  bool hasDebugTest = false;
};

}  // namespace BelosWeighted::Details
