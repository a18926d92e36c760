// Decides where vectors are spent to save applies. All stay within 50 vectors of stock's storage.
#pragma once

#include "BelosWeighted/policy/Situation.hpp"
#include "BelosWeighted/policy/TrackRecord.hpp"

namespace BelosWeighted::Details {

/// Each right-hand side of a group has a basis of its own, which bounds their length.
inline constexpr int stepsTogether = 30;
/// Between solves. With the kernels' scratch, that stays within 50 of stock's.
inline constexpr int mostIdleVectors = 46;

/// The right-hand sides that may advance together. `digits` are the most that one had to gain.
int groupSize(const Situation& situation, const TrackRecord& record, double digits);

/// How many M v a first cycle keeps. That saves the apply of M to the update, which matters in a
/// short solve. `isCrowded` says that earlier solutions or other columns take room too.
int preconditionedToKeep(const Situation& situation, const TrackRecord& record, bool isCrowded);

bool storesSolutions(const SolveSettings& settings, int columns);

/// How many right-hand sides back a near repeat is recognised.
int recentSolvesToKeep(const Situation& situation);

int mostStoredSolutions(const Situation& situation, bool holdsRecycleSpace);

}  // namespace BelosWeighted::Details
