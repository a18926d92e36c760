#include <Tpetra_Core.hpp>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "Race.hpp"
#include "Sections.hpp"

namespace {

struct Section {
  const char* name;
  void (*run)(const std::string& matrices);
  bool needsMatrices;
  bool isOnRequest = false;
};

const Section sections[] = {{"bandwidth", bench::bandwidthSection, false},
                            {"kernels", bench::kernelsSection, false},
                            {"step", bench::stepSection, false},
                            {"recycled", bench::recycledStepSection, false},
                            {"threads", bench::threadSection, false},
                            {"small", bench::smallStepSection, true},
                            {"scale", bench::scaleSection, false},
                            {"transform", bench::transformSection, false},
                            {"suite", bench::suiteSection, true},
                            {"singles", bench::singlesSection, false},
                            {"settings", bench::settingsSection, true},
                            {"pde", bench::pdeSection, false},
#ifdef BENCH_HAVE_ADAPTERS
                            {"adapters", bench::adaptersSection, false},
#endif
#ifdef BENCH_HAVE_SIMULATIONS
                            {"simulations", bench::simulationsSection, false},
#endif
#ifdef BENCH_HAVE_HOSTS
                            {"hosts", bench::hostsSection, false},
#endif
                            {"lists", bench::listsSection, true},
                            {"sequences", bench::sequencesSection, false},
                            {"sequences-large", bench::largeSequencesSection, false},
                            {"ablate", bench::ablationSection, true, true}};

const char* const environmentHelp = R"(
Environment. A filter "a&b|c" keeps the names that contain a and b, or c.
  BENCH_MATRICES    filter on matrices and generated problems (lists, suite, settings)
  BENCH_CASES       filter on the rows' labels (lists, sequences, simulations, hosts, ablate)
  BENCH_RULES       filter on the rules to switch off (ablate)
  BENCH_CONTENDERS  filter on solvers (lists, sequences, simulations, suite, pde)
  BENCH_SET         "Key=Value;..." for our solvers, on top of each section's list
  BENCH_ONE_LINE=1  "Weighted GCRODR" runs under stock's name, as after replaceStockSolvers
  BENCH_VERBOSE=1   print every case (lists), or every set-up (simulations)
  BENCH_COUNTS=1    print every case, and solve each only once (lists, simulations)
  BENCH_ERRORS=1    measure the errors too (simulations)
  BENCH_ROWS        the size of the grids (sequences, simulations)
)";

int runSections(const std::vector<std::string>& arguments) {
  const auto isSection = [](const std::string& word) {
    return std::any_of(std::begin(sections), std::end(sections),
                       [&](const Section& section) { return word == section.name; });
  };
  if (arguments.empty() || !std::all_of(arguments.begin() + 1, arguments.end(), isSection)) {
    bench::say("Usage: wgmres_bench MATRIX_FOLDER [SECTION]...\nSections:");
    for (const Section& section : sections) bench::say(" %s", section.name);
    bench::say("\n%s", environmentHelp);
    return 2;
  }
  for (const Section& section : sections) {
    const bool isNamed = std::count(arguments.begin() + 1, arguments.end(), section.name) > 0;
    if (!isNamed && (arguments.size() > 1 || section.isOnRequest)) continue;
    bench::say("\n## %s: %d rank(s) of %d thread(s)\n", section.name,
               Tpetra::getDefaultComm()->getSize(), bench::MV::execution_space().concurrency());
    if (section.needsMatrices && !std::filesystem::exists(arguments[0])) {
      bench::say("\nSkipped: there is no folder %s.\n", arguments[0].c_str());
    } else {
      section.run(arguments[0]);
    }
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const Tpetra::ScopeGuard scope(&argc, &argv);
#ifdef BENCH_HAVE_PETSC
    const bench::PetscSession petsc;
#endif
    return runSections({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "wgmres_bench: " << error.what() << '\n';
    return 1;
  }
}
