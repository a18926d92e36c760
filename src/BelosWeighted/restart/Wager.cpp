#include "BelosWeighted/restart/Wager.hpp"

#include "BelosWeighted/parameters/StockSolver.hpp"

namespace BelosWeighted::Details {
namespace {

/// In reads of one vector: the orthogonalization of a short cycle's step, and a stored solution's
/// part in the Gram matrix and in its own upkeep.
constexpr double stepOverhead = 20;
constexpr double solutionOverhead = 8;
/// A projection that just meets so loose a tolerance leaves a larger error than steps would, and
/// an outer iteration pays for that.
constexpr double looseTolerance = 0.999e-3;
/// Digits past the target. A solve gains so many more only if it has exhausted its Krylov space,
/// and its host may rely on an exact x.
constexpr double overshoot = 3;
/// A recycle space needs a limit of this many times the usual steps, to have room to lose.
constexpr double roomToLose = 2;

}  // namespace

Wager::Wager(const Settings& settings, const ApplyCost& cost, TrackRecord& record, const Pace& pace,
             bool isSeeded)
    : settings_(settings),
      record_(record),
      pace_(pace),
      isSeeded_(isSeeded),
      stepCost_(cost.step + stepOverhead),
      productCost_(cost.isUnbounded ? std::max(cost.matrix, cost.step / 2) : cost.matrix) {}

void Wager::open(double digits, double relativeTarget) {
  digitsFromGuess_ = digits;
  isLoose_ = std::max(settings_.tolerance, relativeTarget) >= looseTolerance;
}

bool Wager::canGain() const {
  return digitsFromGuess_ > 0 && !isLoose_ && settings_.tolerance > 0 && !record_.hasFailed &&
         !record_.wasOvershot;
}

bool Wager::triesGuess() const {
  return settings_.isNumStoredSolutionsSet || (canGain() && record_.guesses.allowsBet());
}

bool Wager::keepsUpdate() const {
  if (settings_.numStoredSolutions == 0) return false;
  return settings_.isNumStoredSolutionsSet ||
         (!isLoose_ && settings_.tolerance > 0 &&
          record_.guesses.allowsBetWithin(settings_.numStoredSolutions));
}

int Wager::window(int capacity, bool needsProducts) const {
  if (settings_.isNumStoredSolutionsSet) return capacity;
  const double costOfSolve = record_.pace.stepsFor(digitsFromGuess_) * stepCost_;
  const double costOfOne = solutionOverhead + (needsProducts ? productCost_ : 0);
  return static_cast<int>(
      std::clamp<double>(0.6 * costOfSolve / costOfOne, std::min(capacity, 2), capacity));
}

void Wager::payForGuess(int products, int solutions) {
  guessStake_ = products * productCost_ + solutions * solutionOverhead;
}

void Wager::recordGuess(bool isBetter, double digitsLeft) {
  guessStake_ += isBetter ? productCost_ : 2 * productCost_;
  hasGuess_ = isBetter;
  if (isBetter) digitsFromSolutions_ = std::max(digitsFromGuess_ - digitsLeft, 0.0);
}

bool Wager::triesRecycleSpace(int vectors, double digits, bool needsRefresh) const {
  if (insistsOnRecycling() || mustRecycleAsStock()) return true;
  if (!record_.pace.repays(vectors, digits, needsRefresh)) return false;
  if (settings_.stock == StockSolver::Gcrodr) return true;
  return canGain() && record_.recycling.allowsBet() && hasRoomToLose(digits);
}

bool Wager::hasRoomToLose(double digits) const {
  return roomToLose * record_.pace.stepsFor(digits) <= settings_.maximumIterations;
}

bool Wager::mustRecycleAsStock() const {
  return settings_.stock == StockSolver::Gcrodr && !isSeeded_ &&
         (record_.hasFailed || hasTightLimit(settings_) || settings_.isNumRecycledSet);
}

void Wager::recordRecycleSpace(int applies, bool isInUse) {
  recycleStake_ = applies * stepCost_;
  hadRecycleSpace_ = isRecycling_ = isInUse;
}

bool Wager::wasHelpedUnasked() const {
  if (steps() == 0) return false;
  return (hasGuess_ && !settings_.isNumStoredSolutionsSet) || (hadRecycleSpace_ && isJudged());
}

/// The slack is for the first steps, whose gain depends on the residual more than on the method.
bool Wager::isBehind() const {
  return steps() > 5 && steps() > 5 + 1.1 * record_.pace.stepsToGain(pace_.gained() + 0.3);
}

bool Wager::isRecycleSpaceLosing() const {
  return isRecycling_ && isJudged() && isBehind();
}

bool Wager::risksLimit() const {
  return wasHelpedUnasked() && isJudged() && isBehind() && pace_.digitsLeft() > 0 &&
         steps() + pace_.iterationsNeeded() > settings_.maximumIterations;
}

void Wager::forfeit() {
  const double loss = steps() * stepCost_;
  if (hasGuess_) record_.guesses.settle(0, guessStake_ + loss, 0);
  if (hadRecycleSpace_) record_.recycling.settle(0, recycleStake_ + loss, 0);
}

void Wager::settle(bool hasConverged, double digitsGained) {
  if (steps() == 0 && guessStake_ == 0) return;
  const double cost = steps() * stepCost_;
  const double stepsWithout = record_.pace.stepsToGain(digitsGained);
  record_.recycling.settle(cost, recycleStake_,
                           hadRecycleSpace_ ? stepsWithout * stepCost_ - cost : 0);
  record_.pace.recordSolve(steps(), digitsGained, hadRecycleSpace_);
  if (!hadRecycleSpace_) record_.pace.recordCourse(pace_.course());
  record_.guesses.settle(cost, guessStake_,
                         record_.pace.stepsFor(digitsFromSolutions_) * stepCost_);

  record_.hasFailed = !hasConverged;
  if (wasHelped() || steps() == 0) return;
  record_.wasOvershot = settings_.isUnderStockName() && digitsGained > digitsFromGuess_ + overshoot;
}

}  // namespace BelosWeighted::Details
