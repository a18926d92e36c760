#pragma once

#include <BelosLinearProblem.hpp>

#include <typeinfo>

#include "BelosWeighted/linalg/VectorSpace.hpp"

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

/// The operator that the cycles see, B = Q* L A M Q, with the left and right preconditioners L and
/// M and the transform Q, any of which may be absent.
///
/// A subclassed problem is asked through the virtual functions that stock managers call. Belos'
/// own class is asked stage by stage, which gives the same without an allocation in each call.
template <class MV, class OP>
class SystemOperator {
 public:
  using Scalar = typename MV::scalar_type;
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  SystemOperator(VectorSpace<MV>& space, Problem& problem, const Vector<MV>& scratch,
                 ApplyCounts& counts)
      : space_(space),
        problem_(problem),
        scratch_(scratch),
        counts_(counts),
        isSubclassed_(Details::isSubclassed(problem)) {}

  Problem& problem() const { return problem_; }
  bool isSubclassed() const { return isSubclassed_; }

  /// The operator Q*, or null.
  const OP* transform() const { return transform_; }
  void setTransform(const OP* transform) { transform_ = transform; }

  /// out = B in. If `preconditioned` is given, it receives M Q in.
  void apply(const Vector<MV>& in, const Vector<MV>& out, const Vector<MV>* preconditioned) {
    const bool isWhole = isSubclassed_ && !preconditioned;
    const bool hasLeft = problem_.isLeftPrec() && !isWhole;
    const bool hasRight = problem_.isRightPrec() && !isWhole;
    // The stages write to `out` and to the scratch vector in turn, so that the last hits `out`.
    int stagesLeft = 1 + hasLeft + hasRight + (transform_ ? 2 : 0);
    const Vector<MV>* current = &in;
    const auto run = [&](Stage stage, const Vector<MV>* target = nullptr) {
      const Vector<MV>* inTurn = --stagesLeft % 2 == 0 ? &out : &scratch_;
      applyStage(stage, *current, target ? *target : *inTurn);
      current = target ? target : inTurn;
    };
    if (transform_) run(Stage::Inverse);
    if (hasRight) run(Stage::Right, preconditioned);
    run(isWhole ? Stage::Whole : Stage::Matrix);
    if (hasLeft) run(Stage::Left);
    if (transform_) run(Stage::Forward);
  }

  /// out = L A z, in the plain basis.
  void applyToPreconditioned(const Vector<MV>& z, const Vector<MV>& out) {
    applyStage(Stage::Matrix, z, problem_.isLeftPrec() ? scratch_ : out);
    if (problem_.isLeftPrec()) applyStage(Stage::Left, scratch_, out);
  }

  /// M Q d, the change of x that d stands for. It is left in d, in `spare` (which may be d), or in
  /// the scratch vector.
  const Vector<MV>& toSolution(const Vector<MV>& d, const Vector<MV>& spare) {
    if (transform_) applyStage(Stage::Inverse, d, scratch_);
    if (!problem_.isRightPrec()) return transform_ ? scratch_ : d;
    applyStage(Stage::Right, transform_ ? scratch_ : d, transform_ ? spare : scratch_);
    return transform_ ? spare : scratch_;
  }

  /// x += M update, by the problem itself.
  void updateSolution(const Vector<MV>& update) { applyStage(Stage::Update, update, update); }

  /// out = A in, for the A of the problem's residual.
  void applyMatrix(const Vector<MV>& in, const Vector<MV>& out) {
    applyStage(isSubclassed_ ? Stage::MatrixOfResidual : Stage::Matrix, in, out);
  }

  /// out = b - A x, or L (b - A x), for the problem's current b and by the problem itself.
  void computeResidual(const Vector<MV>& x, const Vector<MV>& out, bool isPreconditioned) {
    applyStage(isPreconditioned ? Stage::LeftResidual : Stage::Residual, x, out);
  }

  void applyLeft(const Vector<MV>& in, const Vector<MV>& out) { applyStage(Stage::Left, in, out); }

  void applyRight(const Vector<MV>& in, const Vector<MV>& out) {
    applyStage(Stage::Right, in, out);
  }

  /// out = Q* in.
  void toBasis(const Vector<MV>& in, const Vector<MV>& out) {
    transform_ ? applyStage(Stage::Forward, in, out) : space_.copy(in.column(), out.column());
  }

  /// out = Q in.
  void fromBasis(const Vector<MV>& in, const Vector<MV>& out) {
    transform_ ? applyStage(Stage::Inverse, in, out) : space_.copy(in.column(), out.column());
  }

 private:
  enum class Stage {
    Inverse,
    Right,
    Matrix,
    Left,
    Forward,
    Whole,
    Update,
    Residual,
    LeftResidual,
    MatrixOfResidual
  };

  void applyStage(Stage stage, const Vector<MV>& in, const Vector<MV>& out) {
    space_.ranks().attempt([&] {
      lend(in, out, [&](const MV& x, MV& y) {
        count(stage, x.getNumVectors());
        call(stage, x, y);
      });
    });
  }

  void call(Stage stage, const MV& x, MV& y) {
    switch (stage) {
      case Stage::Inverse:
        return transform_->apply(x, y, Teuchos::CONJ_TRANS);
      case Stage::Right:
        return problem_.applyRightPrec(x, y);
      case Stage::Matrix:
        return problem_.applyOp(x, y);
      case Stage::Left:
        return problem_.applyLeftPrec(x, y);
      case Stage::Forward:
        return transform_->apply(x, y);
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
    if (stage == Stage::Inverse || stage == Stage::Forward) return;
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
  const Vector<MV>& scratch_;
  ApplyCounts& counts_;
  bool isSubclassed_;
  const OP* transform_ = nullptr;
};

}  // namespace BelosWeighted::Details
