#pragma once

#include <algorithm>
#include <cmath>

#include "BelosWeighted/policy/Rules.hpp"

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
class StagnationDetector {
 public:
  StagnationDetector(double initialNorm, double epsilon)
      : last_(initialNorm), best_(initialNorm), milestone_(initialNorm), epsilon_(epsilon) {}

  /// Several fruitless cycles end the solve, after the cheaper remedies have had their turn.
  Advice judge(const CycleOutcome& cycle) {
    gain_ = gainOf(cycle);
    const bool isUnfaithful = gain_ == Gain::Unfaithful;
    setNewBest_ = cycle.norm < milestoneShare * milestone_;
    if (setNewBest_) milestone_ = cycle.norm;
    creepingCycles_ = setNewBest_ ? 0 : creepingCycles_ + (cycle.wasWeighted ? 0 : 1);
    idleCycles_ = gain_ == Gain::None ? idleCycles_ + 1 : 0;
    const double clear = isUnfaithful ? clearGainIfUnfaithful : clearGain;
    if (cycle.norm / best_ < clear) unfaithfulCycles_ = 0;
    best_ = std::min(best_, last_ = cycle.norm);

    if (isUnfaithful) {
      return ++unfaithfulCycles_ < unfaithfulLimit ? Advice::Discard
                                                   : Advice::StopForLossOfAccuracy;
    }
    const bool isStuck = idleCycles_ >= idleLimit || creepingCycles_ >= creepingLimit;
    return isStuck && isOn("stop on stagnation") ? Advice::StopForStagnation : Advice::Continue;
  }

  /// Another kind of cycle deserves the same patience as the first.
  void renewPatience() { idleCycles_ = creepingCycles_ = 0; }

  /// About the last cycle.
  Gain gain() const { return gain_; }
  bool setNewBest() const { return setNewBest_; }

 private:
  /// Digits. At this rate each would take a hundred cycles.
  static constexpr double littleGain = 0.01;
  /// Two digits in a cycle are progress, however many more were predicted.
  static constexpr double ampleReduction = 0.01;
  /// A new best must beat the last by 0.1%. If 50 cycles do not, a digit would take over 100000.
  static constexpr double milestoneShare = 0.999;
  static constexpr int creepingLimit = 50;
  /// Each leaves room for the remedies, and for one cycle after them.
  static constexpr int idleLimit = 6;
  static constexpr int unfaithfulLimit = 4;
  /// Of the best norm: what makes up for unfaithful cycles, in one of them and in a faithful one.
  static constexpr double clearGainIfUnfaithful = 0.5;
  static constexpr double clearGain = 0.99;

  Gain gainOf(const CycleOutcome& cycle) const {
    const double predicted = cycle.predicted / cycle.initial;
    const double actual = cycle.actual / cycle.initial;
    const bool fellShort = !(actual <= std::max(std::sqrt(predicted), ampleReduction));
    if (fellShort && !(actual <= predicted + std::sqrt(epsilon_))) return Gain::Unfaithful;
    if (fellShort || predicted > 1 - std::pow(epsilon_, 0.75)) return Gain::None;
    return std::abs(std::log10(cycle.norm / last_)) < littleGain ? Gain::Little : Gain::Some;
  }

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
