#pragma once

#include <set>
#include <string>
#include <vector>

namespace BelosWeighted::Details {

/// What a solve did beside plain GMRES. The report's notes, the log and tests all read these.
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

  ShortCycle,  ///< One restarted sooner than it had to.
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

  DefaultsApplied,
  RebuildAdvised,
  PreconditionerBuilt,
  PreconditionerRefreshed,
  PreconditionerKept,
  PreconditionerRebuilt,
};

using Events = std::set<Event>;

/// The events of one solve, each once, and their notes in order.
class EventLog {
 public:
  virtual ~EventLog() = default;

  /// `detail` completes the event's note.
  void record(Event event, const std::string& detail = "");

  bool has(Event event) const { return events_.count(event) > 0; }
  const Events& events() const { return events_; }
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  virtual void note(const std::string& /*sentence*/) {}

  Events events_;
  std::vector<std::string> notes_;
};

}  // namespace BelosWeighted::Details
