#pragma once

#include <BelosLinearProblem.hpp>

#include <map>
#include <optional>
#include <typeinfo>

#include "BelosWeighted/krylov/StoredMatrix.hpp"
#include "BelosWeighted/linalg/DirectMatrix.hpp"
#include "BelosWeighted/linalg/MapRecord.hpp"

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

  /// Under a stock name, code that we do not know gets at most `stocksWidth` columns at once.
  /// Collective.
  Stages(VectorSpace<MV>& space, Problem& problem, std::optional<int> stocksWidth)
      : space_(space),
        problem_(problem),
        isAsStock_(stocksWidth.has_value()),
        widest_(stocksWidth.value_or(1)),
        isSubclassed_(Details::isSubclassed(problem)),
        direct_(isSubclassed_ ? nullptr : DirectMatrix<MV>::of(*problem.getOperator(), space)),
        matrixTimer_(problem.getTimers()[0]) {}

  Problem& problem() const { return problem_; }
  bool isSubclassed() const { return isSubclassed_; }
  const ApplyCounts& counts() const { return counts_; }

  void run(Stage stage, const Vector<MV>& in, const Vector<MV>& out) {
    lend(in, out, [&](const MV& x, MV& y) {
      const int columns = x.getNumVectors();
      count(stage, columns);
      if (columns <= widest_ || mayBeWide(stage)) return callHost(stage, x, y);
      for (int first = 0; first < columns; first += widest_) {
        const Teuchos::Range1D part(first, std::min(first + widest_, columns) - 1);
        callHost(stage, *x.subView(part), *y.subViewNonConst(part));
      }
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
    // With a preconditioner, solves are mostly short, and the products a small part of them.
    const bool isLong = counts_.matrix > (counts_.preconditioner > 0 ? 100 : 12);
    if (isLong && in.tpetra()->getNumVectors() == 1) direct_->slice();
    direct_->apply(*in.tpetra(), *out.tpetra(), epilogue);
  }

 private:
  /// The ranks must agree, since an apply communicates, and each may have a class of its own.
  bool mayBeWide(Stage stage) {
    const bool isPreconditioner = stage == Stage::Right || stage == Stage::Left;
    if (isSubclassed_ || (!isAsStock_ && !isPreconditioner)) return !isAsStock_;
    const auto [known, isNew] = mayBeWide_.try_emplace(stage, false);
    if (!isNew) return known->second;
    const auto op = stage == Stage::Right  ? problem_.getRightPrec()
                    : stage == Stage::Left ? problem_.getLeftPrec()
                                           : problem_.getOperator();
    const bool takesMany = isAsStock_ ? takesManyColumns(*op) : !mayNeedOneWidth(*op);
    return known->second = holdsEverywhere(*space_.map(), takesMany);
  }

  void callHost(Stage stage, const MV& x, MV& y) {
    space_.ranks().callHost([&] { call(stage, x, y); });
  }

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
  bool isAsStock_;
  int widest_;
  std::map<Stage, bool> mayBeWide_;
  bool isSubclassed_;
  std::unique_ptr<DirectMatrix<MV>> direct_;
  Teuchos::RCP<Teuchos::Time> matrixTimer_;
  ApplyCounts counts_;
};

}  // namespace BelosWeighted::Details
