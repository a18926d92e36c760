#pragma once

#include "BelosWeighted/policy/Rule.hpp"

namespace BelosWeighted::Details {

/// What a cycle did to the residual that it minimises.
struct CycleOutcome {
  double initial;    ///< ||r||_W before.
  double predicted;  ///< ||r||_W after, by the least-squares problem.
  double actual;     ///< ||r||_W after, recomputed.
  double norm;       ///< ||r||_2 after, recomputed.
  bool wasWeighted;
};

enum class Gain {
  Some,
  Little,     ///< The 2-norm has changed by under 2%.
  None,       ///< Not even the cycle's own norm has fallen.
  Unfaithful  ///< The recomputed residual shows under half of the digits that were predicted.
};

/// What to do before the next cycle.
enum class Advice {
  Continue,
  Discard,  ///< Drop what was carried over, and use full precision.
  AcceptAsExact,
  StopForStagnation,
  StopForLossOfAccuracy
};

/// Says whether a solve has stalled. It compares norms only with each other, so it does not depend
/// on the scale of the system.
class Stall {
 public:
  Stall(double initialNorm, double epsilon)
      : last_(initialNorm), best_(initialNorm), milestone_(initialNorm), epsilon_(epsilon) {}

  /// Several fruitless cycles end the solve, after the cheaper remedies have had their turn.
  Advice judge(const CycleOutcome& cycle);

  /// Another kind of cycle deserves the same patience as the first.
  void renewPatience() { idleCycles_ = creepingCycles_ = 0; }

  /// About the last cycle.
  Gain gain() const { return gain_; }
  bool setNewBest() const { return setNewBest_; }

 private:
  Gain gainOf(const CycleOutcome& cycle) const;

  double last_;
  double best_;
  double milestone_;  ///< The 2-norm when it last set a new best.
  double epsilon_;
  Gain gain_ = Gain::Some;
  bool setNewBest_ = false;
  int idleCycles_ = 0;        ///< In a row.
  int creepingCycles_ = 0;    ///< Unweighted ones, since the last milestone.
  int unfaithfulCycles_ = 0;  ///< Since the last clear gain.
};

}  // namespace BelosWeighted::Details
