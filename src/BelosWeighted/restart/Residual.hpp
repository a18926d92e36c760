#pragma once

#include <optional>

#include "BelosWeighted/krylov/StoredMatrix.hpp"
#include "BelosWeighted/restart/Iterate.hpp"

namespace BelosWeighted::Details {

/// The residual of the present x, and the one owner of the question whether it is true.
///
/// It is either recomputed from b - A x, and then stands in the workspace's residual, left
/// preconditioned; or assumed from a cycle's recurrence, and then stands in basis.first(). Only a
/// recomputed one has trueNorms(), and only those can end a solve. While a near repeat is solved
/// for its difference it is b - A x - r0, which is not true either.
template <class MV, class OP>
class Residual {
 public:
  using Scalar = typename MV::scalar_type;
  using Real = MagnitudeOf<Scalar>;

  Residual(Workspace<MV>& work, SystemOperator<MV, OP>& op, Iterate<MV, OP>& iterate,
           Teuchos::RCP<const MV> b)
      : work_(work),
        space_(work.space),
        op_(op),
        iterate_(iterate),
        b_(std::move(b)),
        hasLeft_(op.problem().isLeftPrec()) {}

  std::optional<ResidualNorms> trueNorms() const {
    return isTrue_ && !offset_ ? std::optional(norms_) : std::nullopt;
  }

  /// Recomputed or assumed: good for steering, and not for stopping.
  ResidualNorms norms() const { return norms_; }
  bool isFinite() const {
    return std::isfinite(norms_.plain) && std::isfinite(norms_.preconditioned);
  }

  /// Sets r0, or none, for the next recompute().
  void setOffset(const Vector<MV>* offset) { offset_ = offset; }
  bool hasOffset() const { return offset_ != nullptr; }

  /// For the guess. The problem has applied L to it already, unless x has changed since. An A that
  /// an earlier column has left loosened cannot be asked, so the problem's residual must do.
  void start(int column, bool isLoosened) {
    if (iterate_.startsFromZero() && !op_.isSubclassed()) {
      space_.copy(readColumn(*b_), plain().column());
      measurePlain();
    } else if (isLoosened) {
      space_.copy(readColumn(*op_.problem().getInitResVec(), column), plain().column());
      measurePlain();
    } else {
      recomputePlain();
    }
    if (hasLeft_ && !op_.isSubclassed() && equalsInitialResidual(column)) {
      space_.copy(readColumn(*op_.problem().getInitPrecResVec(), column), work_.residual.column());
      measurePreconditioned();
    } else {
      precondition();
    }
    iterate_.record(norms_);
  }

  void recompute() {
    recompute([](double) { return std::optional<double>(); });
  }

  /// `lastWord` gets ||r||. If it knows that the solve is over, it returns a value to stand for
  /// ||L r||, and L is not applied.
  template <class LastWord>
  void recompute(const LastWord& lastWord) {
    recomputePlain();
    if (const std::optional<double> estimate = lastWord(norms_.plain)) {
      norms_.preconditioned = *estimate;
    } else {
      precondition();
    }
    iterate_.record(norms_);
  }

  /// For a solve that ends on this ||L r|| of its recurrence. ||r|| is taken to have fallen alike.
  /// It leaves no vector.
  void estimate(double norm) {
    isTrue_ = true;
    norms_ = {hasLeft_ ? norms_.plain * (norm / norms_.preconditioned) : norm, norm};
    iterate_.record(norms_);
  }

  /// Takes on trust what the restart left in basis.first().
  void assume() {
    isTrue_ = false;
    norms_.preconditioned = norms_.plain =
        space_.norm(work_.basis.first().column(), work_.scratch.column());
  }

  /// L r in the operator's present basis. Without a transform this leaves the cycle's basis intact.
  const Vector<MV>& coefficients() {
    if (isTrue_ && !op_.transform()) return work_.residual;
    return placeInBasis();
  }

  /// The same in basis.first(), where a cycle starts.
  const Vector<MV>& placeInBasis() {
    if (isTrue_ && !(op_.transform() && isTransformed_)) {
      op_.toBasis(work_.residual, work_.basis.first());
    }
    isTransformed_ = op_.transform() != nullptr;
    return work_.basis.first();
  }

  /// basis.first() has been put to another use.
  void forgetPlacement() { isTransformed_ = false; }

  /// out = b - A x, for any x. Returns whether x is finite: an entry that A never reads would hide
  /// from the residual.
  bool form(const Vector<MV>& x, const Vector<MV>& out, const Vector<MV>& spare) {
    x.sync();
    const Real size = space_.norm(x.column(), spare.column());
    if (op_.isSubclassed()) {
      op_.run(Stage::Residual, x, out);
    } else if (isStoredMatrix(*op_.problem().getOperator()) || !std::isnormal(size)) {
      op_.run(Stage::Matrix, x, out);
      space_.add(1, readColumn(*b_), -1, out.column(), out.column());
    } else {
      // A finite-difference operator is linear only for inputs of about the Krylov vectors' length.
      // For a linear one, a power of two changes nothing.
      const Real unit = powerOfTwoNear(size);
      space_.scale(1 / unit, x.column(), spare.column());
      op_.run(Stage::Matrix, spare, out);
      space_.add(1, readColumn(*b_), -unit, out.column(), out.column());
    }
    return std::isfinite(size);
  }

  /// out = b - A x, at any time while the residual is true.
  void copyPlain(const Vector<MV>& out, const Vector<MV>& spare) {
    if (!hasLeft_ && !op_.isSubclassed()) return space_.copy(plain().column(), out.column());
    form(iterate_.vector(), out, spare);
  }

  const MV& rhs() const { return *b_; }

  /// b - A x, just after it was recomputed.
  const Vector<MV>& plain() const { return hasLeft_ ? work_.scratch : work_.residual; }

 private:
  const Vector<MV>& spare() const { return hasLeft_ ? work_.residual : work_.scratch; }

  void recomputePlain() {
    const bool isFinite = form(iterate_.vector(), plain(), spare());
    if (offset_) space_.add(1, plain().column(), -1, offset_->column(), plain().column());
    measurePlain();
    if (!isFinite) norms_.plain = std::numeric_limits<double>::infinity();
  }

  void measurePlain() {
    isTrue_ = true;
    isTransformed_ = false;
    norms_.preconditioned = norms_.plain = space_.norm(plain().column(), spare().column());
  }

  void precondition() {
    if (op_.isSubclassed() && !offset_) {
      op_.run(Stage::LeftResidual, iterate_.vector(), work_.residual);
    } else if (hasLeft_) {
      op_.run(Stage::Left, work_.scratch, work_.residual);
    } else {
      return;
    }
    measurePreconditioned();
  }

  void measurePreconditioned() {
    norms_.preconditioned = space_.norm(work_.residual.column(), work_.scratch.column());
  }

  bool equalsInitialResidual(int column) {
    const auto difference = spare().column();
    space_.add(1, plain().column(), -1, readColumn(*op_.problem().getInitResVec(), column),
               difference);
    return space_.norm(difference, difference) <= 4 * epsilonOf<Scalar> * norms_.plain;
  }

  Workspace<MV>& work_;
  VectorSpace<MV>& space_;
  SystemOperator<MV, OP>& op_;
  Iterate<MV, OP>& iterate_;
  Teuchos::RCP<const MV> b_;
  bool hasLeft_;
  const Vector<MV>* offset_ = nullptr;
  ResidualNorms norms_;
  bool isTrue_ = false;
  bool isTransformed_ = false;  ///< basis.first() holds the transform of a recomputed residual.
};

}  // namespace BelosWeighted::Details
