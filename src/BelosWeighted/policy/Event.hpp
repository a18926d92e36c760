#pragma once

#include <set>

namespace BelosWeighted::Details {

/// What a solve did beside plain GMRES. Tests read these; describe() words them for the report.
enum class Event {
  LeftToStock,
  ColumnsTogether,

  NearRepeat,
  EarlierSolutions,
  RecycleSpaceKept,
  RecycleSpaceRefreshed,
  RecycleSpaceStale,
  RecycleSpaceForeign,
  RecycleSpaceHarmful,

  ShortCycle,  ///< One restarted sooner than stock's would have.
  LongFirstCycle,
  LongCycles,
  LongCyclesForLimit,
  ShortOfMemory,
  Deflation,
  Weights,
  Polynomial,
  PolynomialDropped,
  PolynomialRuledOut,

  ExactGuess,
  ExactToRounding,
  OperatorLoosened,
  RetryAfterStock,
  RetryWithoutHelp,
  RetryWithLongCycles,
};

using Events = std::set<Event>;

/// Null for one that needs no note.
const char* describe(Event event);

}  // namespace BelosWeighted::Details
