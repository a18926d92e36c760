#include "BelosWeighted/policy/Wager.hpp"

#include <cmath>

#include "BelosWeighted/policy/Storage.hpp"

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
/// No help can repay its products in a solve of this many.
constexpr int fewSteps = 3;
/// The share of the residual under which a better guess repays its new residual. Under left
/// preconditioning that costs as much as a step.
constexpr double worthwhileFit = 0.8;
constexpr double worthwhileFitOnLeft = 0.3;
/// Each recycled vector makes every step dearer, which this many steps repay. A refresh costs an
/// apply for each, and doubles that.
constexpr double stepsPerRecycledVector = 2.5;
/// The vectors of another operator can double the steps.
constexpr double largestChange = 2;
constexpr double leastInvariance = 0.7;  ///< 45 degrees.
/// In units of rounding: no second try could do better.
constexpr double roundingLevel = 100;

}  // namespace

bool isWorthRefreshing(double change) {
  return change <= largestChange || !isOn("refresh needs a like operator");
}

bool suitsOperator(double invariance) {
  return invariance >= leastInvariance || !isOn("refresh needs invariance");
}

Wager::Wager(const Situation& situation, TrackRecord& record, const Progress& progress)
    : situation_(situation),
      settings_(situation.settings),
      record_(record),
      progress_(progress),
      stepCost_(situation.cost.step + stepOverhead),
      productCost_(std::max(situation.cost.matrix,
                            situation.cost.isUnbounded ? situation.cost.step / 2 : 0)) {}

void Wager::open(double digits, double relativeTarget) {
  digitsFromGuess_ = digits;
  isLoose_ = std::max(settings_.tolerance, relativeTarget) >= looseTolerance &&
             isOn("no help at a loose tolerance");
}

bool Wager::canGain() const {
  return digitsFromGuess_ > 0 && !isLoose_ && settings_.tolerance > 0 &&
         !(record_.hasFailed && isOn("no help after a failure")) &&
         !(record_.wasOvershot && isOn("no help after an exact solve")) && !abstains_;
}

bool Wager::triesGuess() const {
  return settings_.isNumStoredSolutionsSet ||
         (canGain() && (record_.guesses.allowsTry() || !isOn("projection rests")));
}

bool Wager::keepsUpdate() const {
  if (!storesSolutions(settings_, situation_.columns)) return false;
  return settings_.isNumStoredSolutionsSet ||
         (!isLoose_ && settings_.tolerance > 0 &&
          (record_.guesses.allowsTry(settings_.numStoredSolutions) || !isOn("projection rests")));
}

bool Wager::expectsNearRepeats() const {
  return storesSolutions(settings_, situation_.columns) &&
         (settings_.isNumStoredSolutionsSet || (!isLoose_ && settings_.tolerance > 0));
}

bool Wager::isBestRepeatedPlainly(double overTarget, double overRhs) const {
  const bool isExact =
      std::log10(overTarget) < -overshoot || overRhs < roundingLevel * situation_.epsilon;
  return settings_.isUnderStockName() && !settings_.isNumStoredSolutionsSet && !wasHelped() &&
         (steps() <= fewSteps || isExact) && isOn("plain near repeat");
}

void Wager::payForGuess(int products, int solutions) {
  guessStake_ = products * productCost_ + solutions * solutionOverhead;
}

bool Wager::takesGuess(double left) const {
  return (left < (situation_.hasLeft ? worthwhileFitOnLeft : worthwhileFit) ||
          (left < 1 && !isOn("projection needs a good fit"))) &&
         isOn("projection");
}

void Wager::recordGuess(bool isBetter, double digitsSaved) {
  guessStake_ += isBetter ? productCost_ : 2 * productCost_;
  hasGuess_ = isBetter;
  if (isBetter) digitsFromSolutions_ = std::max(digitsSaved, 0.0);
}

bool Wager::triesRecycleSpace(double digits, bool needsRefresh) const {
  if (settings_.isIndependent && !situation_.isSeeded) return false;
  if (situation_.insistsOnRecycling() || mustRecycleAsStock()) return true;
  const double steps = record_.pace.stepsFor(digits);
  if (!(steps >= (needsRefresh ? 2 : 1) * stepsPerRecycledVector * situation_.recycled) &&
      isOn("recycling needs long solves")) {
    return false;
  }
  return !isJudged() || (canGain() && (record_.recycling.allowsTry() || !isOn("recycling rests")) &&
                         isOn("recycling"));
}

/// Stock's GCRODR recycles any full space, unchecked, and near its limit may finish only for that.
bool Wager::mustRecycleAsStock() const {
  return settings_.stock == StockSolver::Gcrodr && !situation_.isSeeded &&
         (record_.hasFailed || settings_.isNumRecycledSet) && isOn("recycle as GCRODR does");
}

bool Wager::isJudged() const {
  return !situation_.insistsOnRecycling() && settings_.stock != StockSolver::Gcrodr;
}

Scrutiny Wager::scrutiny() const {
  if (mustRecycleAsStock()) return Scrutiny::None;
  return isJudged() ? Scrutiny::Promise : Scrutiny::Accuracy;
}

void Wager::recordRecycleSpace(int applies, bool isInUse) {
  recycleStake_ = applies * stepCost_;
  hadRecycleSpace_ = isInUse;
}

bool Wager::mayHaveCausedStall(double residual) const {
  return wasHelped() && settings_.tolerance > 0 && residual > roundingLevel * situation_.epsilon;
}

bool Wager::mayHaveCostLimit() const {
  if (steps() == 0) return false;
  return ((hasGuess_ || isNearRepeat_) && !settings_.isNumStoredSolutionsSet) ||
         (hadRecycleSpace_ && isJudged());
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
  record_.pace.record(progress_, digitsGained, hadRecycleSpace_);
  record_.guesses.settle(cost, guessStake_,
                         record_.pace.stepsFor(digitsFromSolutions_) * stepCost_);

  record_.hasFailed = !hasConverged;
  if (steps() > 0) record_.lastSteps = steps();
  if (wasHelped() || steps() == 0) return;
  const bool isExact =
      digitsGained > digitsFromGuess_ + overshoot || steps() + 1 >= situation_.order;
  record_.wasOvershot = settings_.isUnderStockName() && isExact;
}

}  // namespace BelosWeighted::Details
