#include "BelosWeighted/policy/DegreeChoice.hpp"

#include "BelosWeighted/policy/CycleLength.hpp"

namespace BelosWeighted::Details {
namespace {

/// Iterations: two cycles, so that the rate includes the harm of a restart.
constexpr int firstTrial = 40;
/// Below the first, little is saved; above the highest, the products are nearly all of the cost.
constexpr int firstDegree = 6;
constexpr int highestDegree = 24;
/// Finding the roots stores as many vectors as the degree.
constexpr int highestUsersDegree = 1000;
/// A cycle has about this many steps, and a change of degree costs half as many.
constexpr int stepsPerCycle = 20;
/// So the degree doubles only if this many cycles would still be left.
constexpr int cyclesToRaise = 4;
/// Orthogonalization and restarts, in reads of one vector; and their dense work, in reads of one
/// entry, for it does not shrink with the vectors.
constexpr double readsPerStep = 35;
constexpr double denseWorkPerStep = 5e4;

double restOfStep(const Situation& situation) {
  return readsPerStep + denseWorkPerStep / std::max(1.0, situation.order / situation.ranks);
}

/// Only with deflation, where the user has left the method to the solver, and no test of theirs
/// counts steps. A system that one long cycle solves is better served by that.
bool mayTry(const Situation& situation) {
  const SolveSettings& settings = situation.settings;
  const bool isLeftToUs = settings.guard && settings.weighting == Weighting::Auto &&
                          !situation.hasTransform && !settings.isBasisReduced;
  const bool areAppliesCheap =
      !situation.cost.isExpensive() && situation.cost.step < 2 * restOfStep(situation);
  return isLeftToUs && areAppliesCheap && situation.recycled > 0 && !situation.hasUserTests() &&
         situation.order > CycleLength::stockLength;
}

}  // namespace

DegreeChoice::DegreeChoice(const Situation& situation, const Progress& progress)
    : situation_(situation),
      progress_(progress),
      degree_(std::max(situation.settings.polynomialDegree, 0)),
      mayTry_(mayTry(situation)) {
  if (situation.isFlexible) abandon();
}

int DegreeChoice::next(int applies, bool isPressed) {
  if (endsCycle(applies, isPressed)) abandon();
  if (!isUsersChoice()) degree_ == 0 ? tryIfWorthwhile() : reconsider();
  const int degree = std::min<double>(std::min(degree_, highestUsersDegree), situation_.order);
  return degree >= 2 && hasRoomForStep(degree) ? degree : 0;
}

bool DegreeChoice::endsCycle(int applies, bool isPressed) const {
  return !hasRoomForStep(applies) || (isPressed && !isUsersChoice());
}

bool DegreeChoice::hasRoomForStep(int applies) const {
  return situation_.settings.maximumIterations - progress_.iterations() >= applies;
}

/// A polynomial saves time, but takes more applies. It must not spend those that the solve needs.
void DegreeChoice::tryIfWorthwhile() {
  const int done = progress_.iterations(), cycle = stepsPerCycle * firstDegree;
  if (!mayTry_ || done < firstTrial || !(progress_.iterationsNeeded() > cycle)) return;
  if (progress_.wouldMissLimit(safetyBeforeChange, cycle)) return;
  if (!isOn("polynomial")) return;

  degree_ = firstDegree;
}

void DegreeChoice::reconsider() {
  if (progress_.wouldMissLimit(safetyAfterChange)) return abandon();
  const int cycle = stepsPerCycle * 2 * degree_;
  const double needed = progress_.digitsLeft() / progress_.rate(progress_.lastLength());
  if (2 * degree_ > highestDegree || !(needed > cyclesToRaise * cycle)) return;
  if (progress_.wouldMissLimit(safetyBeforeChange, cycle)) return;
  if (!isOn("double the degree")) return;
  degree_ *= 2;
}

}  // namespace BelosWeighted::Details
