#include "lists/ListRace.hpp"

#include <algorithm>

namespace bench {
namespace {

int solveWithNewManager(System& system, const ApplicationList& list, const std::string& name) {
  BelosSolver solver(name, list.parameters);
  solver.setProblem(system, system.b, system.x);
  return solver.solve();
}

ListEntry firstSolve(System& system, const ApplicationList& list, const std::string& name) {
  const Result result = measure(system, [&] { return solveWithNewManager(system, list, name); });
  const double tolerance = list.relativeTolerance(system.b->getVector(0)->norm2());
  return {name, result, meets(result.residual, tolerance)};
}

/// Stock and those of ours that `isWanted`; nobody if there are none of those.
template <class Predicate>
std::vector<ListEntry*> withStock(ListCase& outcome, const Predicate& isWanted) {
  std::vector<ListEntry*> entries;
  for (ListEntry& entry : outcome.ours) {
    if (isWanted(entry)) entries.push_back(&entry);
  }
  if (!entries.empty()) entries.push_back(&outcome.stock);
  return entries;
}

/// As many rounds as fit into `budget` seconds, from `fewest` to `most`.
void retime(System& system, const ApplicationList& list, const std::vector<ListEntry*>& entries,
            double budget, double fewest, double most) {
  if (entries.empty()) return;
  double roundSeconds = 0;
  for (const ListEntry* entry : entries) roundSeconds += entry->result.seconds;
  const auto rounds = static_cast<int>(std::clamp(budget / roundSeconds, fewest, most));
  for (int round = 0; round < rounds; ++round) {
    for (ListEntry* entry : entries) {
      system.x->putScalar(0);
      const double seconds = secondsFor([&] { solveWithNewManager(system, list, entry->name); });
      entry->result.seconds = std::min(entry->result.seconds, seconds);
    }
  }
}

}  // namespace

ListCase raceList(System& system, const ApplicationList& list,
                  const std::vector<std::string>& ourSolvers) {
  ListCase outcome;
  outcome.rows = static_cast<double>(system.a->getGlobalNumRows());
  outcome.stock = firstSolve(system, list, list.stockSolver());
  for (const std::string& name : ourSolvers) outcome.ours.push_back(firstSolve(system, list, name));
  return outcome;
}

void refineTimes(System& system, const ApplicationList& list, ListCase& outcome, double budget) {
  const auto bothSolve = [&](const ListEntry& entry) { return outcome.bothSolve(entry); };
  const auto isSlow = [&](const ListEntry& entry) { return outcome.isSlow(entry); };
  retime(system, list, withStock(outcome, bothSolve), budget, 0, 5);
  retime(system, list, withStock(outcome, isSlow), 0.5, 1, 15);
}

}  // namespace bench
