#pragma once

#include <BelosLinearProblem.hpp>

namespace BelosWeighted::Details {

/// The linear problem as status tests see it. It shares the user's operators and vectors.
template <class Scalar, class MV, class OP>
class StatusProblem : public Belos::LinearProblem<Scalar, MV, OP> {
 public:
  /// A flexible update is preconditioned already, so tests must not apply M to it again.
  StatusProblem(const Belos::LinearProblem<Scalar, MV, OP>& problem, bool isFlexible)
      : Belos::LinearProblem<Scalar, MV, OP>(problem) {
    if (isFlexible) this->setRightPrec(Teuchos::null);
  }

  /// Like setLSIndex({column}), which in Trilinos 13.2 takes the wrong column of a multivector
  /// whose stride is not constant.
  void select(int column) {
    this->curX_ = this->X_->getVectorNonConst(column);
    this->curB_ = this->B_->getVector(column);
    this->rhsIndex_ = {column};
    this->blocksize_ = this->num2Solve_ = 1;
    renumber();
  }

  /// Belos' residual tests stay passed until the number of the current system changes.
  void renumber() { ++this->lsNum_; }
};

}  // namespace BelosWeighted::Details
