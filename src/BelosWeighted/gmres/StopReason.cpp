#include "BelosWeighted/gmres/StopReason.hpp"

namespace BelosWeighted {
namespace {

struct Wording {
  const char* name;
  const char* explanation;
};

Wording wording(StopReason reason) {
  switch (reason) {
    case StopReason::NotSolved:
      break;
    case StopReason::Converged:
      return {"converged", "The recomputed residual meets the tolerance."};
    case StopReason::MaximumIterations:
      return {"maximum_iterations",
              "The iteration limit was reached. Raise \"Maximum Iterations\", \"Num Blocks\" or "
              "\"Num Recycled Blocks\", or use a stronger preconditioner."};
    case StopReason::MaximumRestarts:
      return {"maximum_restarts",
              "The restart limit was reached. Raise \"Maximum Restarts\" or \"Num Blocks\"."};
    case StopReason::Stagnation:
      return {"stagnation",
              "Restart cycles no longer reduce the residual. Raise \"Num Blocks\", use a "
              "preconditioner, or check whether the matrix is singular."};
    case StopReason::LossOfAccuracy:
      return {"loss_of_accuracy",
              "The true residual stalled above the tolerance. Loosen \"Convergence Tolerance\", "
              "scale the system, check whether the matrix is singular, or set \"Flexible Gmres\" "
              "if the preconditioner varies."};
    case StopReason::NonFinite:
      return {"non_finite",
              "A NaN or an Inf appeared. Check the matrix, the right-hand side, the initial guess "
              "and the preconditioner."};
    case StopReason::StatusTest:
      return {"status_test", "A status test ended the solve before the tolerance was met."};
  }
  return {"not_solved", "No solve has finished."};
}

}  // namespace

std::string toString(StopReason reason) {
  return wording(reason).name;
}

std::string explain(StopReason reason) {
  return wording(reason).explanation;
}

}  // namespace BelosWeighted
