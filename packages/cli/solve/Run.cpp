#include "solve/Run.hpp"

#include <BelosTypes.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "BelosWeighted/solver/SolveReport.hpp"
#include "input/InputError.hpp"
#include "solve/ExceptionText.hpp"

namespace wgmres {
namespace {

using BelosWeighted::StopReason;
using Teuchos::ParameterList;

/// Linux would grant a stock solver too large a basis, and kill the process when it is filled.
void checkMemory(const System& system, const Settings& settings) {
  const ParameterList valid = validParameters(settings.solver);
  if (isOurs(settings) || !valid.isParameter("Num Blocks")) return;
  double vectors = 0;
  for (const char* key : {"Num Blocks", "Num Recycled Blocks"}) {
    vectors += effectiveValue(settings, key, 0);
  }
  const auto rows = static_cast<double>(system.order());
  vectors = std::min(vectors, rows);
  const double bytes = vectors * rows / system.comm().getSize() * (system.isComplex() ? 16 : 8);
  together(system.comm(), [&] {
    if (const auto shortage = memoryShortage(bytes)) {
      throw InputError("a basis of " + formatted("%.0f", vectors) + " vectors " + *shortage +
                       "; lower \"Num Blocks\"");
    }
  });
}

void setReason(Outcome& outcome, StopReason reason) {
  outcome.reason = toString(reason);
  outcome.explanation = explain(reason);
}

void explainStockSolver(const Claim& claim, const Settings& settings, Outcome& outcome) {
  constexpr int noLimit = std::numeric_limits<int>::max();
  if (claim.lostAccuracy) {
    setReason(outcome, StopReason::LossOfAccuracy);
  } else if (claim.iterations >= effectiveValue(settings, "Maximum Iterations", noLimit)) {
    setReason(outcome, StopReason::MaximumIterations);
  } else if (effectiveValue(settings, "Maximum Restarts", noLimit) < claim.iterations) {
    setReason(outcome, StopReason::MaximumRestarts);
  } else {
    outcome.reason = "not_converged";
    outcome.explanation = "The solver stopped and gave no reason. Try \"wgmres compare\".";
  }
}

bool isVerbose(const Settings& settings) {
  return valueOr(settings.parameters, "Verbosity", 0) != 0;
}

/// Asks the solver for what `watch` needs, and for no more: watching costs time.
void requestOutput(const Watch& watch, std::ostream& stream, Settings& settings) {
  ParameterList& list = settings.parameters;
  // A solve that is cut short leaves no report.
  const bool recordsItself = isOurs(settings) && !watch.applyLimit;
  if (watch.history && recordsItself) list.set("Record History", true);
  if (!validParameters(settings.solver).isParameter("Output Stream")) return;
  list.set("Output Stream", Teuchos::rcpFromRef(stream));
  if (watch.progress || (watch.history && !recordsItself && reportsResiduals(settings.solver))) {
    list.set("Verbosity", valueOr(list, "Verbosity", 0) | Belos::StatusTestDetails);
    list.set("Output Style", static_cast<int>(Belos::Brief)).set("Output Frequency", 1);
  }
}

void takeClaim(const Claim& claim, const Settings& settings, int columns, Outcome& outcome) {
  outcome.converged = claim.converged;
  // Stock solvers count only their last block of columns.
  if (columns == 1 || isOurs(settings)) outcome.iterations = claim.iterations;
  outcome.restarts = claim.restarts;
  outcome.reason = claim.reason;
  outcome.explanation = claim.explanation;
  outcome.notes = claim.notes;
  if (claim.reason.empty()) explainStockSolver(claim, settings, outcome);
}

void judge(const std::vector<double>& residuals, const Goal& goal, Outcome& outcome) {
  outcome.residual = goal.relativeToRightHandSide(residuals);
  const double excess = goal.excess(residuals);
  const bool isClaimed = outcome.converged;
  outcome.converged = isClaimed && std::isfinite(outcome.residual) && excess <= 1;
  if (outcome.converged) {
    setReason(outcome, StopReason::Converged);
  } else if (!std::isfinite(outcome.residual)) {
    setReason(outcome, StopReason::NonFinite);
  } else if (isClaimed) {
    outcome.reason = "residual_mismatch";
    outcome.explanation = "The solver reported convergence, but the recomputed residual is " +
                          formatted("%.3g", excess) +
                          " times what the tolerance allows. Precondition on the right, or try "
                          "--solver \"Weighted GCRODR\", which tests the true residual.";
  }
}

}  // namespace

bool reportsResiduals(const std::string& solver) {
  // LSQR has the key, but throws if the style is brief.
  return validParameters(solver).isParameter("Output Style") && lowerCase(solver) != "lsqr";
}

Session::Session(Settings settings, const Watch& watch, Reference reference)
    : settings_(std::move(settings)),
      watch_(watch),
      reference_(reference),
      output_([this](int iteration, double residual) { listen(iteration, residual); },
              isVerbose(settings_)),
      stream_(&output_) {
  watch_.progress = watch_.progress && !isVerbose(settings_);
  requestOutput(watch_, stream_, settings_);
}

Outcome Session::solve(System& system, const System* earlier) {
  if (!manager_) checkMemory(system, settings_);
  const Goal goal(settings_.parameters, system.restart(earlier), system.isLeftPreconditioned(),
                  reference_);
  const double initial = goal.relativeToRightHandSide(goal.initialResiduals());
  Outcome outcome;
  if (goal.excess(goal.initialResiduals()) <= 1 || !std::isfinite(initial)) {
    outcome.converged = true;  // Subject to the judgement below.
    outcome.iterations = outcome.restarts = 0;
    outcome.history = {initial};
  } else {
    outcome = attempt(system, goal.solverTolerance());
    for (double& residual : outcome.history) residual *= goal.solverScale();
  }
  judge(system.residualNorms(), goal, outcome);
  return outcome;
}

Outcome Session::attempt(System& system, double tolerance) {
  Outcome outcome;
  if (!manager_) {
    system.freeStocksSpareVectors();
    heapAtStart_ = heapBytes();
  }
  Meter meter(system.comm(), watch_.budget, heapAtStart_);
  meter.limitApplies(watch_.applyLimit);
  try {
    Claim claim = system.solve(managerFor(system, tolerance), meter);
    takeClaim(claim, settings_, system.columns(), outcome);
    if (!claim.history.empty()) history_ = std::move(claim.history);
  } catch (const OutOfTime&) {
    outcome.reason = "time_budget";
    outcome.explanation = "Time ran out. Raise --budget.";
  } catch (const std::bad_alloc&) {
    throw;  // Other ranks may not have it.
  } catch (const std::exception& error) {
    if (isWeighted(settings_.solver) && dynamic_cast<const std::logic_error*>(&error) != nullptr) {
      throw InputError(causeOf(error));
    }
    outcome.reason = "solver_error";
    outcome.explanation = "The solver threw an exception: " + causeOf(error) +
                          " Try another --solver, or a preconditioner.";
  }
  meter.stop();
  outcome.history = std::exchange(history_, {});
  outcome.applies = meter.applies();
  outcome.preconditionerApplies = meter.preconditionerApplies();
  outcome.seconds = sumOverRanks(system.comm(), meter.seconds()) / system.comm().getSize();
  outcome.bytes = sumOverRanks(system.comm(), meter.bytes());
  if (watch_.budget) *watch_.budget -= outcome.seconds;
  if (watch_.applyLimit) *watch_.applyLimit -= outcome.applies;
  return outcome;
}

Manager& Session::managerFor(const System& system, double tolerance) {
  if (!manager_) {
    Settings first = settings_;
    first.parameters.set("Convergence Tolerance", tolerance);
    manager_ = system.makeManager(first);
  } else if (tolerance != tolerance_) {
    manager_->setTolerance(tolerance);
  }
  tolerance_ = tolerance;
  return *manager_;
}

void Session::listen(int iteration, double residual) {
  if (watch_.history) {
    history_.resize(iteration + 1, residual);
    history_.back() = residual;
  }
  if (watch_.progress && progress_.isDue()) {
    progress_.show("iteration " + std::to_string(iteration) +
                   formatted(", residual %.2e", residual));
  }
}

Outcome run(System& system, const Settings& settings, const Watch& watch) {
  return Session(settings, watch).solve(system);
}

std::string failureOf(const Outcome& outcome) {
  std::string words = outcome.converged ? "" : outcome.reason;
  std::replace(words.begin(), words.end(), '_', ' ');
  return words;
}

JsonMembers toJson(const Outcome& outcome) {
  return {{"converged", outcome.converged ? "true" : "false"},
          {"reason", jsonString(outcome.reason)},
          {"iterations", outcome.iterations ? std::to_string(*outcome.iterations) : "null"},
          {"restarts", outcome.restarts ? std::to_string(*outcome.restarts) : "null"},
          {"operator_applies", std::to_string(outcome.applies)},
          {"preconditioner_applies", std::to_string(outcome.preconditionerApplies)},
          {"residual", jsonNumber(outcome.residual)},
          {"seconds", jsonNumber(outcome.seconds)}};
}

}  // namespace wgmres
