#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output/ProgressLine.hpp"
#include "output/Text.hpp"
#include "solve/Goal.hpp"
#include "solve/SolverOutput.hpp"
#include "solve/System.hpp"

namespace wgmres {

/// What to observe besides the result. It must be the same on every rank.
struct Watch {
  bool history = false;
  bool progress = false;
  std::optional<double> budget;  ///< In seconds, for all solves of a session.
  /// Ends the session like a budget, but after so many products with A.
  std::optional<long long> applyLimit;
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
  double bytes = 0;                ///< The growth of the heap, summed over the ranks.
  std::vector<double> history;     ///< On rank 0: the solver's own relative residuals.
  std::vector<std::string> notes;  ///< What our solver used beside plain GMRES.
};

/// Whether the solver can give a history and a progress line.
bool reportsResiduals(const std::string& solver);

/// One manager's solves, each judged by its recomputed residual.
class Session {
 public:
  Session(Settings settings, const Watch& watch, Reference reference = Reference::RightHandSide);

  /// Starts from the solution of `earlier`, if that is not null, or from the guess. Collective.
  Outcome solve(System& system, const System* earlier = nullptr);

 private:
  /// Runs the solver, and fills in what it says and what the meter saw.
  Outcome attempt(System& system, double tolerance);
  Manager& managerFor(const System& system, double tolerance);
  void listen(int iteration, double residual);

  Settings settings_;
  Watch watch_;
  Reference reference_;
  ProgressLine progress_;
  SolverOutput output_;
  std::ostream stream_;
  std::vector<double> history_;
  std::unique_ptr<Manager> manager_;
  double tolerance_ = 0;
  double heapAtStart_ = 0;
};

/// A session of one solve.
Outcome run(System& system, const Settings& settings, const Watch& watch = {});

/// The reason in words, or "" if it converged.
std::string failureOf(const Outcome& outcome);
JsonMembers toJson(const Outcome& outcome);

}  // namespace wgmres
