#include "BelosWeighted/restart/Progress.hpp"

#include <algorithm>
#include <cmath>

namespace BelosWeighted::Details {
namespace {

constexpr int idleLimit = 6;
constexpr int creepingLimit = 50;
constexpr int unfaithfulLimit = 4;

}  // namespace

Advice Progress::judge(const CycleOutcome& cycle) {
  const double predicted = cycle.predicted / cycle.initial;
  const double actual = cycle.actual / cycle.initial;
  // Two digits in a cycle are progress, however many more were predicted.
  const bool fellShort = !(actual <= std::max(std::sqrt(predicted), 0.01));
  wasUnfaithful_ = fellShort && !(actual <= predicted + std::sqrt(epsilon_));
  const bool isIdle = !wasUnfaithful_ && (fellShort || predicted > 1 - std::pow(epsilon_, 0.75));

  const double gain = cycle.norm / bestNorm_;
  setNewBest_ = cycle.norm < 0.999 * milestone_;
  if (setNewBest_) milestone_ = cycle.norm;
  creepingCycles_ = setNewBest_ ? 0 : creepingCycles_ + (cycle.wasWeighted ? 0 : 1);
  bestNorm_ = std::min(bestNorm_, cycle.norm);
  if (gain < (wasUnfaithful_ ? 0.5 : 0.99)) unfaithfulCycles_ = 0;
  idleCycles_ = isIdle ? idleCycles_ + 1 : 0;

  if (wasUnfaithful_) {
    if (++unfaithfulCycles_ >= unfaithfulLimit) return Advice::StopForLossOfAccuracy;
    return unfaithfulCycles_ == 1 ? Advice::Refresh : Advice::Discard;
  }
  if (idleCycles_ >= idleLimit || creepingCycles_ >= creepingLimit)
    return Advice::StopForStagnation;
  return idleCycles_ == idleLimit / 2 ? Advice::Discard : Advice::Continue;
}

}  // namespace BelosWeighted::Details
