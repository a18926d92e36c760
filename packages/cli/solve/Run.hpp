#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output/Text.hpp"
#include "solve/System.hpp"

namespace wgmres {

/// What to observe besides the result. It must be the same on every rank.
struct Watch {
  bool history = false;
  bool progress = false;
  std::optional<double> budget;  ///< In seconds.
};

struct Outcome {
  /// The solver claims convergence, and the recomputed residual bears it out.
  bool converged = false;
  std::string reason;
  std::string explanation;
  std::optional<int> iterations;  ///< Unknown if an exception or the budget ended the solve.
  std::optional<int> restarts;    ///< Stock solvers do not tell.
  long long applies = 0;
  long long preconditionerApplies = 0;
  double residual = 0;  ///< ||b - A x|| / ||b||, recomputed.
  double seconds = 0;
  double bytes = 0;             ///< The growth of the heap, summed over the ranks.
  std::vector<double> history;  ///< On rank 0: the solver's own relative residuals.
};

/// Whether the solver can give a history and a progress line.
bool reportsResiduals(const std::string& solver);

/// Solves from the initial guess and judges the result. Collective.
Outcome run(System& system, Settings settings, const Watch& watch = {});

JsonMembers toJson(const Outcome& outcome);

}  // namespace wgmres
