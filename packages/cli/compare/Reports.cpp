#include "compare/Reports.hpp"

#include <algorithm>

#include "output/CostPlot.hpp"
#include "output/Plot.hpp"

namespace wgmres {
namespace {

std::string ending(const Result& result, std::size_t solveCount) {
  if (result.total.converged) return "converged";
  const auto isSolved = [](const Outcome& outcome) { return outcome.converged; };
  const auto solved = std::count_if(result.solves.begin(), result.solves.end(), isSolved);
  const std::string share =
      "; solved " + std::to_string(solved) + " of " + std::to_string(solveCount);
  return failureOf(result.total) + (solveCount > 1 ? share : "");
}

std::string methodJson(const Result& result) {
  const char* const roles[] = {"stock", "adopted", "alternative"};
  const Contender& contender = result.contender;
  std::vector<std::string> solves;
  solves.reserve(result.solves.size());
  for (const Outcome& outcome : result.solves) solves.push_back(jsonObject(toJson(outcome)));
  const double bytes = result.total.bytes;
  JsonMembers members = toJson(result.total);
  members.insert(members.begin(), {{"method", jsonString(contender.label)},
                                   {"solver", jsonString(contender.settings.solver)}});
  members.insert(members.end(), {{"memory_bytes", bytes > 0 ? formatted("%.0f", bytes) : "null"},
                                 {"role", jsonString(roles[static_cast<int>(contender.role)])},
                                 {"replaced", contender.settings.isReplaced ? "true" : "false"},
                                 {"runs", std::to_string(result.runs)},
                                 {"solves", jsonArray(solves)}});
  return jsonObject(members);
}

Curve curveOf(const Result& result) {
  const Outcome& traced = result.traced[0];
  const double iterations = std::max(1.0, static_cast<double>(traced.history.size()) - 1);
  return {result.contender.label, traced.history,
          static_cast<double>(std::max(traced.applies, 1LL)) / iterations, failureOf(result.total)};
}

Costs costsOf(const Result& result, bool isPreconditioned) {
  Costs costs{result.contender.label, failureOf(result.total), {}};
  for (const Outcome& outcome : result.solves) {
    const long long applies = isPreconditioned ? outcome.preconditionerApplies : outcome.applies;
    costs.solves.push_back({static_cast<double>(applies), outcome.seconds, !outcome.converged});
  }
  return costs;
}

}  // namespace

std::string resultTable(const Results& results, const Systems& systems) {
  Table rows = {{"Method", "Iterations", "Applies", "Prec. applies", "Seconds", "Runs", "Memory MB",
                 "Residual", "Result"}};
  for (const Result& result : results) {
    const Outcome& total = result.total;
    rows.push_back({result.contender.label,
                    total.iterations ? std::to_string(*total.iterations) : "-",
                    std::to_string(total.applies), std::to_string(total.preconditionerApplies),
                    formatted("%.4f", total.seconds), std::to_string(result.runs),
                    total.bytes > 0 ? formatted("%.2f", total.bytes / 1e6) : "-",
                    formatted("%.2e", total.residual), ending(result, systems.size())});
  }
  if (!systems[0]->isPreconditioned()) {
    for (auto& row : rows) row.erase(row.begin() + 3);
  }
  return alignedTable(rows);
}

std::string resultJson(const Results& results) {
  std::vector<std::string> methods(results.size());
  std::transform(results.begin(), results.end(), methods.begin(), methodJson);
  const Result* winner = winnerOf(results);
  return jsonObject({{"winner", winner != nullptr ? jsonString(winner->contender.label) : "null"},
                     {"methods", jsonArray(methods)}}) +
         '\n';
}

std::string historyCsv(const Results& results, const Systems& systems) {
  const bool isSequence = systems.size() > 1;
  std::string text = std::string("method,iteration,residual") + (isSequence ? ",solve\n" : "\n");
  for (const Result& result : results) {
    const std::string method = csvField(result.contender.label);
    for (std::size_t k = 0; k < result.traced.size(); ++k) {
      const std::vector<double>& history = result.traced[k].history;
      const std::string end = isSequence ? ',' + std::to_string(k + 1) + '\n' : "\n";
      for (std::size_t i = 0; i < history.size(); ++i) {
        text.append(method + ',' + std::to_string(i) + ',' + exact(history[i])).append(end);
      }
    }
  }
  return text;
}

bool plotsResiduals(const Systems& systems) {
  return systems.size() == 1 && systems[0]->columns() == 1;
}

std::string resultPlot(const Results& results, const Systems& systems, const std::string& title) {
  if (plotsResiduals(systems)) {
    std::vector<Curve> curves(results.size());
    std::transform(results.begin(), results.end(), curves.begin(), curveOf);
    const auto& list = results[0].contender.settings.parameters;
    return convergencePlot(title, "Operator applies", curves,
                           list.get<double>("Convergence Tolerance"));
  }
  const bool isPreconditioned = systems[0]->isPreconditioned();
  std::vector<Costs> costs;
  costs.reserve(results.size());
  for (const Result& result : results) costs.push_back(costsOf(result, isPreconditioned));
  const char* const applies = isPreconditioned ? "Preconditioner applies" : "Operator applies";
  return systems.size() > 1 ? sequencePlot(title, applies, costs, systems.size())
                            : barPlot(title, applies, costs);
}

}  // namespace wgmres
