#pragma once

#include "BelosWeighted/gmres/Workspace.hpp"

namespace BelosWeighted::Details {

/// 2-norms of a residual r = b - A x. They are equal without a left preconditioner L.
struct ResidualNorms {
  double plain = 0;           ///< ||r||
  double preconditioned = 0;  ///< ||L r||
};

/// The user's x for one right-hand side, and the best x so far. The 2-norm is not monotone under
/// weights, so the last x need not be the best. x is copied only when the best is about to change.
template <class MV>
class Iterate {
 public:
  using Value = typename MV::impl_scalar_type;

  VectorSpace<MV>& space() const { return space_; }
  Column<Value> x() const {
    x_.sync();
    return x_.column();
  }

  /// While x is the best, the room for the best x is free. Before the first cycle the basis is not:
  /// it may hold the last cycle of an earlier solve, from which a recycle space is to be formed.
  bool isBest() const { return isBest_; }
  Column<Value> spare() const { return vectors_.best.column(); }

  bool startsFromZero() const { return startsFromZero_; }
  ResidualNorms bestNorms() const { return bestNorms_; }
  ResidualNorms guessNorms() const { return guessNorms_; }

  /// Whether x, or the search space, holds more than the guess and Krylov vectors.
  bool isWarmStarted() const { return isWarmStarted_; }
  void markWarmStart() { isWarmStarted_ = true; }

  /// x, about to be changed.
  Column<Value> edit() {
    if (isBest_ && !(bestIsGuess_ && startsFromZero_)) space_.copy(x(), spare());
    isBest_ = false;
    return x();
  }

  /// Needs no communication, so it is safe while an exception passes.
  void returnToBest() {
    if (std::exchange(isBest_, true)) return;
    (bestIsGuess_ && startsFromZero_) ? space_.zero(x()) : space_.copy(spare(), x());
  }

  /// Makes returnToGuess() possible, if there is room and the guess is still at hand.
  bool keepGuess() {
    if (startsFromZero_ || keepsGuess_) return true;
    if (!bestIsGuess_) return false;
    const auto allocate = [&] { vectors_.guess = Vector<MV>(space_.allocate()); };
    keepsGuess_ = vectors_.guess || space_.tryToGrow(1, 0, allocate);
    if (!keepsGuess_) vectors_.guess = {};
    return keepsGuess_;
  }

  /// After keepGuess(). It is null if the guess is zero.
  Column<Value> guess() const {
    if (startsFromZero_) return {};
    if (!bestIsGuess_) return vectors_.guess.column();
    return isBest_ ? x() : spare();
  }

  /// x - guess, for which `room` may be used.
  Column<Value> changeFromGuess(const Vector<MV>& room) const {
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

 protected:
  using Measure = double ResidualNorms::*;

  /// The best x has the least value of `measure`.
  Iterate(VectorSpace<MV>& space, WorkVectors<MV>& vectors, const Teuchos::RCP<MV>& x,
          Measure measure)
      : space_(space), vectors_(vectors), x_(x), measure_(measure) {}

  /// Sets a guess that is not finite to zero, and any for b = 0. Returns whether it was finite.
  bool start(bool isRhsZero) {
    const auto size = space_.norm(x(), vectors_.scratch.column());
    startsFromZero_ = size == 0 || isRhsZero || !std::isfinite(size);
    if (startsFromZero_ && size != 0) space_.zero(x());
    return std::isfinite(size);
  }

  /// Takes note of the recomputed residual of the present x; first of all, of the guess.
  void record(ResidualNorms norms) {
    if (isBest_ && bestIsGuess_) {
      guessNorms_ = bestNorms_ = norms;
    } else if (isBest_ || (std::isfinite(norms.plain) && norms.*measure_ < bestNorms_.*measure_)) {
      if (!isBest_ && bestIsGuess_ && keepsGuess_) std::swap(vectors_.best, vectors_.guess);
      bestNorms_ = norms;
      isBest_ = true;
      bestIsGuess_ = false;
    }
  }

  VectorSpace<MV>& space_;
  WorkVectors<MV>& vectors_;
  Vector<MV> x_;
  Measure measure_;

 private:
  bool startsFromZero_ = false;
  bool isBest_ = true;  ///< If not, the best x is in the workspace, or is a guess of zero.
  bool bestIsGuess_ = true;
  bool keepsGuess_ = false;
  bool isWarmStarted_ = false;
  ResidualNorms bestNorms_;
  ResidualNorms guessNorms_;
};

}  // namespace BelosWeighted::Details
