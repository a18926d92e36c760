#pragma once

#include <BelosLinearProblem.hpp>

#include <map>
#include <optional>
#include <typeinfo>

#include "BelosWeighted/linalg/FusedSpmv.hpp"
#include "BelosWeighted/linalg/MapRecord.hpp"
#include "BelosWeighted/linalg/OperatorTypes.hpp"
#include "BelosWeighted/policy/LaggedPreconditioner.hpp"
#include "BelosWeighted/policy/Rules.hpp"

namespace BelosWeighted::Details {

template <class MV>
using ProblemOf = Belos::LinearProblem<typename MV::scalar_type, MV, OperatorOf<MV>>;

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
template <class MV>
class OperatorApplier {
 public:
  using Scalar = typename MV::scalar_type;
  using Problem = ProblemOf<MV>;

  /// Code that we do not know gets at most `widest` columns at once, if that is given. Collective.
  OperatorApplier(VectorSpace<MV>& space, Problem& problem, std::optional<int> widest)
      : space_(space),
        problem_(problem),
        isBounded_(widest.has_value()),
        widest_(widest.value_or(1)),
        isSubclassed_(Details::isSubclassed(problem)),
        fused_(isSubclassed_ ? nullptr : FusedSpmv<MV>::of(*problem.getOperator(), space)),
        matrixTimer_(problem.getTimers()[0]) {}

  VectorSpace<MV>& space() const { return space_; }
  Problem& problem() const { return problem_; }
  bool isSubclassed() const { return isSubclassed_; }
  const ApplyCounts& counts() const { return counts_; }

  void run(Stage stage, const Vector<MV>& in, const Vector<MV>& out) {
    lend(in, out, [&](const MV& x, MV& y) {
      const int columns = x.getNumVectors();
      count(stage, columns);
      if (columns <= widest_ || mayBeWide(stage)) return guard(stage, x, y);
      for (int first = 0; first < columns; first += widest_) {
        const Teuchos::Range1D part(first, std::min(first + widest_, columns) - 1);
        guard(stage, *x.subView(part), *y.subViewNonConst(part));
      }
    });
  }

  /// Whether A can be applied by multiplyFused(), which is faster. Residuals do not use it: they
  /// must round as the user's own do.
  bool hasFusedSpmv() const { return fused_ != nullptr; }

  void multiplyFused(const Vector<MV>& in, const Vector<MV>& out,
                     const Epilogue<typename MV::impl_scalar_type>& epilogue) {
    std::optional<Teuchos::TimeMonitor> timing;
    if (!matrixTimer_.is_null()) timing.emplace(*matrixTimer_);
    count(Stage::Matrix, in.tpetra()->getNumVectors());
    const int before =
        counts_.preconditioner > 0 ? preconditionedProductsBeforeSlicing : productsBeforeSlicing;
    if (counts_.matrix > before && in.tpetra()->getNumVectors() == 1)
      fused_->slice(mostSlicedEntries);
    fused_->apply(*in.tpetra(), *out.tpetra(), epilogue);
  }

 private:
  /// The ranks must agree, since an apply communicates, and each may have a class of its own.
  bool mayBeWide(Stage stage) {
    const bool isPreconditioner = stage == Stage::Right || stage == Stage::Left;
    if (isSubclassed_ || (!isBounded_ && !isPreconditioner)) return !isBounded_;
    const auto [known, isNew] = mayBeWide_.try_emplace(stage, false);
    if (!isNew) return known->second;
    const auto op = stage == Stage::Right  ? problem_.getRightPrec()
                    : stage == Stage::Left ? problem_.getLeftPrec()
                                           : problem_.getOperator();
    const bool takesMany = isBounded_ ? takesManyColumns(*op) : !mayNeedOneWidth(*op);
    return known->second = holdsEverywhere(*space_.map(), takesMany);
  }

  /// Only in M may a preconditioner be stale. Anywhere else it would change the system or the norm.
  void guard(Stage stage, const MV& x, MV& y) {
    const bool isM = stage == Stage::Right || stage == Stage::Update;
    const LaggedParts::Scope scope(isM ? LaggedParts::current() : nullptr);
    space_.ranks().callApplication([&] { call(stage, x, y); });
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
  bool isBounded_;
  int widest_;
  std::map<Stage, bool> mayBeWide_;
  bool isSubclassed_;
  std::unique_ptr<FusedSpmv<MV>> fused_;
  Teuchos::RCP<Teuchos::Time> matrixTimer_;
  ApplyCounts counts_;
};

}  // namespace BelosWeighted::Details
