#include "BelosWeighted/policy/Storage.hpp"

#include "BelosWeighted/policy/CycleLength.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr int defaultGroupSize = 8;
constexpr int mostPreconditioned = 30;
constexpr int mostPreconditionedIfCrowded = 12;
/// With their images; beside a recycle space and a basis as long as stock's; and, together with the
/// vectors of recent solves, beside a flexible recycle space.
constexpr int mostSolutions = 14;
constexpr int mostSolutionsIfLong = 9;
constexpr int roomIfFlexible = 11;
/// Each column needs two vectors for its near repeats, and a stock list does not expect many.
constexpr int mostColumnsWithSolutions = 4;
constexpr int fieldsInTurn = 3;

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
  if (settings.isBlockSizeSet)
    return settings.blockSize > 1 && isOn("columns together by Block Size") ? settings.blockSize
                                                                            : 1;
  return !settings.isUnderStockName() && situation.columns > 1 && isOn("columns together")
             ? defaultGroupSize
             : 1;
}

int preconditionedToKeep(const Situation& situation, const TrackRecord& record, bool isCrowded) {
  const int most = isCrowded ? mostPreconditionedIfCrowded : mostPreconditioned;
  const bool isShort =
      record.lastSteps <= std::min(2 * most, CycleLength::longest(situation.settings));
  const bool isDear = situation.cost.right >= ApplyCost::expensive;
  return isShort && isDear && situation.hasPlainBasis() && isOn("keep M v") ? most : 0;
}

bool storesSolutions(const SolveSettings& settings, int columns) {
  const bool hasRoom = !settings.isUnderStockName() || settings.isNumStoredSolutionsSet ||
                       columns <= mostColumnsWithSolutions;
  return settings.numStoredSolutions > 0 && hasRoom;
}

int recentSolvesToKeep(const Situation& situation) {
  if (!storesSolutions(situation.settings, situation.columns)) return 0;
  const int ofAllFields = std::min(fieldsInTurn * situation.columns, mostColumnsWithSolutions);
  return std::max(situation.columns, ofAllFields);
}

int mostStoredSolutions(const Situation& situation, bool holdsRecycleSpace) {
  const SolveSettings& settings = situation.settings;
  int most = storesSolutions(settings, situation.columns) ? settings.numStoredSolutions : 0;
  if (!settings.isNumStoredSolutionsSet) most = std::min(most, mostSolutions);
  if (!settings.isNumStoredSolutionsSet && holdsRecycleSpace) {
    if (settings.isNumBlocksSet && isOn("fewer solutions beside a long basis"))
      most = std::min(most, mostSolutionsIfLong);
    const int room = std::max(roomIfFlexible - 2 * recentSolvesToKeep(situation), 2);
    if (situation.isFlexible && isOn("fewer solutions in flexible mode"))
      most = std::min(most, room);
  }
  return static_cast<int>(std::min<double>(most, situation.order));
}

}  // namespace BelosWeighted::Details
