// What each solve tells the run's summary: who did it, and which keys acted.
#pragma once

#include <BelosLinearProblem.hpp>

#include "BelosWeighted/dropin/ManagerChoice.hpp"
#include "BelosWeighted/sequence/SolveReport.hpp"
#include "BelosWeighted/summary/Meters.hpp"

namespace BelosWeighted::Details {

class Configuration;

/// A problem shows its label only in the names of its timers.
template <class Problem>
std::string labelOf(const Problem& problem) {
  const auto timer = problem.getTimers()[0];
  return timer.is_null() ? "Belos" : timer->name().substr(0, timer->name().rfind(": Operation"));
}

enum class WhyStock { Requested, OtherSolver, SeveralColumns, TightGcrodr, OtherVectors };

WhyStock whyStock(StockSolver name, ManagerChoice choice);

/// `listed` may be null. Keys from outside are known anyway.
void summarizeStockSolve(WhyStock why, const ManagerSettings* listed = nullptr);

struct OurSolve {
  const SolveReport& report;
  bool hasLeft;
  bool hasRight;
  bool isManagersFirst;
};
void summarizeOurSolve(const Configuration& configuration, const OurSolve& solve);

/// Calls solve(), which does a solve of that manager's.
template <class Manager, class Solve>
Belos::ReturnType solveMetered(const Manager& manager, const Solve& solve) {
  if (!RunSummary::isOn()) return solve();
  SolveMeter meter(labelOf(manager.getProblem()));
  const Belos::ReturnType result = solve();
  meter.finish(result == Belos::Converged, manager.getNumIters());
  return result;
}

}  // namespace BelosWeighted::Details
