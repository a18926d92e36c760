#include <iostream>

#include "commands/Commands.hpp"
#include "commands/Workload.hpp"
#include "compare/Reports.hpp"
#include "compare/Verdict.hpp"
#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "output/OutputFile.hpp"

namespace wgmres {
namespace {

/// Empty if the user has brought no settings of their own.
std::string usersSolver(const Options& options, const std::optional<Deck>& deck) {
  if (!options.solver.empty() || !deck) return options.solver;
  if (deck->solver.empty()) return likelySolver(deck->parameters);
  if (isSolverName(deck->solver)) return deck->solver;
  throw InputError(deck->file + ": Belos' factory has no solver " + inQuotes(deck->solver) +
                   " for Tpetra; name another with --solver");
}

Rules rulesOf(const Options& options, const Requests& requests, const Systems& systems) {
  for (const auto& system : systems) {
    if (options.history.empty() || system->columns() == 1) continue;
    throw InputError("--history needs one right-hand side in each solve; add --in-turn");
  }
  if (options.warmStart && systems.size() == 1) {
    throw InputError(
        "--warm-start needs several solves: more matrices, more files of --rhs, or --in-turn");
  }
  Rules rules;
  rules.budget = options.budget;
  rules.repeats = options.repeats;
  rules.warmStart = options.warmStart;
  if (options.warmStart && !options.params.empty()) rules.reference = Reference::InitialResidual;
  rules.recordsHistory =
      !options.history.empty() || (!options.plot.empty() && plotsResiduals(systems));
  rules.showsLogs = requests.fromCommandLine.isParameter("Verbosity");
  return rules;
}

/// What the race assumes, where the user might expect otherwise.
std::string assumptions(const Options& options, const std::optional<Deck>& deck, const Rules& rules,
                        bool choosesScaling) {
  if (!deck) return "";
  std::string text;
  if (options.solver.empty() && deck->solver.empty()) {
    text += "The list names no solver, so " + inQuotes(likelySolver(deck->parameters)) +
            " is assumed; --solver names yours.\n";
  }
  if (choosesScaling) return text;
  if (rules.reference == Reference::InitialResidual) {
    text += "As in Belos, the tolerance is relative to each solve's initial residual.\n";
  } else if (!options.guess.empty()) {
    text +=
        "The tolerance is relative to b; in Belos it would be relative to the guess's residual.\n";
  }
  return text;
}

std::string usage(const Options& options, const Result* winner) {
  if (options.save.empty() || winner == nullptr) return "";
  const Settings& settings = winner->contender.settings;
  return "To use it: --solver " + shellWord(settings.solver) +
         (settings.isReplaced ? " --replace-stock" : "") + " --params " + shellWord(options.save) +
         '\n';
}

void writeOutputs(const Options& options, const Workload& workload, const Results& results) {
  if (!options.history.empty()) writeFile(options.history, historyCsv(results, workload.systems));
  if (!options.plot.empty()) {
    writeFile(options.plot, resultPlot(results, workload.systems, workload.title));
  }
  const Result* winner = winnerOf(results);
  if (!options.save.empty() && winner != nullptr) {
    writeFile(options.save, toXml(winner->contender.settings));
  }
}

}  // namespace

ExitStatus compareCommand(const Options& options, const CommPtr& comm) {
  const std::optional<Deck> deck = deckOf(options, *comm);
  const Requests requests = requestsOf(options, deck);
  const auto contenders = makeContenders(requests, usersSolver(options, deck));
  const Workload workload = loadWorkload(options, deck, Shape::Vectors, comm);
  const Rules rules = rulesOf(options, requests, workload.systems);
  const bool choosesScaling =
      !chosenScaling(contenders[0].settings.parameters, workload.systems[0]->isLeftPreconditioned())
           .empty();
  printSummary(options, *comm,
               workload.summary + assumptions(options, deck, rules, choosesScaling) + '\n');

  const Results results = race(workload.systems, contenders, rules);
  const Result* winner = winnerOf(results);
  onRoot(*comm, [&] { writeOutputs(options, workload, results); });
  print(*comm, options.json ? resultJson(results)
                            : resultTable(results, workload.systems) + '\n' + verdict(results) +
                                  usage(options, winner));
  for (const Result& result : results) {
    if (result.total.reason != "solver_error") continue;
    std::cerr << "wgmres: " << result.contender.label << ": " << result.total.explanation << '\n';
  }
  if (winner != nullptr) return exitConverged;
  std::cerr << "wgmres: No method converged" << (options.save.empty() ? "" : ", so none is saved")
            << ". Try --prec ilu, a larger --budget, or --set \"Num Blocks=100\".\n";
  return exitNotConverged;
}

}  // namespace wgmres
