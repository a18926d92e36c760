#pragma once

#include <string>
#include <vector>

#include "BelosWeighted/gmres/StopReason.hpp"
#include "BelosWeighted/parameters/SetUp.hpp"
#include "BelosWeighted/policy/Event.hpp"

namespace BelosWeighted {

/// What the last solve did. Counts are sums over the right-hand sides.
struct SolveReport {
  /// Converged if every column did; otherwise the reason of the first one that did not.
  StopReason reason = StopReason::NotSolved;
  /// Krylov steps. Each apply of a polynomial step counts as one.
  int iterations = 0;
  /// Cycles after the first.
  int restarts = 0;
  /// Products with A, including those for residuals and for the recycle space.
  long long operatorApplies = 0;
  /// With "Record History": history[j][i] is the scaled residual 2-norm of column j after i
  /// iterations. As in Belos, it is the preconditioned residual under left preconditioning.
  std::vector<std::vector<double>> history;
  /// Applies of the left and right preconditioners, counted by columns.
  long long preconditionerApplies = 0;
  /// Whether a cycle restarted early, or did without deflation, for want of memory.
  bool wasShortOfMemory = false;
  /// For people: what came in beside plain GMRES, and why. The wording may change.
  std::vector<std::string> notes;
  /// The keys that took their values from setDefaults(), BELOSWEIGHTED_DEFAULTS or
  /// BELOSWEIGHTED_OPTIONS.
  std::vector<std::string> appliedDefaults = {};
  /// What became of the preconditioner before, or during, this solve.
  SetUp setUp = SetUp::ByHost;
  /// With "Preconditioner Reuse" and a preconditioner of the application's: a new one would now
  /// pay. The next solve is taken to have one.
  bool advisesRebuild = false;
  /// All steps that were taken. Unlike `iterations`, it includes those of a try that was abandoned,
  /// and so may pass "Maximum Iterations".
  int totalIterations = 0;
  Details::Events events = {};  ///< For the library's own tests.
};

}  // namespace BelosWeighted
