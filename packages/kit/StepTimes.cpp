// The time of a step of GMRES(30), with its share of the restarts and without the set-up.
#include <algorithm>
#include <cstdio>

#include "Benchmark.hpp"
#include "Solver.hpp"

namespace kit {
namespace {

struct Timing {
  double seconds = HUGE_VAL;
  int steps = 0;
};

/// Keeps the faster of this solve and the earlier ones. None comes near its tolerance.
void timeSteps(const Contender& contender, const Teuchos::RCP<const Matrix>& matrix,
               const Teuchos::RCP<const MV>& b, int steps, Timing& best) {
  const auto x = Teuchos::rcp(new MV(b->getMap(), 1));
  Solver solver(contender, listOf(30, steps, 1e-12), matrix, Teuchos::null);
  best.seconds = std::min(best.seconds, secondsFor([&] { solver.solve(x, b); }));
  best.steps = solver.iterations();
}

}  // namespace

void printStepTimes(const Sides& sides) {
  const std::vector<Contender> contenders = {stockGmres, singleReduce, oneLine, weightedGmres};
  std::printf("\n| Rows: ms a step (times as fast as stock) |");
  for (const Contender& contender : contenders) std::printf(" %s |", contender.label.c_str());
  for (const int side : sides) {
    const auto matrix = assemble({side});
    const auto b = Teuchos::rcp(new MV(matrix->getRowMap(), 1));
    fillRandom(*b, 1);
    std::vector<Timing> shorter(contenders.size()), longer(contenders.size());
    for (int round = 0; round < 3; ++round) {
      for (std::size_t i = 0; i < contenders.size(); ++i) {
        timeSteps(contenders[i], matrix, b, 60, shorter[i]);
        timeSteps(contenders[i], matrix, b, 360, longer[i]);
      }
    }
    const auto step = [&](std::size_t i) {
      return (longer[i].seconds - shorter[i].seconds) / (longer[i].steps - shorter[i].steps);
    };
    std::printf("\n| %d |", side * side);
    for (std::size_t i = 0; i < contenders.size(); ++i)
      std::printf(" %.3g (%.2f) |", 1e3 * step(i), step(0) / step(i));
    std::fflush(stdout);
  }
  std::printf("\n");
}

}  // namespace kit
