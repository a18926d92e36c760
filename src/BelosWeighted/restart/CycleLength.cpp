#include "BelosWeighted/restart/CycleLength.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

namespace BelosWeighted::Details {
namespace {

double knob(const char* name, double value) {
  const char* t = std::getenv(name);
  return t ? std::atof(t) : value;
}
/// Belos' default limit. Whoever allows more leaves time to see what short cycles can do.
constexpr double usualLimit = 1000;
/// How many times more steps than at the recent rate a solve may need after a restart.
const double safety = knob("K_SAFETY", 3);
/// A cycle has stalled if it gained fewer digits than this.
const double stalledGain = knob("K_STALL", 0.01);
const double longestTrial = knob("K_TRIAL", 80);
const double firstFactor = knob("K_FIRST", 2);
const double laterFactor = knob("K_LATER", 1);
const double nearEnd = knob("K_END", 0.25);
const double patienceShare = knob("K_PATIENCE", 0.25);

}  // namespace

CycleLength::CycleLength(const Settings& settings, bool areAppliesExpensive)
    : isFixed_(isFixed(settings)),
      shortest_(settings.numBlocks),
      planned_(shortest_),
      limit_(std::min<double>(settings.maximumIterations,
                              (settings.maximumRestarts + 1.0) * stockLength)),
      restartsLeft_(settings.maximumRestarts),
      areAppliesExpensive_(areAppliesExpensive) {}

void CycleLength::startCycle(double digits) {
  hasGrown_ = false;
  reason_ = nullptr;
  if (isFixed_) return;
  if (cycles_++ == 0) {
    digits_ = {digits};
    if (areAppliesExpensive_) planned_ = static_cast<int>(firstFactor * shortest_);
    return;
  }
  // A weighted norm, or a cycle that lost accuracy, promised more than the 2-norm shows.
  const double excess = digits - digits_.back();
  const int steps = iterations() - cycleStart_;
  for (int i = 1; i <= steps; ++i) digits_[cycleStart_ + i] += excess * i / steps;
  adaptToLastCycle();
  cycleStart_ = iterations();
  --restartsLeft_;
}

void CycleLength::adaptToLastCycle() {
  const int usual = areAppliesExpensive_ ? static_cast<int>(laterFactor * shortest_) : shortest_;
  if (cycles_ == 2) planned_ = usual;
  const double gain = digits_[cycleStart_] - digits_.back();
  if (gain < stalledGain && gain > -stalledGain) {
    hasGrown_ = planned_ < stockLength && iterations() - cycleStart_ >= planned_;
    if (hasGrown_) planned_ = std::min(3 * planned_ / 2 + 1, stockLength);
  } else if (gain > knob("K_SHRINK", 0.3)) {
    planned_ = std::max(2 * planned_ / 3, usual);
  }
}

bool CycleLength::isReached(double reduction) {
  if (isFixed_) return false;  // The cycle is full when its storage is.
  digits_.push_back(digits_[cycleStart_] + std::log10(reduction));
  const int steps = iterations() - cycleStart_;
  if (steps > shortest_ && !reason_) {
    reason_ = cycles_ == 1 ? "The first cycle was longer, as applies are expensive."
                           : "Cycles were longer, as they stalled or applies are expensive.";
  }
  if (steps < planned_) return false;
  // A long cycle's rate says nothing about short ones, so then there is no way back.
  const bool isCommitted = isPressed_ && (steps > longestTrial || cycleStart_ != pressedFrom_);
  if (!isPressed_) pressedFrom_ = cycleStart_;
  isPressed_ = isCommitted || limit_ <= stockLength || wouldMissLimit();
  if (isPressed_) {
    reason_ = "Cycles were longer, as a restart would have put the iteration limit at risk.";
    return false;
  }
  if (stepsNeeded() > nearEnd * steps) return true;
  reason_ = "A cycle was longer, as the solve was about to end.";
  return false;
}

/// At the rate of the last third of the solve.
double CycleLength::stepsNeeded() const {
  const int window = std::max(iterations() / 3, 1);
  const double rate = (digits_[iterations() - window] - digits_.back()) / window;
  const double left = std::max(digits_.back(), 0.0);
  // Past its target, a cycle goes on for some other test, whose distance is not known.
  if (left == 0) return iterations();
  return rate > 0 ? left / rate : std::numeric_limits<double>::infinity();
}

bool CycleLength::wouldMissLimit() const {
  const double needed = stepsNeeded();
  const double withRestartsLeft = double(restartsLeft_) * (iterations() - cycleStart_);
  if (withRestartsLeft < std::min(safety * needed, limit_ - iterations())) return true;
  if (iterations() < patienceShare * (limit_ - usualLimit)) return false;
  // Once several restarts have been seen, the rate includes their harm.
  const bool isRateOfRestarts = cycleStart_ > iterations() * 2 / 3;
  return iterations() + (isRateOfRestarts ? safety / 2 : safety) * needed > limit_;
}

}  // namespace BelosWeighted::Details
