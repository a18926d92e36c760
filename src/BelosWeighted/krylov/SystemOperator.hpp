#pragma once

#include <BelosLinearProblem.hpp>

#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// The operator that the cycles see, B = Q* L A M Q, with the left and right preconditioners L and
/// M and the transform Q, any of which may be absent. It counts the products with A.
template <class MV, class OP>
class SystemOperator {
 public:
  using Problem = Belos::LinearProblem<typename MV::scalar_type, MV, OP>;

  SystemOperator(VectorSpace<MV>& space, const Problem& problem, const Vector<MV>& scratch)
      : space_(space), problem_(problem), scratch_(scratch) {}

  const Problem& problem() const { return problem_; }
  long long applies() const { return applies_; }

  /// The operator Q*, or null.
  const OP* transform() const { return transform_; }
  void setTransform(const OP* transform) { transform_ = transform; }

  /// out = B in. If `preconditioned` is given, it receives M Q in.
  void apply(const Vector<MV>& in, const Vector<MV>& out, const Vector<MV>* preconditioned) {
    // The stages write to `out` and to the scratch vector in turn, so that the last hits `out`.
    int stagesLeft = 1 + problem_.isLeftPrec() + problem_.isRightPrec() + (transform_ ? 2 : 0);
    const Vector<MV>* current = &in;
    const auto run = [&](Stage stage, const Vector<MV>* target = nullptr) {
      const Vector<MV>* inTurn = --stagesLeft % 2 == 0 ? &out : &scratch_;
      applyStage(stage, *current, target ? *target : *inTurn);
      current = target ? target : inTurn;
    };
    if (transform_) run(Stage::Inverse);
    if (problem_.isRightPrec()) run(Stage::Right, preconditioned);
    run(Stage::Matrix);
    if (problem_.isLeftPrec()) run(Stage::Left);
    if (transform_) run(Stage::Forward);
  }

  /// M Q d, the change of x that d stands for. It is left in d, in `spare` (which may be d), or in
  /// the scratch vector.
  const Vector<MV>& toSolution(const Vector<MV>& d, const Vector<MV>& spare) {
    if (transform_) applyStage(Stage::Inverse, d, scratch_);
    if (!problem_.isRightPrec()) return transform_ ? scratch_ : d;
    applyStage(Stage::Right, transform_ ? scratch_ : d, transform_ ? spare : scratch_);
    return transform_ ? spare : scratch_;
  }

  void applyMatrix(const Vector<MV>& in, const Vector<MV>& out) {
    applyStage(Stage::Matrix, in, out);
  }

  void applyLeft(const Vector<MV>& in, const Vector<MV>& out) { applyStage(Stage::Left, in, out); }

  /// out = Q* in.
  void toBasis(const Vector<MV>& in, const Vector<MV>& out) {
    transform_ ? applyStage(Stage::Forward, in, out) : space_.copy(in.column(), out.column());
  }

  /// out = Q in.
  void fromBasis(const Vector<MV>& in, const Vector<MV>& out) {
    transform_ ? applyStage(Stage::Inverse, in, out) : space_.copy(in.column(), out.column());
  }

 private:
  enum class Stage { Inverse, Right, Matrix, Left, Forward };

  void applyStage(Stage stage, const Vector<MV>& in, const Vector<MV>& out) {
    if (stage == Stage::Matrix) ++applies_;
    space_.ranks().attempt([&] {
      const MV& x = *in.tpetra();
      MV& y = *out.tpetra();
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
      }
    });
    out.sync();
  }

  VectorSpace<MV>& space_;
  const Problem& problem_;
  const Vector<MV>& scratch_;
  const OP* transform_ = nullptr;
  long long applies_ = 0;
};

}  // namespace BelosWeighted::Details
