// Preconditioner applies and time over whole sequences of systems.
#include <cstdlib>
#include <stdexcept>

#include "Environment.hpp"
#include "Race.hpp"
#include "Sections.hpp"
#include "input/InputError.hpp"
#include "sequences/SequenceReport.hpp"

namespace bench {
namespace {

int gridRows(int usual) {
  const std::string text = environment("BENCH_ROWS");
  const int rows = text.empty() ? usual : std::atoi(text.c_str());
  if (rows < 100) throw std::runtime_error("BENCH_ROWS must be a number, 100 or more");
  return rows;
}

void raceWorkloads(const Grid& grid, Preconditioning kind,
                   const std::vector<SequenceContender>& contenders,
                   std::vector<SequenceCase>& cases) {
  const std::string setting = nameOf(kind) + ", " + std::to_string(grid.dimensions()) + "-D, ";
  for (const Workload& workload : workloadsOn(grid)) {
    const std::string label = setting + workload.name;
    if (!isSelected("BENCH_CASES", label)) continue;
    cases.push_back({label, workload.family, kind, raceSequence(workload, kind, contenders)});
    printScores(cases.back());
  }
}

void runSequences(int rows) {
  const auto contenders = selected(sequenceContenders());
  const Grid square(2, rows), cube(3, rows);
  say("\n%zu rows in 2-D, %zu in 3-D.\n", square.map()->getGlobalNumElements(),
      cube.map()->getGlobalNumElements());
  if (contenders.empty()) return;
  printScoreHeader(namesOf(contenders));
  std::vector<SequenceCase> cases;
  std::string notes;
  for (const auto kind : {Preconditioning::Multigrid, Preconditioning::Ilu}) {
    try {
      for (const Grid& grid : {square, cube}) raceWorkloads(grid, kind, contenders, cases);
    } catch (const wgmres::InputError& error) {
      notes += "\nSkipped " + nameOf(kind) + ": " + error.what() + ".\n";
    }
  }
  say("%s", notes.c_str());
  printSequenceSummary(cases, namesOf(contenders));
}

}  // namespace

void sequencesSection(const std::string&) {
  runSequences(gridRows(4096));
}

void largeSequencesSection(const std::string&) {
  runSequences(gridRows(42000));
}

}  // namespace bench
