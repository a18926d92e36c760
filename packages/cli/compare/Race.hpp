#pragma once

#include <optional>
#include <vector>

#include "compare/Contenders.hpp"
#include "solve/Run.hpp"

namespace wgmres {

struct Rules {
  double budget = 0;           ///< Seconds for one run through the systems.
  std::optional<int> repeats;  ///< By default, short runs are repeated more often.
  bool warmStart = false;
  Reference reference = Reference::RightHandSide;
  bool recordsHistory = false;
  bool showsLogs = false;
};

struct Result {
  Contender contender;
  /// The fastest run's solves. A run ends early if time is up or the solver throws.
  std::vector<Outcome> solves;
  Outcome total;
  int runs = 0;
  double secondsSpent = 0;
  /// The solves of an untimed run, if the rules ask for histories or logs.
  std::vector<Outcome> traced;
};
using Results = std::vector<Result>;

/// Each contender solves all systems with one manager. Collective.
Results race(const Systems& systems, const std::vector<Contender>& contenders, const Rules& rules);

/// The fastest of those that converged, or null.
const Result* winnerOf(const Results& results);

}  // namespace wgmres
