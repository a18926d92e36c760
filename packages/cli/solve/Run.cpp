#include "solve/Run.hpp"

#include <BelosTypes.hpp>

#include <cmath>
#include <limits>

#include "BelosWeighted/solver/SolveReport.hpp"
#include "input/InputError.hpp"
#include "output/ProgressLine.hpp"
#include "solve/ExceptionText.hpp"
#include "solve/SolverOutput.hpp"

namespace wgmres {
namespace {

using BelosWeighted::StopReason;
using Teuchos::ParameterList;

template <class T>
T valueOr(const ParameterList& list, const char* key, T fallback) {
  return list.isType<T>(key) ? list.get<T>(key) : fallback;
}

/// The scaling that the user chose for the true residual, in lower case, or "". As in Belos, the
/// implicit scaling holds unless something calls for a second, explicit test.
std::string chosenScaling(const ParameterList& list, bool isLeftPreconditioned) {
  const auto named = [&list](const char* key) {
    return lowerCase(valueOr(list, key, std::string()));
  };
  std::string implicit = named("Residual Scaling");
  if (implicit.empty()) implicit = named("Implicit Residual Scaling");
  std::string second = named("Explicit Residual Scaling");
  const bool hasSecondTest = isLeftPreconditioned ||
                             valueOr(list, "Explicit Residual Test", false) ||
                             (!second.empty() && second != "norm of initial residual");
  return hasSecondTest || implicit.empty() ? second : implicit;
}

/// What ||b - A x|| is divided by before it meets the tolerance.
double scaleOf(const std::string& scaling, const ParameterList& list, const StartingNorms& norms) {
  if (scaling.empty() || scaling == "norm of rhs") return norms.rightHandSide;
  if (scaling == "user provided") return valueOr(list, "User Defined Residual Scaling", 1.0);
  if (scaling.find("preconditioned") != std::string::npos) return norms.preconditionedResidual;
  return scaling.find("initial residual") != std::string::npos ? norms.residual : 1;
}

/// Linux would grant a stock solver too large a basis, and kill the process when it is filled.
void checkMemory(const System& system, const Settings& settings) {
  const ParameterList valid = validParameters(settings.solver);
  if (isWeighted(settings.solver) || !valid.isParameter("Num Blocks")) return;
  double vectors = 0;
  for (const char* key : {"Num Blocks", "Num Recycled Blocks"}) {
    vectors += valueOr(settings.parameters, key, valueOr(valid, key, 0));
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

void explainStockSolver(const Claim& claim, const ParameterList& list, Outcome& outcome) {
  constexpr int noLimit = std::numeric_limits<int>::max();
  if (claim.lostAccuracy) {
    setReason(outcome, StopReason::LossOfAccuracy);
  } else if (claim.iterations >= list.get<int>("Maximum Iterations")) {
    setReason(outcome, StopReason::MaximumIterations);
  } else if (valueOr(list, "Maximum Restarts", noLimit) < claim.iterations) {
    setReason(outcome, StopReason::MaximumRestarts);
  } else {
    outcome.reason = "not_converged";
    outcome.explanation = "The solver stopped and gave no reason. Try \"wgmres compare\".";
  }
}

/// Asks the solver for what `watch` needs, and for no more: watching costs time.
void requestOutput(const Watch& watch, std::ostream& stream, Settings& settings) {
  ParameterList& list = settings.parameters;
  const bool recordsItself = isWeighted(settings.solver);
  if (watch.history && recordsItself) list.set("Record History", true);
  if (!validParameters(settings.solver).isParameter("Output Stream")) return;
  list.set("Output Stream", Teuchos::rcpFromRef(stream));
  if (watch.progress || (watch.history && !recordsItself)) {
    list.set("Verbosity", valueOr(list, "Verbosity", 0) | Belos::StatusTestDetails);
    list.set("Output Style", static_cast<int>(Belos::Brief)).set("Output Frequency", 1);
  }
}

/// Runs the solver, and fills in what it says and what the meter saw.
Outcome attempt(System& system, Settings settings, Watch watch) {
  Outcome outcome;
  ProgressLine progress;
  const bool isVerbose = valueOr(settings.parameters, "Verbosity", 0) != 0;
  watch.progress = watch.progress && !isVerbose;
  const auto listen = [&](int iteration, double residual) {
    if (watch.history) {
      outcome.history.resize(iteration + 1, residual);
      outcome.history.back() = residual;
    }
    if (watch.progress && progress.isDue()) {
      progress.show("iteration " + std::to_string(iteration) +
                    formatted(", residual %.2e", residual));
    }
  };
  SolverOutput output(listen, isVerbose);
  std::ostream stream(&output);
  requestOutput(watch, stream, settings);

  Meter meter(system.comm(), watch.budget);
  try {
    const Claim claim = system.solve(settings, meter);
    outcome.converged = claim.converged;
    outcome.iterations = claim.iterations;
    outcome.restarts = claim.restarts;
    outcome.reason = claim.reason;
    outcome.explanation = claim.explanation;
    if (claim.reason.empty()) explainStockSolver(claim, settings.parameters, outcome);
    if (!claim.history.empty()) outcome.history = claim.history;
  } catch (const OutOfTime&) {
    outcome.reason = "time_budget";
    outcome.explanation = "Time ran out. Raise --budget.";
  } catch (const std::bad_alloc&) {
    throw;  // Other ranks may not have it.
  } catch (const std::exception& error) {
    if (isWeighted(settings.solver) && dynamic_cast<const std::logic_error*>(&error) != nullptr) {
      throw InputError(causeOf(error));
    }
    outcome.reason = "solver_error";
    outcome.explanation = "The solver threw an exception: " + causeOf(error) +
                          " Try another --solver, or a preconditioner.";
  }
  meter.stop();
  outcome.applies = meter.applies();
  outcome.preconditionerApplies = meter.preconditionerApplies();
  outcome.seconds = sumOverRanks(system.comm(), meter.seconds()) / system.comm().getSize();
  outcome.bytes = sumOverRanks(system.comm(), meter.bytes());
  return outcome;
}

void judge(double residualNorm, double target, Outcome& outcome) {
  const bool isClaimed = outcome.converged;
  outcome.converged = isClaimed && std::isfinite(residualNorm) && residualNorm <= target;
  if (outcome.converged) {
    setReason(outcome, StopReason::Converged);
  } else if (!std::isfinite(residualNorm)) {
    setReason(outcome, StopReason::NonFinite);
  } else if (isClaimed) {
    outcome.reason = "residual_mismatch";
    outcome.explanation = "The solver reported convergence, but the recomputed residual is " +
                          formatted("%.3g", residualNorm / target) +
                          " times what the tolerance allows. Precondition on the right, or try "
                          "--solver \"Weighted GCRODR\", which tests the true residual.";
  }
}

}  // namespace

bool reportsResiduals(const std::string& solver) {
  // LSQR has the key, but throws if the style is brief.
  return validParameters(solver).isParameter("Output Style") && lowerCase(solver) != "lsqr";
}

Outcome run(System& system, Settings settings, const Watch& watch) {
  checkMemory(system, settings);
  const StartingNorms norms = system.restart();
  const std::string scaling = chosenScaling(settings.parameters, system.isLeftPreconditioned());
  double& tolerance = settings.parameters.get<double>("Convergence Tolerance");
  const double target = tolerance * scaleOf(scaling, settings.parameters, norms);
  const double unit = norms.rightHandSide > 0 ? norms.rightHandSide : 1;
  // Belos measures against the initial residual, and the program against b.
  const double head = scaling.empty() ? norms.residual / unit : 1;

  Outcome outcome;
  if (norms.residual <= target || !std::isfinite(norms.residual)) {
    outcome.converged = true;  // Subject to the judgement below.
    outcome.iterations = outcome.restarts = 0;
    outcome.history = {norms.residual / unit};
  } else {
    tolerance /= head;
    outcome = attempt(system, settings, watch);
    for (double& residual : outcome.history) residual *= head;
  }
  const double residualNorm = system.residualNorm();
  outcome.residual = residualNorm / unit;
  judge(residualNorm, target, outcome);
  return outcome;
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
