// Are we ever worse than stock GMRES, under the lists that applications use?
#include "Environment.hpp"
#include "Sections.hpp"
#include "lists/ListReport.hpp"

namespace bench {
namespace {

struct ListTrial {
  std::string problem;
  Preconditioning preconditioning;
};

struct ListTable {
  std::vector<ListTrial> trials;
  std::vector<ApplicationList> lists;
  double repeatSeconds;
  bool printsEveryCase;
};

std::vector<std::string> selectedSolvers() {
  std::vector<std::string> names;
  for (const char* name : {"Weighted GCRODR", "Weighted GMRES"}) {
    if (isSelected("BENCH_CONTENDERS", name)) names.emplace_back(name);
  }
  return names;
}

/// Keeps the loading of the solvers' code out of the first case's time and memory.
void warmUp() {
  System system("convdiff2d:30");
  raceList(system, {"", restart(30)}, selectedSolvers());
}

void runTable(const ListTable& table) {
  const auto solvers = selectedSolvers();
  const bool solvesOnce = isSwitchedOn("BENCH_COUNTS");
  const bool isVerbose = table.printsEveryCase || solvesOnce;
  std::vector<ListCase> cases;
  std::string notes;
  for (const ListTrial& trial : table.trials) {
    const auto system = trySystem(trial.problem, trial.preconditioning, notes);
    if (!system) continue;
    useStoredRightHandSide(*system, trial.problem);
    for (const ApplicationList& list : table.lists) {
      const auto label = system->name + ", " + nameOf(trial.preconditioning) + ", " + list.name;
      if (!isSelected("BENCH_CASES", label)) continue;
      if (isVerbose && cases.empty()) printCaseHeader(solvers);
      ListCase& outcome = cases.emplace_back(raceList(*system, list, solvers));
      outcome.label = label;
      if (!solvesOnce) refineTimes(*system, list, outcome, table.repeatSeconds);
      if (isVerbose) printCase(outcome);
    }
  }
  printListSummary(cases);
  say("%s", notes.c_str());
}

void addGenerated(ListTable& table, const std::string& problem, Preconditioning kind) {
  if (isSelected("BENCH_MATRICES", problem)) table.trials.push_back({problem, kind});
}

ListTable applicationTable(const std::string& matrices) {
  ListTable table{{}, applicationLists(), 0.1, isSwitchedOn("BENCH_VERBOSE")};
  for (const std::string& file : realMatricesIn(matrices)) {
    for (const auto kind : {Preconditioning::None, Preconditioning::Jacobi, Preconditioning::Ilu}) {
      table.trials.push_back({file, kind});
    }
  }
  addGenerated(table, "convdiff3d:36", Preconditioning::Ilu);
  return table;
}

ListTable multigridTable() {
  ListTable table{{}, {}, 1.5, true};
  for (const int length : {50, 200, 1000}) {
    table.lists.push_back({"Num Blocks " + std::to_string(length), restart(length)});
  }
  addGenerated(table, "convdiff2d:200", Preconditioning::Multigrid);
  return table;
}

}  // namespace

void listsSection(const std::string& matrices) {
  warmUp();
  runTable(applicationTable(matrices));
  runTable(multigridTable());
}

}  // namespace bench
