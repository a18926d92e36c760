// Whole solves, with their set-up.
#include <cstdio>

#include "Benchmark.hpp"
#include "Workload.hpp"

namespace kit {
namespace {

/// The contenders take turns, and each keeps its fastest run.
void printRace(const Workload& workload, int side) {
  const std::vector<Contender> contenders = {stockGmres, singleReduce, oneLine};
  const WorkloadRunner runner(workload, side);
  std::vector<Outcome> best(contenders.size());
  for (int round = 0; round < (side > 2000 ? 2 : 3); ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      const Outcome outcome = runner.run(contenders[i]);
      if (round == 0 || outcome.seconds < best[i].seconds) best[i] = outcome;
    }
  }
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    std::printf("| %s | %d | %s | %.3g | %.2f | %d | %.1e | %d |\n", workload.label, side * side,
                contenders[i].label.c_str(), best[i].seconds, best[0].seconds / best[i].seconds,
                best[i].steps, best[i].error, best[i].failures);
  }
  std::fflush(stdout);
}

}  // namespace

void printSolveTimes(const Sides& sides) {
  std::printf("\n| | Rows | Solver | Seconds | Times as fast | Steps | Error | Failures |\n");
  for (const Workload& workload : workloads) {
    for (const int side : sides) printRace(workload, side);
  }
}

}  // namespace kit
