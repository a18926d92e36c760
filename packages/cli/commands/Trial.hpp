// Short solves that test whether a weighting pays. They count iterations and use no clock.
#pragma once

#include "solve/Run.hpp"

namespace wgmres {

inline constexpr int trialRestart = 20;
inline constexpr int trialIterations = 600;

struct TrialRun {
  std::string weighting;   ///< "none", "residual" or "dct".
  std::string assignment;  ///< The "Key=Value" that selects it.
  Outcome outcome;
};

/// Runs "Weighted GMRES" with each weighting, "none" first, on one random b. Collective.
std::vector<TrialRun> runTrial(System& system);

/// Whether the weighting made real progress, more than any other, and clearly more than none.
bool winsTrial(const std::vector<TrialRun>& trial, const std::string& weighting);

}  // namespace wgmres
