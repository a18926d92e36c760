#pragma once

#include "BelosWeighted/krylov/Restart.hpp"
#include "BelosWeighted/status/Criterion.hpp"

namespace BelosWeighted::Details {

/// The user's x for one right-hand side, and the best x so far. The 2-norm is not monotone under
/// weights, so the last x need not be the best. x is copied only when the best is about to change.
template <class MV, class OP>
class Iterate {
 public:
  using Value = typename MV::impl_scalar_type;

  /// For the problem's current system. A guess that is not finite is set to zero, as is any for
  /// b = 0. The best x has the least ||r||, or `asStock` the least ||L r||, which GMRES minimises.
  Iterate(Workspace<MV>& work, SystemOperator<MV, OP>& op, bool isRhsZero, bool asStock)
      : work_(work),
        space_(work.space),
        op_(op),
        x_(op.problem().getCurrLHSVec()),
        measure_(asStock ? &ResidualNorms::preconditioned : &ResidualNorms::plain) {
    const auto size = space_.norm(x(), work.scratch.column());
    hadFiniteGuess_ = std::isfinite(size);
    startsFromZero_ = size == 0 || isRhsZero || !hadFiniteGuess_;
    if (startsFromZero_ && size != 0) space_.zero(x());
  }

  const Vector<MV>& vector() const { return x_; }
  Column<Value> x() const {
    x_.sync();
    return x_.column();
  }

  /// While x is the best, the room for the best x is free. Before the first cycle the basis is not:
  /// it may hold the last cycle of an earlier solve, from which a recycle space is to be formed.
  bool isBest() const { return isBest_; }
  Column<Value> spare() const { return work_.best.column(); }

  bool hadFiniteGuess() const { return hadFiniteGuess_; }
  bool startsFromZero() const { return startsFromZero_; }

  /// Takes note of the recomputed residual of the present x; first of all, of the guess.
  void record(ResidualNorms norms) {
    if (isBest_ && bestIsGuess_) {
      guessNorms_ = bestNorms_ = norms;
    } else if (isBest_ || (std::isfinite(norms.plain) && norms.*measure_ < bestNorms_.*measure_)) {
      if (!isBest_ && bestIsGuess_ && keepsGuess_) std::swap(work_.best, work_.guess);
      bestNorms_ = norms;
      isBest_ = true;
      bestIsGuess_ = false;
    }
  }

  /// One that is not finite is worse than any.
  bool isWorse(ResidualNorms norms, ResidualNorms than) const {
    return !(std::isfinite(norms.plain) && norms.*measure_ <= than.*measure_);
  }

  ResidualNorms bestNorms() const { return bestNorms_; }
  ResidualNorms guessNorms() const { return guessNorms_; }

  /// x, about to be changed.
  Column<Value> edit() {
    if (isBest_ && !(bestIsGuess_ && startsFromZero_)) space_.copy(x(), work_.best.column());
    isBest_ = false;
    return x();
  }

  /// Returns false, and leaves x as it was, if the update is not finite.
  bool advance(const Update<MV>& update) {
    if (!update.vector) return true;
    if (op_.isSubclassed() && !update.isPreconditioned) return advanceThroughProblem(update);
    const Vector<MV>& change =
        update.isPreconditioned ? *update.vector : op_.toSolution(*update.vector, work_.residual);
    if (!space_.isFinite(change.column())) return false;
    const Column<Value> x = edit();
    space_.add(1, x, update.step, change.column(), x);
    return true;
  }

  /// Needs no communication, so it is safe while an exception passes.
  void returnToBest() {
    if (isBest_) return;
    bestIsGuess_&& startsFromZero_ ? space_.zero(x()) : space_.copy(work_.best.column(), x());
    isBest_ = true;
  }

  /// Makes returnToGuess() possible, if there is room and the guess is still at hand.
  bool keepGuess() {
    if (startsFromZero_ || keepsGuess_) return true;
    if (!bestIsGuess_) return false;
    const auto allocate = [&] { work_.guess = Vector<MV>(space_.allocate()); };
    keepsGuess_ = work_.guess || space_.tryToGrow(1, 0, allocate);
    if (!keepsGuess_) work_.guess = {};
    return keepsGuess_;
  }

  /// After keepGuess(). It is null if the guess is zero.
  Column<Value> guess() const {
    if (startsFromZero_) return {};
    if (!bestIsGuess_) return work_.guess.column();
    return isBest_ ? x() : work_.best.column();
  }

  /// x - guess, for which `room` may be used.
  Column<Value> formUpdate(const Vector<MV>& room) const {
    if (startsFromZero_) return x();
    space_.add(1, x(), -1, guess(), room.column());
    return room.column();
  }

  /// All that came after it is forgotten.
  void returnToGuess() {
    startsFromZero_ ? space_.zero(x()) : space_.copy(guess(), x());
    isBest_ = bestIsGuess_ = true;
    bestNorms_ = guessNorms_;
  }

 private:
  bool advanceThroughProblem(const Update<MV>& update) {
    op_.fromBasis(op_.applyPolynomial(*update.vector), work_.scratch);
    space_.scale(update.step, work_.scratch.column(), work_.scratch.column());
    if (!space_.isFinite(work_.scratch.column())) return false;
    edit();
    op_.run(Stage::Update, work_.scratch, work_.scratch);
    return true;
  }

  Workspace<MV>& work_;
  VectorSpace<MV>& space_;
  SystemOperator<MV, OP>& op_;
  Vector<MV> x_;
  double ResidualNorms::*measure_;
  bool hadFiniteGuess_ = true;
  bool startsFromZero_ = false;
  bool isBest_ = true;  ///< If not, the best x is in the workspace, or is a guess of zero.
  bool bestIsGuess_ = true;
  bool keepsGuess_ = false;
  ResidualNorms bestNorms_;
  ResidualNorms guessNorms_;
};

}  // namespace BelosWeighted::Details
