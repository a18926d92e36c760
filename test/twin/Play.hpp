// Lets an application live its scenario on stock's managers or on ours, and records what it sees.
#pragma once

#include "BelosWeighted/sequence/SolveReport.hpp"
#include "twin/ApplicationCode.hpp"

namespace twin {

using BelosWeighted::Details::Event;

/// One solve.
struct Scene {
  Columns b;
  Columns guess;
  Columns x;
  bool hasConverged = false;
  int iterations = 0;
  std::string exception;
  bool wouldTrap = false;  ///< It raised a floating-point exception, with traps off.
  Calls calls;
  double peakVectors =
      0;  ///< Tpetra's columns that were allocated at once, the application's included.
  std::optional<BelosWeighted::SolveReport> report;  ///< Only our managers have one.

  bool has(Event event) const { return report && report->events.count(event) > 0; }
};

using Scenes = std::vector<Scene>;

/// Traps are off, since stock does not always survive them.
Scenes playOnStock(const Scenario& scenario);

/// Poses the systems of `script`, with traps on wherever stock raised nothing.
Scenes playOnOurs(const Scenario& scenario, const Scenes& script);

}  // namespace twin
