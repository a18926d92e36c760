#pragma once

#include <memory>

#include "BelosWeighted/BelosInternals.hpp"

namespace BelosWeighted::Details {

/// A copy of a problem for flexible mode, whose updates are preconditioned already.
template <class Scalar, class MV, class OP>
class WithoutRightPreconditioner : public Belos::LinearProblem<Scalar, MV, OP> {
 public:
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  explicit WithoutRightPreconditioner(const Problem& original)
      : Problem(original), original_(original) {
    this->setRightPrec(Teuchos::null);
  }

  void computeCurrResVec(MV* r, const MV* x, const MV* b) const override {
    original_.computeCurrResVec(r, x, b);
  }
  void computeCurrPrecResVec(MV* r, const MV* x, const MV* b) const override {
    original_.computeCurrPrecResVec(r, x, b);
  }

 private:
  const Problem& original_;
};

/// The linear problem as status tests see it: the user's own, except in flexible mode.
template <class Scalar, class MV, class OP>
class StatusProblem {
 public:
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  StatusProblem(Problem& problem, bool isFlexible) : problem_(problem) {
    if (isFlexible) copy_ = std::make_unique<WithoutRightPreconditioner<Scalar, MV, OP>>(problem);
  }

  const Problem& get() const { return copy_ ? *copy_ : problem_; }

  void renumber() {
    Internals::renumber(problem_);
    if (copy_) Internals::renumber(*copy_);
  }

 private:
  using Internals = ProblemInternals<Scalar, MV, OP>;

  Problem& problem_;
  std::unique_ptr<Problem> copy_;
};

}  // namespace BelosWeighted::Details
