#include "lists/ListReport.hpp"

#include <cmath>

#include "GeometricMean.hpp"

namespace bench {
namespace {

constexpr double allowedExtraVectors = 50;
constexpr int longSolveIterations = 200;

struct ListTotals {
  int lost = 0;
  int gained = 0;
  int slow = 0;
  GeometricMean time;
  GeometricMean longTime;
  double worstTime = NAN;
  double worstVectors = NAN;

  void add(const ListCase& outcome, const ListEntry& entry) {
    lost += outcome.stock.isSolved && !entry.isSolved;
    gained += !outcome.stock.isSolved && entry.isSolved;
    slow += outcome.isSlow(entry);
    if (outcome.resolvesMemory())
      worstVectors = std::fmax(worstVectors, outcome.extraVectors(entry));
    if (!outcome.bothSolve(entry)) return;
    const double ratio = outcome.timeRatio(entry);
    time.add(ratio);
    if (outcome.stock.result.iterations >= longSolveIterations) longTime.add(ratio);
    worstTime = std::fmax(worstTime, ratio);
  }
};

void printTotals(const std::vector<ListCase>& cases, std::size_t solver) {
  ListTotals totals;
  for (const ListCase& outcome : cases) totals.add(outcome, outcome.ours[solver]);
  say("| %s | %d | %d | %d | %.2f | %.2f (%d) | %.2f | %d | %.0f |\n",
      cases[0].ours[solver].name.c_str(), totals.lost, totals.gained, totals.time.count(),
      totals.time.value(), totals.longTime.value(), totals.longTime.count(), totals.worstTime,
      totals.slow, totals.worstVectors);
}

void printOffences(const ListCase& outcome, const ListEntry& entry) {
  const Result &ours = entry.result, &stock = outcome.stock.result;
  const std::string who = outcome.label + ", " + entry.name;
  if (outcome.stock.isSolved && !entry.isSolved) {
    say("- Lost: %s: residual %.1e after %d iterations; stock takes %d\n", who.c_str(),
        ours.residual, ours.iterations, stock.iterations);
  }
  if (outcome.isSlow(entry)) {
    say("- Slow: %s: %.2f times; %.2f ms (%d) against %.2f ms (%d)\n", who.c_str(),
        outcome.timeRatio(entry), 1e3 * ours.seconds, ours.iterations, 1e3 * stock.seconds,
        stock.iterations);
  }
  if (outcome.resolvesMemory() && outcome.extraVectors(entry) > allowedExtraVectors) {
    say("- Memory: %s: %.0f more vectors; %.0f MB against %.0f MB\n", who.c_str(),
        outcome.extraVectors(entry), ours.megabytes, stock.megabytes);
  }
}

void printEntry(const ListEntry& entry) {
  const Result& result = entry.result;
  say(" %d%s, %.1f, %.1f |", result.iterations, entry.isSolved ? "" : "\\*", 1e3 * result.seconds,
      result.megabytes);
}

}  // namespace

void printCaseHeader(const std::vector<std::string>& ourSolvers) {
  std::vector<std::string> columns = {"Stock"};
  columns.insert(columns.end(), ourSolvers.begin(), ourSolvers.end());
  sayHeader("Iterations (\\* failed), ms, MB", columns);
}

void printCase(const ListCase& outcome) {
  say("| %s |", outcome.label.c_str());
  printEntry(outcome.stock);
  for (const ListEntry& entry : outcome.ours) printEntry(entry);
  say("\n");
}

void printListSummary(const std::vector<ListCase>& cases) {
  if (cases.empty()) return;
  sayHeader(std::to_string(cases.size()) + " cases; times over stock's",
            {"Only stock solves", "Only we solve", "Both solve", "Mean time",
             "Where stock takes 200 steps or more (cases)", "Worst time", "Cases over 1.1",
             "Most vectors above stock"});
  for (std::size_t solver = 0; solver < cases[0].ours.size(); ++solver) printTotals(cases, solver);
  say("\n");
  for (const ListCase& outcome : cases) {
    for (const ListEntry& entry : outcome.ours) printOffences(outcome, entry);
  }
}

}  // namespace bench
