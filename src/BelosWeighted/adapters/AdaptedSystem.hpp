#pragma once

#include <memory>
#include <string>

#include "BelosWeighted/adapters/AdaptedIteration.hpp"
#include "BelosWeighted/adapters/AdaptedOperator.hpp"
#include "BelosWeighted/adapters/ForwardingProblem.hpp"
#include "BelosWeighted/dropin/SummaryOfSolve.hpp"
#include "BelosWeighted/gmres/OperatorApplier.hpp"

namespace BelosWeighted::Details {

/// The user's linear problem and its flat form, for one solve.
template <class Scalar, class MV, class OP>
class AdaptedSystem {
 public:
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;
  using FlatProblem = Belos::LinearProblem<Scalar, FlatOf<MV>, FlatOperatorOf<MV>>;
  using Iteration = AdaptedIteration<Scalar, MV, OP>;

  /// Takes over the initial residuals, and so applies no operator.
  AdaptedSystem(Problem& problem, const std::shared_ptr<const Bridges<MV>>& bridges)
      : problem_(problem),
        bridges_(bridges),
        flat_(isSubclassed(problem) ? new ForwardingProblem<Scalar, MV, OP>(problem, *bridges)
                                    : new FlatProblem) {
    flat_->setLabel(labelOf(problem));
    flat_->setOperator(adaptOperator<Scalar>(problem.getOperator(), bridges));
    flat_->setLeftPrec(adaptOperator<Scalar>(problem.getLeftPrec(), bridges));
    flat_->setRightPrec(adaptOperator<Scalar>(problem.getRightPrec(), bridges));
    flat_->setInitResVec(bridges->flatten(*problem.getInitResVec()));
    if (problem.isLeftPrec() && !problem.getInitPrecResVec().is_null()) {
      flat_->setInitPrecResVec(bridges->flatten(*problem.getInitPrecResVec()));
    }
    flat_->setProblem(bridges->in.edit(*problem.getLHS()), bridges->flatten(*problem.getRHS()));
  }

  const Teuchos::RCP<FlatProblem>& flat() const { return flat_; }

  /// Checks a test of the user's, on the system that the solver has reached.
  Belos::StatusType check(Belos::StatusTest<Scalar, MV, OP>& test,
                          typename Iteration::Inner& inner) {
    const FlatProblem& current = inner.getProblem();
    commit();
    if (problem_.getLSIndex() != current.getLSIndex()) {
      problem_.setLSIndex(current.getLSIndex());
    } else if (current.getLSNumber() != lastNumber_) {
      ProblemInternals<Scalar, MV, OP>::renumber(problem_);
    }
    lastNumber_ = current.getLSNumber();
    Iteration iteration(inner, problem_, *bridges_);
    return test.checkStatus(&iteration);
  }

  /// Hands x back, however the solve has ended.
  void finish() {
    commit();
    if (!problem_.getLSIndex().empty()) problem_.setCurrLS();
  }

 private:
  void commit() { bridges_->in.commit(*flat_->getLHS(), *problem_.getLHS()); }

  Problem& problem_;
  std::shared_ptr<const Bridges<MV>> bridges_;
  Teuchos::RCP<FlatProblem> flat_;
  int lastNumber_ = -1;
};

}  // namespace BelosWeighted::Details
