// Decides where vectors are spent to save applies. All stay within 50 vectors of Belos' storage.
#pragma once

#include "BelosWeighted/policy/RestartLengthPolicy.hpp"
#include "BelosWeighted/policy/SequenceStatistics.hpp"

namespace BelosWeighted::Details {

inline constexpr int defaultGroupSize = 8;
/// Each right-hand side of a group has a basis of its own, which bounds their length.
inline constexpr int stepsTogether = 30;
/// Each column needs two vectors for its near repeats, and a list for Belos does not expect many.
inline constexpr int mostColumnsWithSolutions = 4;
/// Between solves: with the kernels' scratch, 50 vectors; and the order of the dense arrays.
inline constexpr int mostIdleVectors = 46;
inline constexpr int mostIdleOrder = 64;

/// The right-hand sides that may advance together.
inline int groupSize(const SequenceOptions& options, const Situation& situation,
                     const SequenceStatistics& statistics) {
  // Users' tests and subclasses expect the problem's current system to be the one in hand.
  if (situation.hasUserTests() || situation.isSubclassed) return 1;
  if (situation.hasTransform || options.polynomialDegree > 1) return 1;
  const double expected = statistics.baseline.stepsFor(statistics.mostDigits);
  const bool areLong = std::max<double>(statistics.lastSteps, expected) > stepsTogether;
  const bool recycles = areLong || options.insistsOnRecycling() || options.alwaysRecycles;
  if (situation.recycled > 0 && recycles) return 1;
  return std::min(options.groupSize, situation.columns) > 1 && isOn("columns together")
             ? options.groupSize
             : 1;
}

/// How many M v a first cycle keeps. That saves the apply of M to the update, which matters in a
/// short solve. `isCrowded` says that earlier solutions or other columns take room too.
inline int preconditionedToKeep(const Situation& situation, int lastSteps, bool isCrowded) {
  constexpr int usually = 30, ifCrowded = 12;
  const int most = isCrowded ? ifCrowded : usually;
  const bool isShort =
      lastSteps <= std::min(2 * most, RestartLengthPolicy::longest(situation.options));
  const bool isDear = situation.cost.right >= ApplyCost::expensive;
  return isShort && isDear && situation.hasPlainBasis() && isOn("keep M v") ? most : 0;
}

/// How many right-hand sides back a near repeat is recognised.
inline int recentSolvesToKeep(const SequenceOptions& options, int columns) {
  constexpr int fieldsInTurn = 3;
  if (options.numStoredSolutions == 0) return 0;
  return std::max(columns, std::min(fieldsInTurn * columns, mostColumnsWithSolutions));
}

inline int mostStoredSolutions(const SequenceOptions& options, const Situation& situation,
                               bool holdsRecycleSpace) {
  // With their images; beside a recycle space and a long basis; and, together with the vectors of
  // recent solves, beside a flexible recycle space.
  constexpr int usually = 14, ifLong = 9, roomIfFlexible = 11;
  const int wanted = std::min<double>(options.numStoredSolutions, situation.order);
  if (options.isNumStoredSolutionsSet) return wanted;
  const int most = std::min(wanted, usually);
  const int room = std::max(roomIfFlexible - 2 * recentSolvesToKeep(options, situation.columns), 2);
  const int beside =
      std::min({most, options.isNumBlocksSet ? ifLong : most, situation.isFlexible ? room : most});
  return holdsRecycleSpace && beside < most && isOn("fewer solutions beside a recycle space")
             ? beside
             : most;
}

}  // namespace BelosWeighted::Details
