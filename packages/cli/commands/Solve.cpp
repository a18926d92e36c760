#include <cmath>
#include <iostream>

#include "commands/Commands.hpp"
#include "commands/Workload.hpp"
#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "output/OutputFile.hpp"
#include "output/Plot.hpp"
#include "output/ProgressLine.hpp"
#include "solve/Run.hpp"

namespace wgmres {
namespace {

std::string toMatrixMarket(const std::vector<Values>& columns) {
  std::string text = std::string("%%MatrixMarket matrix array ") +
                     (columns[0].isComplex ? "complex" : "real") + " general\n" +
                     std::to_string(columns[0].size()) + ' ' + std::to_string(columns.size()) +
                     '\n';
  for (const Values& x : columns) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      text += exact(x.real[i]);
      text += x.isComplex ? ' ' + exact(x.imaginary[i]) + '\n' : "\n";
    }
  }
  return text;
}

std::string toCsv(const std::vector<double>& history) {
  std::string text = "iteration,residual\n";
  for (std::size_t i = 0; i < history.size(); ++i) {
    text += std::to_string(i) + ',' + exact(history[i]) + '\n';
  }
  return text;
}

std::string describe(const std::string& solver, const Outcome& outcome) {
  std::string notes;
  for (const std::string& note : outcome.notes) notes += "  " + note + '\n';
  return solver + (outcome.converged ? " converged" : " did not converge") + ": " +
         (outcome.iterations ? std::to_string(*outcome.iterations) + " iterations, " : "") +
         std::to_string(outcome.applies) + " operator applies, " +
         (outcome.preconditionerApplies > 0
              ? std::to_string(outcome.preconditionerApplies) + " preconditioner applies, "
              : "") +
         formatted("%.3g s\n", outcome.seconds) + notes +
         formatted("Recomputed ||b - A x|| / ||b||: %.3e\n", outcome.residual);
}

Settings settingsOf(const Options& options, const std::optional<Deck>& deck) {
  const char* const byDefault = options.replacesStock ? "GMRES" : "Weighted GCRODR";
  const std::string solver = options.solver.empty() ? byDefault : options.solver;
  if (options.replacesStock && isSolverName(solver) && !isReplaceable(solver)) {
    throw InputError("--replace-stock has no effect on " + inQuotes(solver) +
                     "; it replaces stock GMRES and GCRODR");
  }
  return makeSettings(solver, requestsOf(options, deck), options.replacesStock);
}

std::string labelOf(const Settings& settings) {
  return settings.solver + (settings.isReplaced ? " (replaced)" : "");
}

void writeOutputs(const Options& options, const Outcome& outcome, const std::vector<Values>& x) {
  if (!options.out.empty() && std::isfinite(outcome.residual)) {
    writeFile(options.out, toMatrixMarket(x));
  } else if (!options.out.empty()) {
    std::cerr << "wgmres: " << options.out << " is not written, as the result is not finite\n";
  }
  if (!options.history.empty()) writeFile(options.history, toCsv(outcome.history));
}

std::string plotOf(const std::string& title, const Settings& settings, const Outcome& outcome) {
  const Curve curve{labelOf(settings), outcome.history, 1, failureOf(outcome)};
  return convergencePlot(title, "Iterations", {curve},
                         settings.parameters.get<double>("Convergence Tolerance"));
}

}  // namespace

ExitStatus solveCommand(const Options& options, const CommPtr& comm) {
  const std::optional<Deck> deck = deckOf(options, *comm);
  const Settings settings = settingsOf(options, deck);
  Watch watch;
  watch.history = !options.history.empty() || !options.plot.empty();
  watch.progress = !options.noProgress && reportsResiduals(settings.solver) &&
                   broadcast(*comm, ProgressLine::isAvailable()) != 0;
  if (watch.history && !reportsResiduals(settings.solver)) {
    throw InputError(settings.solver +
                     " reports no residuals, so --history and --plot cannot work");
  }
  const Workload workload = loadWorkload(options, deck, Shape::MostlyOneVector, comm);
  System& system = *workload.systems[0];
  if (watch.history && system.columns() > 1) {
    throw InputError("--history and --plot need one right-hand side; use compare with --in-turn");
  }
  printSummary(options, *comm, workload.summary);

  const Outcome outcome = run(system, settings, watch);
  const auto x = options.out.empty() ? std::vector<Values>() : system.solution();
  onRoot(*comm, [&] {
    writeOutputs(options, outcome, x);
    if (!options.plot.empty()) writeFile(options.plot, plotOf(workload.title, settings, outcome));
  });
  print(*comm,
        options.json ? jsonObject(toJson(outcome)) + '\n' : describe(labelOf(settings), outcome));
  if (outcome.converged) return exitConverged;
  std::cerr << "wgmres: " << outcome.explanation << '\n';
  return exitNotConverged;
}

}  // namespace wgmres
