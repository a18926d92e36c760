#include <algorithm>
#include <iostream>

#include "commands/Commands.hpp"
#include "commands/Contenders.hpp"
#include "output/OutputFile.hpp"
#include "output/Plot.hpp"
#include "output/ProgressLine.hpp"
#include "solve/Run.hpp"

namespace wgmres {
namespace {

struct Result {
  Contender contender;
  Outcome outcome;
  Curve curve;
};
using Results = std::vector<Result>;

/// Watching slows solvers unequally, so the history comes from a second run, which is not timed.
Curve trace(System& system, const Contender& contender, const Outcome& timed) {
  Settings settings = contender.settings;
  if (!timed.iterations) {
    int& limit = settings.parameters.get<int>("Maximum Iterations");
    limit = std::clamp<long long>(timed.applies / contender.appliesPerIteration, 1, limit);
  }
  Watch watch;
  watch.history = true;
  Outcome watched = run(system, settings, watch);
  const double iterations = std::max(1.0, static_cast<double>(watched.history.size()) - 1);
  return {contender.label, std::move(watched.history),
          static_cast<double>(std::max(watched.applies, 1LL)) / iterations};
}

Results race(System& system, const std::vector<Contender>& contenders, const Options& options) {
  Results results;
  ProgressLine progress;
  Watch watch;
  watch.budget = options.budget;
  for (const Contender& contender : contenders) {
    if (system.comm().getRank() == 0) {
      progress.show(std::to_string(results.size() + 1) + " of " +
                    std::to_string(contenders.size()) + ": " + contender.label);
    }
    Result result{contender, run(system, contender.settings, watch), {}};
    if (!options.plot.empty() || !options.history.empty()) {
      result.curve = trace(system, contender, result.outcome);
    }
    results.push_back(std::move(result));
  }
  return results;
}

/// The fastest of those that converged, or null.
const Result* winnerOf(const Results& results) {
  const Result* best = nullptr;
  for (const Result& result : results) {
    if (!result.outcome.converged) continue;
    if (best == nullptr || result.outcome.seconds < best->outcome.seconds) best = &result;
  }
  return best;
}

std::string table(const Results& results) {
  Table rows = {{"Method", "Iterations", "Applies", "Seconds", "Memory MB", "Residual", "Result"}};
  for (const auto& [contender, outcome, curve] : results) {
    std::string reason = outcome.reason;
    std::replace(reason.begin(), reason.end(), '_', ' ');
    rows.push_back({contender.label, outcome.iterations ? std::to_string(*outcome.iterations) : "-",
                    std::to_string(outcome.applies), formatted("%.4f", outcome.seconds),
                    outcome.bytes > 0 ? formatted("%.2f", outcome.bytes / 1e6) : "-",
                    formatted("%.2e", outcome.residual), reason});
  }
  return alignedTable(rows);
}

std::string verdict(const Results& results, const Result* winner, const Options& options) {
  if (winner == nullptr) return "";
  std::string text = "\nFastest: " + winner->contender.label;
  const Result& baseline = results.front();
  if (winner != &baseline && baseline.outcome.converged && winner->outcome.seconds > 0) {
    text +=
        formatted(", %.1f times as fast as ", baseline.outcome.seconds / winner->outcome.seconds) +
        baseline.contender.label;
  }
  text += ".\n";
  if (!options.save.empty()) {
    text += "To use it: --solver " + shellWord(winner->contender.settings.solver) + " --params " +
            shellWord(options.save) + '\n';
  }
  return text;
}

std::string json(const Results& results, const Result* winner) {
  std::vector<std::string> methods;
  for (const auto& [contender, outcome, curve] : results) {
    JsonMembers members = toJson(outcome);
    members.insert(members.begin(), {{"method", jsonString(contender.label)},
                                     {"solver", jsonString(contender.settings.solver)}});
    members.emplace_back("memory_bytes",
                         outcome.bytes > 0 ? formatted("%.0f", outcome.bytes) : "null");
    methods.push_back(jsonObject(members));
  }
  return jsonObject({{"winner", winner != nullptr ? jsonString(winner->contender.label) : "null"},
                     {"methods", jsonArray(methods)}}) +
         '\n';
}

std::string csv(const std::vector<Curve>& curves) {
  std::string text = "method,iteration,residual\n";
  for (const Curve& curve : curves) {
    const std::string method = csvField(curve.label);
    for (std::size_t i = 0; i < curve.residuals.size(); ++i) {
      text += method + ',' + std::to_string(i) + ',' + exact(curve.residuals[i]) + '\n';
    }
  }
  return text;
}

void writeOutputs(const Options& options, const Results& results, const Result* winner) {
  std::vector<Curve> curves;
  curves.reserve(results.size());
  for (const Result& result : results) curves.push_back(result.curve);
  if (!options.history.empty()) writeFile(options.history, csv(curves));
  if (!options.plot.empty()) {
    writeFile(options.plot,
              convergencePlot(plotTitle(options), "Operator applies", curves, std::nullopt));
  }
  if (!options.save.empty() && winner != nullptr) {
    writeFile(options.save, toXml(winner->contender.settings));
  }
}

}  // namespace

ExitStatus compareCommand(const Options& options, const CommPtr& comm) {
  const auto contenders = makeContenders(readRequests(options.params, options.assignments, *comm));
  const LoadedSystem loaded = loadSystem(options, comm);
  if (!options.json) print(*comm, loaded.summary + '\n');

  const Results results = race(*loaded.system, contenders, options);
  const Result* winner = winnerOf(results);
  onRoot(*comm, [&] { writeOutputs(options, results, winner); });
  print(*comm,
        options.json ? json(results, winner) : table(results) + verdict(results, winner, options));
  for (const auto& [contender, outcome, curve] : results) {
    if (outcome.reason != "solver_error") continue;
    std::cerr << "wgmres: " << contender.label << ": " << outcome.explanation << '\n';
  }
  if (winner != nullptr) return exitConverged;
  std::cerr << "wgmres: No method converged" << (options.save.empty() ? "" : ", so none is saved")
            << ". Try --prec ilu, a larger --budget, or --set \"Num Blocks=100\".\n";
  return exitNotConverged;
}

}  // namespace wgmres
