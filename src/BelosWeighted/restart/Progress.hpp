#pragma once

#include "BelosWeighted/status/Results.hpp"

namespace BelosWeighted::Details {

/// What to do before the next cycle.
enum class Advice {
  Continue,
  Refresh,  ///< Distrust what was carried over: recompute the images, and use full precision.
  Discard,  ///< Drop what was carried over.
  StopForStagnation,
  StopForLossOfAccuracy
};

/// Judges the cycles of one solve. All its tests compare norms with each other, never with a
/// constant, so they do not depend on the scale of the system.
///
/// A cycle is idle if it gains next to nothing, and unfaithful if the recomputed residual shows
/// less than half of the digits that it predicted. Several of either kind end the solve, after the
/// cheaper remedies have had their turn. So do many unweighted cycles that together gain less than
/// 0.1%, a rate at which each digit would take 100000 more.
class Progress {
 public:
  Progress(double initialNorm, double epsilon)
      : bestNorm_(initialNorm), milestone_(initialNorm), epsilon_(epsilon) {}

  Advice judge(const CycleOutcome& cycle);

  /// A longer cycle deserves the same patience as the first.
  void forgetIdleCycles() { idleCycles_ = creepingCycles_ = 0; }

  /// About the last cycle.
  bool setNewBest() const { return setNewBest_; }
  bool wasIdle() const { return idleCycles_ > 0; }
  bool wasUnfaithful() const { return wasUnfaithful_; }

 private:
  double bestNorm_;
  double milestone_;  ///< The 2-norm when it last beat its previous milestone by 0.1%.
  double epsilon_;
  bool setNewBest_ = false;
  bool wasUnfaithful_ = false;
  int idleCycles_ = 0;        ///< In a row.
  int creepingCycles_ = 0;    ///< Unweighted ones, since the last milestone.
  int unfaithfulCycles_ = 0;  ///< Since the last clear gain.
};

}  // namespace BelosWeighted::Details
