#include "BelosWeighted/policy/Stall.hpp"

#include <algorithm>
#include <cmath>

namespace BelosWeighted::Details {
namespace {

/// Digits. At this rate each would take a hundred cycles.
constexpr double littleGain = 0.01;
/// Two digits in a cycle are progress, however many more were predicted.
constexpr double ampleReduction = 0.01;
/// A new best must beat the last by 0.1%. If 50 cycles do not, a digit would take over 100000.
constexpr double milestoneShare = 0.999;
constexpr int creepingLimit = 50;
/// Each leaves room for the remedies, and for one cycle after them.
constexpr int idleLimit = 6;
constexpr int unfaithfulLimit = 4;
/// Of the best norm: what makes up for unfaithful cycles, in one of them and in a faithful one.
constexpr double clearGainIfUnfaithful = 0.5;
constexpr double clearGain = 0.99;

}  // namespace

Gain Stall::gainOf(const CycleOutcome& cycle) const {
  const double predicted = cycle.predicted / cycle.initial;
  const double actual = cycle.actual / cycle.initial;
  const bool fellShort = !(actual <= std::max(std::sqrt(predicted), ampleReduction));
  if (fellShort && !(actual <= predicted + std::sqrt(epsilon_))) return Gain::Unfaithful;
  if (fellShort || predicted > 1 - std::pow(epsilon_, 0.75)) return Gain::None;
  return std::abs(std::log10(cycle.norm / last_)) < littleGain ? Gain::Little : Gain::Some;
}

Advice Stall::judge(const CycleOutcome& cycle) {
  gain_ = gainOf(cycle);
  const bool isUnfaithful = gain_ == Gain::Unfaithful;
  setNewBest_ = cycle.norm < milestoneShare * milestone_;
  if (setNewBest_) milestone_ = cycle.norm;
  creepingCycles_ = setNewBest_ ? 0 : creepingCycles_ + (cycle.wasWeighted ? 0 : 1);
  idleCycles_ = gain_ == Gain::None ? idleCycles_ + 1 : 0;
  if (cycle.norm / best_ < (isUnfaithful ? clearGainIfUnfaithful : clearGain)) {
    unfaithfulCycles_ = 0;
  }
  best_ = std::min(best_, last_ = cycle.norm);

  if (isUnfaithful) {
    if (++unfaithfulCycles_ >= unfaithfulLimit) return Advice::StopForLossOfAccuracy;
    return Advice::Discard;
  }
  if ((idleCycles_ >= idleLimit && isOn("stop an idle solve")) ||
      (creepingCycles_ >= creepingLimit && isOn("stop a creeping solve"))) {
    return Advice::StopForStagnation;
  }
  return Advice::Continue;
}

}  // namespace BelosWeighted::Details
