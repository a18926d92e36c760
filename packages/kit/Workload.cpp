#include "Workload.hpp"

#include <optional>

#include "Benchmark.hpp"

namespace kit {
namespace {

double distance(const MV& x, const MV& y, MV& spare) {
  spare.update(1, x, -1, y, 0);
  return spare.getVector(0)->norm2();
}

}  // namespace

WorkloadRunner::WorkloadRunner(const Workload& workload, int side)
    : workload_(workload), stencil_{side, workload.shift, 0.01}, matrix_(assemble(stencil_)) {
  if (workload.preconditionerDegree > 0)
    preconditioner_ = chebyshev(matrix_, stencil_, workload.preconditionerDegree);
}

Outcome WorkloadRunner::run(const Contender& contender, void (*onClock)(bool)) const {
  constexpr double tolerance = 1e-8;
  const auto list = listOf(workload_.numBlocks, 10000, tolerance);
  const auto map = matrix_->getRowMap();
  const auto x = Teuchos::rcp(new MV(map, 1)), b = Teuchos::rcp(new MV(map, 1));
  MV exact(map, 1), spare(map, 1), image(map, 1);
  const auto residual = [&] {
    matrix_->apply(*x, image);
    return distance(*b, image, spare);
  };
  Outcome outcome;
  std::optional<Solver> solver;
  for (int k = 0; k < workload_.solves; ++k) {
    workload_.isTimeStepping ? fillMovingBump(exact, stencil_, 0.01 * k) : fillRandom(exact, k);
    matrix_->apply(exact, *b);
    if (!workload_.isTimeStepping) x->putScalar(0);
    const double initial = residual();
    if (onClock) onClock(true);
    outcome.seconds += secondsFor([&] {
      if (!solver) solver.emplace(contender, list, matrix_, preconditioner_);
      solver->solve(x, b);
      outcome.steps += solver->iterations();
      if (!workload_.isTimeStepping || k + 1 == workload_.solves) solver.reset();
    });
    if (onClock) onClock(false);
    if (!(residual() <= 1.01 * tolerance * initial)) ++outcome.failures;
    const double error = distance(*x, exact, spare) / exact.getVector(0)->norm2();
    outcome.error = std::max(outcome.error, error);
  }
  return outcome;
}

}  // namespace kit
