#pragma once

#include <BelosLinearProblem.hpp>

#include <optional>
#include <typeinfo>

#include "BelosWeighted/linalg/DirectMatrix.hpp"

namespace BelosWeighted::Details {

/// Applies to single columns.
struct ApplyCounts {
  long long matrix = 0;
  long long preconditioner = 0;
};

/// Whether the problem is of a subclass, whose virtual functions may define another system than
/// its operators do.
template <class Scalar, class MV, class OP>
bool isSubclassed(const Belos::LinearProblem<Scalar, MV, OP>& problem) {
  return typeid(problem) != typeid(Belos::LinearProblem<Scalar, MV, OP>);
}

enum class Stage {
  Right,            ///< M
  Matrix,           ///< A
  Left,             ///< L
  Whole,            ///< L A M, by the problem's apply
  Update,           ///< x += M y
  Residual,         ///< b - A x
  LeftResidual,     ///< L (b - A x)
  MatrixOfResidual  ///< A, as the residual for b = 0 shows it
};

/// All calls of the user's operators in one solve, and their counts.
template <class MV, class OP>
class Stages {
 public:
  using Scalar = typename MV::scalar_type;
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  /// Collective.
  Stages(VectorSpace<MV>& space, Problem& problem)
      : space_(space),
        problem_(problem),
        isSubclassed_(Details::isSubclassed(problem)),
        direct_(isSubclassed_ ? nullptr : DirectMatrix<MV>::of(*problem.getOperator(), space)),
        matrixTimer_(problem.getTimers()[0]) {}

  Problem& problem() const { return problem_; }
  bool isSubclassed() const { return isSubclassed_; }
  const ApplyCounts& counts() const { return counts_; }

  void run(Stage stage, const Vector<MV>& in, const Vector<MV>& out) {
    space_.ranks().attempt([&] {
      lend(in, out, [&](const MV& x, MV& y) {
        count(stage, x.getNumVectors());
        call(stage, x, y);
      });
    });
  }

  /// Whether A can be applied by multiplyDirectly(), which is faster. Residuals do not use it: they
  /// must round as the user's own do.
  bool hasDirectMatrix() const { return direct_ != nullptr; }

  void multiplyDirectly(const Vector<MV>& in, const Vector<MV>& out,
                        const Epilogue<typename MV::impl_scalar_type>& epilogue) {
    std::optional<Teuchos::TimeMonitor> timing;
    if (!matrixTimer_.is_null()) timing.emplace(*matrixTimer_);
    count(Stage::Matrix, in.tpetra()->getNumVectors());
    direct_->apply(*in.tpetra(), *out.tpetra(), epilogue);
  }

 private:
  void call(Stage stage, const MV& x, MV& y) {
    switch (stage) {
      case Stage::Right:
        return problem_.applyRightPrec(x, y);
      case Stage::Matrix:
        return problem_.applyOp(x, y);
      case Stage::Left:
        return problem_.applyLeftPrec(x, y);
      case Stage::Whole:
        return problem_.apply(x, y);
      case Stage::Update:
        return void(problem_.updateSolution(Teuchos::rcpFromRef(y), true));
      case Stage::Residual:
        return problem_.computeCurrResVec(&y, &x, problem_.getCurrRHSVec().get());
      case Stage::LeftResidual:
        return problem_.computeCurrPrecResVec(&y, &x, problem_.getCurrRHSVec().get());
      case Stage::MatrixOfResidual:
        const MV zero(y.getMap(), y.getNumVectors());
        problem_.computeCurrResVec(&y, &x, &zero);
        return y.scale(Scalar(-1));
    }
  }

  void count(Stage stage, int columns) {
    const bool hasLeft =
        stage == Stage::Left || stage == Stage::Whole || stage == Stage::LeftResidual;
    const bool hasRight = stage == Stage::Right || stage == Stage::Whole || stage == Stage::Update;
    const bool hasMatrix = stage != Stage::Left && stage != Stage::Right && stage != Stage::Update;
    if (hasMatrix) counts_.matrix += columns;
    if (hasLeft && problem_.isLeftPrec()) counts_.preconditioner += columns;
    if (hasRight && problem_.isRightPrec()) counts_.preconditioner += columns;
  }

  VectorSpace<MV>& space_;
  Problem& problem_;
  bool isSubclassed_;
  std::unique_ptr<DirectMatrix<MV>> direct_;
  Teuchos::RCP<Teuchos::Time> matrixTimer_;
  ApplyCounts counts_;
};

}  // namespace BelosWeighted::Details
