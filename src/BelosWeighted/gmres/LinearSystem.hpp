#pragma once

#include <optional>

#include "BelosWeighted/gmres/Iterate.hpp"

namespace BelosWeighted::Details {

/// A x = b for one right-hand side: the operator, x, and the residual of the present x.
///
/// The residual is either recomputed from b - A x, and then left preconditioned; or assumed from a
/// cycle's recurrence. Only a recomputed one has trueNorms(), and only those can end a solve. While
/// it has an offset r0 it is b - A x - r0, which is not true either.
template <class MV>
class LinearSystem : public Iterate<MV> {
  using Iterate<MV>::space_, Iterate<MV>::vectors_, Iterate<MV>::x_;

 public:
  using Real = typename MV::mag_type;

  /// For the problem's current system, which is this column. An A that has been loosened cannot be
  /// asked for the first residual, so the problem's must do.
  LinearSystem(OperatorApplier<MV>& applier, Workspace<MV>& work, const GmresOptions& options,
               int column, bool isLoosened = false)
      : Iterate<MV>(
            applier.space(), work.vectors(), applier.problem().getCurrLHSVec(),
            options.defersToRecurrence ? &ResidualNorms::preconditioned : &ResidualNorms::plain),
        op_(applier, vectors_.scratch),
        start_(work.arnoldi().vector(0)),
        column_(column) {
    const Region region("residual");
    hadFiniteGuess_ = this->start(rhsNorm_ == 0);
    const bool isRhs = this->startsFromZero() && !op_.isSubclassed();
    if (isRhs || isLoosened) space_.copy(isRhs ? rhs() : initial(false), plain().column());
    (isRhs || isLoosened) ? measurePlain() : recomputePlain();
    // The problem has applied L to it already, unless x has changed since.
    const bool isKnown = hasLeft_ && !op_.isSubclassed() && equalsInitialResidual();
    if (isKnown) space_.copy(initial(true), residual().column());
    isKnown ? measurePreconditioned() : precondition();
    this->record(norms_);
  }

  SystemOperator<MV>& op() { return op_; }
  int column() const { return column_; }
  bool hasLeft() const { return hasLeft_; }
  auto rhs() const { return readColumn(*b_); }
  double rhsNorm() const { return rhsNorm_; }
  bool hadFiniteGuess() const { return hadFiniteGuess_; }

  /// L r, once it has been recomputed.
  const Vector<MV>& residual() const { return vectors_.residual; }
  /// b - A x, just after it was recomputed.
  const Vector<MV>& plain() const { return hasLeft_ ? scratch() : residual(); }
  const Vector<MV>& scratch() const { return vectors_.scratch; }

  std::optional<ResidualNorms> trueNorms() const {
    return isTrue_ && !offset_ ? std::optional(norms_) : std::nullopt;
  }

  /// Recomputed or assumed: good for steering, and not for stopping.
  ResidualNorms norms() const { return norms_; }
  bool isFinite() const {
    return std::isfinite(norms_.plain) && std::isfinite(norms_.preconditioned);
  }

  /// An x that is not finite is worse than any.
  bool isWorseThan(ResidualNorms other) const {
    return !(std::isfinite(norms_.plain) && norms_.*this->measure_ <= other.*this->measure_);
  }

  /// As in Belos, those of the problem's last setProblem(), so that a second solve() continues the
  /// first. Ask before x changes.
  ResidualNorms initialNorms() const {
    if (this->startsFromZero()) return norms_;
    const double plain = space_.norm(initial(false), this->spare());
    return {plain, hasLeft_ ? space_.norm(initial(true), this->spare()) : plain};
  }

  /// To this ||L r||, or to the rounding error of b if that comes first.
  double digitsTo(double target) const {
    const double ratio =
        std::min(norms_.preconditioned / target, norms_.plain / (epsilonOf<Real> * rhsNorm_));
    return ratio > 1 ? std::log10(std::min(ratio, 1e100)) : 0;
  }

  /// Sets r0, or none, for the next recompute().
  void setOffset(const Vector<MV>* offset) { offset_ = offset; }
  bool hasOffset() const { return offset_ != nullptr; }

  /// Returns false, and leaves x as it was, if the update is not finite.
  bool advance(const Update<MV>& update) {
    if (!update.vector) return true;
    if (op_.isSubclassed() && !update.isPreconditioned) return advanceThroughProblem(update);
    const Vector<MV>& change =
        update.isPreconditioned ? *update.vector : op_.toSolution(*update.vector, residual());
    if (!space_.isFinite(change.column())) return false;
    const auto x = this->edit();
    space_.add(1, x, update.step, change.column(), x);
    return true;
  }

  /// `lastWord` gets ||r||. If it knows that the solve is over, it returns the cycle's own ||L r||,
  /// and L is not applied.
  void recompute(const std::function<std::optional<double>(double)>& lastWord = {}) {
    const Region region("residual");
    recomputePlain();
    const std::optional<double> estimate = lastWord ? lastWord(norms_.plain) : std::nullopt;
    estimate ? void(norms_.preconditioned = *estimate) : precondition();
    this->record(norms_);
  }

  /// For a solve that ends on this ||L r|| of its recurrence. ||r|| is taken to have fallen alike.
  /// It leaves no vector.
  void acceptEstimate(double norm) {
    isTrue_ = true;
    this->record(norms_ = {hasLeft_ ? norms_.plain * (norm / norms_.preconditioned) : norm, norm});
  }

