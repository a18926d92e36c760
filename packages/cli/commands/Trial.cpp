#include "commands/Trial.hpp"

#include <algorithm>
#include <cmath>

namespace wgmres {
namespace {

/// A smaller gain would not pay for the work of weighting.
constexpr double clearGain = 1.1;
/// Above this residual, a run has stalled and its rate says nothing.
constexpr double realProgress = 0.1;

double digitsPerIteration(const Outcome& outcome) {
  if (outcome.iterations.value_or(0) == 0 || !(outcome.residual < realProgress)) return 0;
  // Digits at the level of rounding errors are luck.
  return -std::log10(std::max(outcome.residual, 1e-12)) / outcome.iterations.value_or(1);
}

}  // namespace

std::vector<TrialRun> runTrial(System& system) {
  std::vector<TrialRun> trial = {{"none", "Weighting=None", {}},
                                 {"residual", "Weighting=Residual", {}},
                                 {"dct", "Transform=DCT", {}}};
  system.setRandomRightHandSide(0);
  for (TrialRun& entry : trial) {
    const Requests requests =
        parseAssignments({entry.assignment, "Num Blocks=" + std::to_string(trialRestart),
                          "Maximum Iterations=" + std::to_string(trialIterations)});
    entry.outcome = run(system, makeSettings("Weighted GMRES", requests));
  }
  return trial;
}

bool winsTrial(const std::vector<TrialRun>& trial, const std::string& weighting) {
  const auto rate = [](const TrialRun& entry) { return digitsPerIteration(entry.outcome); };
  const auto isSlower = [&](const TrialRun& a, const TrialRun& b) { return rate(a) < rate(b); };
  const TrialRun& best = *std::max_element(trial.begin(), trial.end(), isSlower);
  return best.weighting == weighting && rate(best) > clearGain * rate(trial[0]);
}

}  // namespace wgmres
