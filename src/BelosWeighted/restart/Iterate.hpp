#pragma once

#include "BelosWeighted/krylov/Workspace.hpp"
#include "BelosWeighted/status/Criterion.hpp"

namespace BelosWeighted::Details {

/// The user's x for the problem's current right-hand side, its true residual, and the best x so
/// far. The 2-norm is not monotone under weights, so the last x need not be the best.
template <class MV, class OP>
class Iterate {
 public:
  using Value = typename MV::impl_scalar_type;
  using Problem = typename SystemOperator<MV, OP>::Problem;

  Iterate(Workspace<MV>& work, SystemOperator<MV, OP>& op, Problem& problem)
      : work_(work),
        space_(work.space),
        op_(op),
        x_(problem.getCurrLHSVec()),
        b_(problem.getCurrRHSVec()),
        rhsNorm_(space_.norm(readColumn(*b_), work.scratch.column())) {
    const auto size = space_.largest(x());
    hadFiniteGuess_ = std::isfinite(size);
    startsFromZero_ = size == 0 || rhsNorm_ == 0 || !hadFiniteGuess_;
    if (startsFromZero_ && size != 0) space_.zero(x());
    space_.copy(x(), work_.best.column());
  }

  Column<Value> x() const {
    x_.sync();
    return x_.column();
  }

  double rhsNorm() const { return rhsNorm_; }
  bool hadFiniteGuess() const { return hadFiniteGuess_; }
  bool startsFromZero() const { return startsFromZero_; }
  bool isMeasured() const { return isMeasured_; }
  ResidualNorms norms() const { return norms_; }
  bool isFinite() const {
    return std::isfinite(norms_.plain) && std::isfinite(norms_.preconditioned);
  }
  bool isWorseThanBest() const { return !(norms_.plain <= bestNorms_.plain); }
  bool isWorseThanGuess() const { return !(norms_.plain <= guessNorm_); }

  void measureGuess() {
    if (startsFromZero_) {
      space_.copy(readColumn(*b_), plainResidual().column());
      measureResidual();
    } else {
      recomputeResidual();
    }
    bestNorms_ = norms_;
    guessNorm_ = norms_.plain;
  }

  /// Leaves L (b - A x) in the workspace's residual, and remembers x if it is the best.
  void measure() {
    isMeasured_ = true;
    recomputeResidual();
    // An entry of x that A never reads would hide from the residual.
    if (!space_.isFinite(x())) norms_.plain = std::numeric_limits<double>::infinity();
    if (!(norms_.plain < bestNorms_.plain)) return;
    space_.copy(x(), work_.best.column());
    bestNorms_ = norms_;
  }

  /// Takes the residual that the cycle left in basis.first() on trust.
  void assumeResidual() {
    isMeasured_ = false;
    norms_.preconditioned = norms_.plain =
        space_.norm(work_.basis.first().column(), work_.scratch.column());
  }

  /// Needs no communication, so it is safe while an exception passes.
  void returnToBest() {
    space_.copy(work_.best.column(), x());
    norms_ = bestNorms_;
  }

 private:
  const Vector<MV>& plainResidual() const {
    return op_.problem().isLeftPrec() ? work_.scratch : work_.residual;
  }

  void recomputeResidual() {
    const auto r = plainResidual().column();
    op_.applyMatrix(x_, plainResidual());
    space_.add(1, readColumn(*b_), -1, r, r);
    measureResidual();
  }

  void measureResidual() {
    const auto spare = work_.basis.first().column();
    norms_.preconditioned = norms_.plain = space_.norm(plainResidual().column(), spare);
    if (!op_.problem().isLeftPrec()) return;
    op_.applyLeft(work_.scratch, work_.residual);
    norms_.preconditioned = space_.norm(work_.residual.column(), spare);
  }

  Workspace<MV>& work_;
  VectorSpace<MV>& space_;
  SystemOperator<MV, OP>& op_;
  Vector<MV> x_;
  Teuchos::RCP<const MV> b_;
  double rhsNorm_;
  bool hadFiniteGuess_ = true;
  bool startsFromZero_ = false;
  bool isMeasured_ = true;
  ResidualNorms norms_;
  ResidualNorms bestNorms_;
  double guessNorm_ = 0;
};

}  // namespace BelosWeighted::Details
