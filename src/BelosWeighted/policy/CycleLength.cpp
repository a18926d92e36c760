#include "BelosWeighted/policy/CycleLength.hpp"

#include <utility>

namespace BelosWeighted::Details {
namespace {

/// A cycle that the limit has drawn out beyond this is not followed by short ones, since its rate
/// says nothing about them.
constexpr int longestTrial = 80;
/// Digits. A cycle that halves the residual loses little by being shorter.
constexpr double goodGain = 0.3;
constexpr double growth = 1.5;
/// Under a stock name, "Num Blocks" beyond twice this is a ceiling, which its user hopes not to
/// reach.
constexpr int shortLength = 20;
/// That stays within 50 vectors of stock's basis.
constexpr int longestAsGcrodr = CycleLength::stockGcrodrLength + 50;

/// The user gives the length with "Num Blocks", or by asking for the published method.
bool isGiven(const SolveSettings& settings) {
  return settings.isNumBlocksSet || !settings.guard;
}

/// GCRODR's users do mean a restart. Without a known distance to go, no restart is known to be
/// safe.
bool isCeiling(const Situation& situation) {
  const SolveSettings& settings = situation.settings;
  const bool isGmres = settings.isUnderStockName() && settings.stock != StockSolver::Gcrodr;
  const bool hasKnownGoal = settings.tolerance > 0 && !situation.hasConvergenceTest;
  return isGmres && hasKnownGoal && settings.isNumBlocksSet && settings.guard &&
         settings.numBlocks > 2 * shortLength && isOn("short cycles under a ceiling");
}

/// Then one long cycle is sure to end the solve.
bool fitsWholeSpace(const Situation& situation) {
  return situation.order <= CycleLength::stockLength;
}

/// Stock does not restart on a small system, and hosts rely on the exact x that it finds there.
/// With expensive applies a short cycle saves little, and on a plateau it may lose the solve.
int shortestLength(const Situation& situation, int longest) {
  const SolveSettings& settings = situation.settings;
  if (settings.isUnderStockName() && fitsWholeSpace(situation) &&
      isOn("long cycles on small systems"))
    return longest;
  if (!(situation.cost.callsForLongCycles() && isOn("long cycles for expensive applies")))
    return isCeiling(situation) ? shortLength : settings.numBlocks;
  return settings.stock == StockSolver::Gcrodr ? CycleLength::stockGcrodrLength : longest;
}

}  // namespace

int CycleLength::longest(const SolveSettings& settings) {
  if (isGiven(settings)) return settings.numBlocks;
  return settings.stock == StockSolver::Gcrodr ? longestAsGcrodr : stockLength;
}

double CycleLength::limit(const SolveSettings& settings) {
  return std::min<double>(settings.maximumIterations,
                          (settings.maximumRestarts + 1.0) * stockLength);
}

CycleLength::CycleLength(const Situation& situation, const Progress& progress, bool isRetry)
    : situation_(situation),
      progress_(progress),
      isFixed_(isGiven(situation.settings) && (isRetry || !isCeiling(situation))),
      longest_(longest(situation.settings)),
      shortest_(shortestLength(situation, longest_)),
      planned_(shortest_) {}

bool CycleLength::startCycle(Gain ofLastCycle) {
  const int before = planned_;
  const bool wasFull = std::exchange(steps_, 0) >= planned_;
  reason_.reset();
  if (++cycles_ == 1 || isFixed_) return false;
  if (ofLastCycle == Gain::Some) {
    if (progress_.lastGain() > goodGain && planned_ > shortest_ && isOn("shorter cycles again"))
      planned_ = std::max<int>(planned_ / growth, shortest_);
    return false;
  }
  if (wasFull && planned_ < longest_ && isOn("longer cycles on a stall"))
    planned_ = fitsWholeSpace(situation_) ? longest_ : int(growth * planned_) + 1;
  planned_ = std::min(planned_, longest_);
  return planned_ > before;
}

bool CycleLength::isReached() {
  if (isFixed_) return false;
  if (++steps_ > (isCeiling(situation_) ? shortLength : situation_.settings.numBlocks) &&
      !reason_) {
    reason_ = cycles_ == 1 ? Event::LongFirstCycle : Event::LongCycles;
  }
  if (steps_ < planned_) return false;
  const bool isCommitted = isPressed_ && (steps_ > longestTrial || cycles_ != pressedIn_) &&
                           isOn("long cycles stay long");
  if (!isPressed_) pressedIn_ = cycles_;
  isPressed_ = isCommitted || (wouldRestartRiskLimit() && isOn("long cycles near the limit"));
  if (isPressed_) {
    reason_ = Event::LongCyclesForLimit;
  }
  if (!isPressed_ && steps_ < longest_) hasCutCycle_ = true;
  return !isPressed_;
}

bool CycleLength::hasCutUsersCycle() const {
  return hasCutCycle_ && isCeiling(situation_);
}

bool CycleLength::wouldRestartRiskLimit() const {
  if (progress_.limit() <= stockLength && isOn("no restart under a tight limit")) return true;
  const int done = progress_.iterations();
  const double restartsLeft = situation_.settings.maximumRestarts + 1.0 - cycles_;
  const double needed = safetyBeforeChange * progress_.iterationsNeeded();
  if (restartsLeft * progress_.cycleLength() < std::min(needed, progress_.limit() - done) &&
      isOn("long cycles near the last restart")) {
    return true;
  }
  const bool isRateOfRestarts =
      progress_.cycleStart() > done * 2 / 3 && isOn("less caution after restarts");
  return progress_.wouldMissLimit(isRateOfRestarts ? safetyAfterChange : safetyBeforeChange);
}

}  // namespace BelosWeighted::Details
