#include "BelosWeighted/policy/Storage.hpp"

#include "BelosWeighted/policy/CycleLength.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr int defaultGroupSize = 8;
constexpr int mostPreconditioned = 30;
constexpr int mostPreconditionedIfCrowded = 12;
/// Beside a flexible recycle space, and beside any with a basis as long as stock's.
constexpr int mostSolutionsIfFlexible = 8;
constexpr int mostSolutionsIfLong = 12;

}  // namespace

int groupSize(const Situation& situation, const TrackRecord& record, double digits) {
  const SolveSettings& settings = situation.settings;
  // Users' tests and subclasses expect the problem's current system to be the one in hand.
  if (situation.hasUserTests() || situation.isSubclassed) return 1;
  if (situation.hasTransform || settings.polynomialDegree > 1) return 1;
  const bool areLong =
      std::max<double>(record.lastSteps, record.pace.stepsFor(digits)) > stepsTogether;
  const bool insists = situation.insistsOnRecycling() || settings.stock == StockSolver::Gcrodr;
  if (situation.recycled > 0 && (areLong || insists)) return 1;
  return settings.isBlockSizeSet ? settings.blockSize : defaultGroupSize;
}

int preconditionedToKeep(const Situation& situation, const TrackRecord& record, bool isCrowded) {
  const int most = isCrowded ? mostPreconditionedIfCrowded : mostPreconditioned;
  const bool isShort =
      record.lastSteps <= std::min(2 * most, CycleLength::longest(situation.settings));
  const bool isDear = situation.cost.right >= ApplyCost::expensive;
  return isShort && isDear && situation.hasPlainBasis() ? most : 0;
}

int mostStoredSolutions(const Situation& situation, bool holdsRecycleSpace) {
  const SolveSettings& settings = situation.settings;
  int most = settings.numStoredSolutions;
  if (!settings.isNumStoredSolutionsSet && holdsRecycleSpace) {
    if (settings.isNumBlocksSet) most = std::min(most, mostSolutionsIfLong);
    if (situation.isFlexible) most = std::min(most, mostSolutionsIfFlexible);
  }
  return static_cast<int>(std::min<double>(most, situation.order));
}

}  // namespace BelosWeighted::Details
