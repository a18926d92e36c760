#include <cmath>
#include <iostream>

#include "commands/Commands.hpp"
#include "input/InputError.hpp"
#include "output/OutputFile.hpp"
#include "output/Plot.hpp"
#include "output/ProgressLine.hpp"
#include "solve/Run.hpp"

namespace wgmres {
namespace {

std::string toMatrixMarket(const Values& x) {
  std::string text = std::string("%%MatrixMarket matrix array ") +
                     (x.isComplex ? "complex" : "real") + " general\n" + std::to_string(x.size()) +
                     " 1\n";
  for (std::size_t i = 0; i < x.size(); ++i) {
    text += exact(x.real[i]);
    text += x.isComplex ? ' ' + exact(x.imaginary[i]) + '\n' : "\n";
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
  return solver + (outcome.converged ? " converged" : " did not converge") + ": " +
         (outcome.iterations ? std::to_string(*outcome.iterations) + " iterations, " : "") +
         std::to_string(outcome.applies) + " operator applies, " +
         (outcome.preconditionerApplies > 0
              ? std::to_string(outcome.preconditionerApplies) + " preconditioner applies, "
              : "") +
         formatted("%.3g s\n", outcome.seconds) +
         formatted("Recomputed ||b - A x|| / ||b||: %.3e\n", outcome.residual);
}

void writeOutputs(const Options& options, const Outcome& outcome, const Values& x) {
  if (!options.out.empty() && std::isfinite(outcome.residual)) {
    writeFile(options.out, toMatrixMarket(x));
  } else if (!options.out.empty()) {
    std::cerr << "wgmres: " << options.out << " is not written, as the result is not finite\n";
  }
  if (!options.history.empty()) writeFile(options.history, toCsv(outcome.history));
  if (!options.plot.empty()) {
    writeFile(options.plot, convergencePlot(plotTitle(options), "Iterations",
                                            {{options.solver, outcome.history}}, std::nullopt));
  }
}

}  // namespace

ExitStatus solveCommand(const Options& options, const CommPtr& comm) {
  const Settings settings =
      makeSettings(options.solver, readRequests(options.params, options.assignments, *comm));
  Watch watch;
  watch.history = !options.history.empty() || !options.plot.empty();
  watch.progress = !options.noProgress && reportsResiduals(options.solver) &&
                   broadcast(*comm, ProgressLine::isAvailable()) != 0;
  if (watch.history && !reportsResiduals(options.solver)) {
    throw InputError(options.solver + " reports no residuals, so --history and --plot cannot work");
  }
  const LoadedSystem loaded = loadSystem(options, comm);
  if (!options.json) print(*comm, loaded.summary);

  const Outcome outcome = run(*loaded.system, settings, watch);
  const Values x = options.out.empty() ? Values() : loaded.system->solution();
  onRoot(*comm, [&] { writeOutputs(options, outcome, x); });
  print(*comm,
        options.json ? jsonObject(toJson(outcome)) + '\n' : describe(options.solver, outcome));
  if (outcome.converged) return exitConverged;
  std::cerr << "wgmres: " << outcome.explanation << '\n';
  return exitNotConverged;
}

}  // namespace wgmres
