#pragma once

#include <BelosLinearProblem.hpp>

#include "BelosWeighted/krylov/StoredMatrix.hpp"
#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/policy/Situation.hpp"

namespace BelosWeighted::Details {

/// `unknown` is the answer for anything but a matrix.
template <class OP>
double costOf(const Teuchos::RCP<const OP>& op, double unknown) {
  if (op.is_null()) return 0;
  const std::optional<double> entries = entriesPerRow(*op);
  // An entry is a value, an index and a gather; then come the row's input and output.
  return entries ? 2 * *entries + 4 : unknown;
}

template <class Scalar, class MV, class OP>
ApplyCost estimateApplyCost(const Belos::LinearProblem<Scalar, MV, OP>& problem,
                            const Settings& settings) {
  const CostHint hint = settings.applyCost;
  const bool isCheap = hint == CostHint::Cheap;
  const double matrix =
      costOf(problem.getOperator(), isCheap ? ApplyCost::cheap : ApplyCost::expensive);
  // A preconditioner that is worth having usually costs several products with A.
  const double unknown = isCheap ? matrix : std::max(ApplyCost::expensive, 6 * matrix);
  const double right = costOf(problem.getRightPrec(), unknown);
  const double step = costOf(problem.getLeftPrec(), unknown) + matrix + right;
  const bool isUnbounded =
      !isCheap && settings.isUnderStockName() && !isStoredMatrix(*problem.getOperator());
  if (hint != CostHint::Expensive) return {matrix, right, step, isUnbounded};
  const double raised = problem.isRightPrec() ? std::max(right, unknown) : 0;
  return {matrix, raised, std::max(step, matrix + unknown), isUnbounded};
}

}  // namespace BelosWeighted::Details