  /// The next cycle is to reduce only this part of a recomputed residual. The norms stay.
  void narrowTo(const Vector<MV>& part) {
    space_.copy(part.column(), residual().column());
    isTransformed_ = false;
  }

  /// Takes on trust what the restart left where the next cycle starts.
  void assume() {
    isTrue_ = false;
    norms_.preconditioned = norms_.plain = space_.norm(start_.column(), scratch().column());
  }

  /// ||L r||_W in the operator's present basis. Without a transform the cycle's basis stays intact.
  double weightedNorm(const Real* weights) {
    const Vector<MV>& r = isTrue_ && !op_.transform() ? residual() : placeInBasis();
    return space_.norm(r.column(), scratch().column(), weights);
  }

  /// Q* L r, where a cycle starts.
  const Vector<MV>& placeInBasis() {
    if (isTrue_ && !(op_.transform() && isTransformed_)) op_.toBasis(residual(), start_);
    isTransformed_ = op_.transform() != nullptr;
    return start_;
  }

  /// That vector has been put to another use.
  void forgetPlacement() { isTransformed_ = false; }

  /// out = b - A x, for any x. Returns whether x is finite: an entry that A never reads would hide
  /// from the residual.
  bool form(const Vector<MV>& x, const Vector<MV>& out, const Vector<MV>& spare) {
    x.sync();
    const Real size = space_.norm(x.column(), spare.column());
    // A finite-difference operator is linear only for inputs of about the Krylov vectors' length.
    // For a linear one, a power of two changes nothing.
    const bool isScaled =
        !op_.isSubclassed() && !isStoredMatrix(*op_.problem().getOperator()) && std::isnormal(size);
    const Real unit = isScaled ? powerOfTwoNear(size) : 1;
    if (isScaled) space_.scale(1 / unit, x.column(), spare.column());
    op_.run(op_.isSubclassed() ? Stage::Residual : Stage::Matrix, isScaled ? spare : x, out);
    if (!op_.isSubclassed()) space_.add(1, rhs(), -unit, out.column(), out.column());
    return std::isfinite(size);
  }

  /// out = b - A x, at any time while the residual is true.
  void copyPlain(const Vector<MV>& out, const Vector<MV>& spare) {
    if (!hasLeft_ && !op_.isSubclassed()) return space_.copy(plain().column(), out.column());
    form(x_, out, spare);
  }

  /// ||b - A (x + M update)|| from inside a cycle, without M if it has acted. Overwrites `update`.
  double normAfter(const Vector<MV>& update, bool isPreconditioned) {
    const bool needsRight = !isPreconditioned && op_.problem().isRightPrec();
    if (needsRight) op_.run(Stage::Right, update, scratch());
    space_.add(1, this->x(), 1, (needsRight ? scratch() : update).column(), update.column());
    form(update, residual(), scratch());
    return space_.norm(residual().column(), scratch().column());
  }

 private:
  const Vector<MV>& other() const { return hasLeft_ ? residual() : scratch(); }

  auto initial(bool isPreconditioned) const {
    const ProblemOf<MV>& problem = op_.problem();
    return readColumn(isPreconditioned ? *problem.getInitPrecResVec() : *problem.getInitResVec(),
                      column_);
  }

  bool advanceThroughProblem(const Update<MV>& update) {
    op_.fromBasis(op_.applyPolynomial(*update.vector), scratch());
    space_.scale(update.step, scratch().column(), scratch().column());
    if (!space_.isFinite(scratch().column())) return false;
    this->edit();
    op_.run(Stage::Update, scratch(), scratch());
    return true;
  }

  void recomputePlain() {
    const bool isFinite = form(x_, plain(), other());
    if (offset_) space_.add(1, plain().column(), -1, offset_->column(), plain().column());
    measurePlain();
    if (!isFinite) norms_.plain = HUGE_VAL;
  }

  void measurePlain() {
    isTrue_ = true;
    isTransformed_ = false;
    norms_.preconditioned = norms_.plain = space_.norm(plain().column(), other().column());
  }

  void precondition() {
    const bool asksProblem = op_.isSubclassed() && !offset_;
    if (!asksProblem && !hasLeft_) return;
    op_.run(asksProblem ? Stage::LeftResidual : Stage::Left, asksProblem ? x_ : scratch(),
            residual());
    measurePreconditioned();
  }

  void measurePreconditioned() {
    norms_.preconditioned = space_.norm(residual().column(), scratch().column());
  }

  bool equalsInitialResidual() {
    const auto difference = other().column();
    space_.add(1, plain().column(), -1, initial(false), difference);
    return space_.norm(difference, difference) <= 4 * epsilonOf<Real> * norms_.plain;
  }

  SystemOperator<MV> op_;
  Vector<MV> start_;
  int column_;
  Teuchos::RCP<const MV> b_ = op_.problem().getCurrRHSVec();
  double rhsNorm_ = space_.norm(rhs(), scratch().column());
  bool hasLeft_ = op_.problem().isLeftPrec();
  bool hadFiniteGuess_ = true;
  const Vector<MV>* offset_ = nullptr;
  ResidualNorms norms_;
  bool isTrue_ = false;
  bool isTransformed_ = false;  ///< start_ holds the transform of a recomputed residual.
};

}  // namespace BelosWeighted::Details
