// Sums up a problem in the plain numbers that the policies read.
#pragma once

#include "BelosWeighted/gmres/OperatorApplier.hpp"
#include "BelosWeighted/gmres/UserTests.hpp"
#include "BelosWeighted/policy/Situation.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// What the user has given beside the problem and the options.
template <class MV>
struct UserObjects {
  UserTests<MV> tests;
  UserWeights<MV> weights;
  const OperatorOf<MV>* transform = nullptr;  ///< Q*
};

template <class OP>
std::optional<double> costOf(const Teuchos::RCP<const OP>& op) {
  if (op.is_null()) return 0;
  const std::optional<double> entries = entriesPerRow(*op);
  return entries ? ApplyCost::ofMatrix(*entries) : entries;
}

template <class MV>
Situation situationOf(const ProblemOf<MV>& problem, VectorSpace<MV>& space,
                      const GmresOptions& options, const UserObjects<MV>& user) {
  const auto& map = *problem.getLHS()->getMap();
  Situation situation{
      options, ApplyCost::estimate(options.applyCost, costOf(problem.getLeftPrec()),
                                   costOf(problem.getOperator()), costOf(problem.getRightPrec()))};
  situation.cost.isUnbounded =
      options.assumesCostlyOperator && !isStoredMatrix(*problem.getOperator());
  situation.order = map.getGlobalNumElements();
  situation.columns = problem.getRHS()->getNumVectors();
  situation.cores = space.cores();
  situation.epsilon = epsilonOf<typename MV::scalar_type>;
  situation.recycled = std::clamp<double>(situation.order - 1, 0, options.numRecycled);
  situation.isFlexible = options.isFlexible && problem.isRightPrec();
  situation.hasLeft = problem.isLeftPrec();
  situation.isSubclassed = isSubclassed(problem);
  situation.hasTransform = user.transform != nullptr;
  situation.hasConvergenceTest = !user.tests.convergence.is_null();
  situation.hasDebugTest = !user.tests.debug.is_null();
  return situation;
}

}  // namespace BelosWeighted::Details
