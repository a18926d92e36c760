#pragma once

#include <BelosLinearProblem.hpp>

#include "BelosWeighted/krylov/StoredMatrix.hpp"
#include "BelosWeighted/krylov/SystemOperator.hpp"
#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

/// What applies cost, in reads of one vector. It is the same on all ranks, and uses no clock.
struct ApplyCost {
  static constexpr double cheap = 15;
  static constexpr double expensive = 100;

  double matrix = 0;  ///< A
  double right = 0;   ///< M
  double step = 0;    ///< L A M

  bool isExpensive() const { return step >= expensive; }
};

/// `unknown` is the answer for anything but a matrix.
template <class OP>
double costOf(const Teuchos::RCP<const OP>& op, double unknown) {
  if (op.is_null()) return 0;
  const std::optional<double> entries = entriesPerRow(*op);
  // An entry is a value, an index and a gather; then come the row's input and output.
  return entries ? 2 * *entries + 4 : unknown;
}

template <class Scalar, class MV, class OP>
ApplyCost estimateApplyCost(const Belos::LinearProblem<Scalar, MV, OP>& problem, CostHint hint) {
  const bool isCheap = hint == CostHint::Cheap;
  const double matrix =
      costOf(problem.getOperator(), isCheap ? ApplyCost::cheap : ApplyCost::expensive);
  // A preconditioner that is worth having usually costs several products with A.
  const double unknown = isCheap ? matrix : std::max(ApplyCost::expensive, 6 * matrix);
  const double right = costOf(problem.getRightPrec(), unknown);
  const ApplyCost cost{matrix, right, costOf(problem.getLeftPrec(), unknown) + matrix + right};
  if (hint != CostHint::Expensive) return cost;
  const double raised = problem.isRightPrec() ? std::max(right, unknown) : 0;
  return {matrix, raised, std::max(cost.step, matrix + unknown)};
}

}  // namespace BelosWeighted::Details
