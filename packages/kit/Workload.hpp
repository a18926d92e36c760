#pragma once

#include "Solver.hpp"

namespace kit {

/// Solves with one matrix, as an application would call them.
struct Workload {
  const char* label;
  double shift;
  int preconditionerDegree;  ///< 0 for none.
  int numBlocks;
  int solves;
  /// One solver follows a smooth solution. If not, each solve has a new one, and a random solution.
  bool isTimeStepping;
};

inline const std::vector<Workload> workloads = {
    {"One long solve", 1e-3, 0, 30, 1, false},
    {"Short solves, new solvers", 0.05, 6, 50, 4, false},
    {"Time steps", 0.05, 6, 50, 12, true}};

struct Outcome {
  double seconds = 0;  ///< To make the solvers, to solve, and to destroy them.
  int steps = 0;
  int failures = 0;  ///< Solves whose recomputed residual misses the tolerance.
  double error = 0;  ///< The largest, relative to the solution.
};

class WorkloadRunner {
 public:
  WorkloadRunner(const Workload& workload, int side);

  /// `onClock` is told when the time starts to count, and when it stops.
  Outcome run(const Contender& contender, void (*onClock)(bool) = nullptr) const;

 private:
  Workload workload_;
  Stencil stencil_;
  Teuchos::RCP<const Matrix> matrix_;
  Teuchos::RCP<const OP> preconditioner_;
};

}  // namespace kit
