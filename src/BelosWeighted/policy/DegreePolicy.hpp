#pragma once

#include "BelosWeighted/policy/Progress.hpp"
#include "BelosWeighted/policy/Situation.hpp"

namespace BelosWeighted::Details {

/// Decides the degree of the residual polynomial: tries one once a solve has proved long, raises it
/// while the solve stays long, and drops it near the limit.
class DegreePolicy {
 public:
  DegreePolicy(const Situation& situation, const Progress& progress)
      : situation_(situation), progress_(progress) {
    if (situation.isFlexible) drop();
  }

  /// The degree for the next cycle, 0 for none. `applies` are those of a step in the last one.
  int next(int applies, bool isPressed) {
    if (endsCycle(applies, isPressed)) drop();
    if (!isUsersChoice()) degree_ == 0 ? tryIfWorthwhile() : reconsider();
    const int degree = std::min<double>(std::min(degree_, highestUsersDegree), situation_.order);
    return degree >= 2 && hasRoomForStep(degree) ? degree : 0;
  }

  /// After a step of so many applies: whether the polynomial must go at once.
  bool endsCycle(int applies, bool isPressed) const {
    return !hasRoomForStep(applies) || (isPressed && !isUsersChoice());
  }

  /// The polynomial cannot be had, or has done harm: there is to be none in this solve.
  void drop() {
    degree_ = 0;
    mayTry_ = false;
  }

  bool isUsersChoice() const { return options_.polynomialDegree >= 0; }
  bool hasRoomForStep(int applies) const {
    return options_.maximumIterations - progress_.iterations() >= applies;
  }

 private:
  /// Iterations: two cycles, so that the rate includes the harm of a restart.
  static constexpr int firstTrial = 2 * shortCycle;
  /// Below the first, little is saved; above the highest, the products are nearly all of the cost.
  static constexpr int firstDegree = 6;
  static constexpr int highestDegree = 24;
  /// Finding the roots stores as many vectors as the degree.
  static constexpr int highestUsersDegree = 1000;
  /// A change of degree costs half a cycle, so it doubles only if this many would still be left.
  static constexpr int cyclesToRaise = 4;
  /// Orthogonalization and restarts, in reads of one vector; and their dense work and the wait for
  /// a reduction, in one core's reads of an entry. Those shrink with neither the rows nor more
  /// cores.
  static constexpr double readsPerStep = 35;
  static constexpr double fixedWorkPerStep = 5e4;

  /// Only with deflation, where the user has left the method to the solver, and no test of theirs
  /// counts steps. A system that one long cycle solves is better served by that.
  bool isPromising() const {
    const double rest =
        readsPerStep + fixedWorkPerStep / std::max(1.0, situation_.order / situation_.cores);
    const bool isLeftToUs = options_.guard && options_.weighting == Weighting::Auto &&
                            !situation_.hasTransform && !options_.isBasisReduced;
    return isLeftToUs && situation_.cost.step < std::min(ApplyCost::expensive, 2 * rest) &&
           situation_.recycled > 0 && !situation_.hasUserTests() && situation_.order > fullCycle;
  }

  /// A polynomial saves time, but takes more applies. It must not spend those that the solve needs.
  bool fitsLimit(int degree) const {
    return !progress_.wouldMissLimit(safetyBeforeChange, shortCycle * degree);
  }

  void tryIfWorthwhile() {
    const bool isLong = mayTry_ && progress_.iterations() >= firstTrial &&
                        progress_.iterationsNeeded() > shortCycle * firstDegree;
    if (isLong && fitsLimit(firstDegree) && isOn("polynomial")) degree_ = firstDegree;
  }

  void reconsider() {
    if (progress_.wouldMissLimit(safetyAfterChange)) return drop();
    const int doubled = 2 * degree_;
    const double needed = progress_.digitsLeft() / progress_.rate(progress_.lastLength());
    const bool isLong = doubled <= highestDegree && needed > cyclesToRaise * shortCycle * doubled;
    if (isLong && fitsLimit(doubled) && isOn("double the degree")) degree_ = doubled;
  }

  const Situation& situation_;
  const GmresOptions& options_ = situation_.options;
  const Progress& progress_;
  int degree_ = std::max(options_.polynomialDegree, 0);
  bool mayTry_ = isPromising();
};

}  // namespace BelosWeighted::Details
