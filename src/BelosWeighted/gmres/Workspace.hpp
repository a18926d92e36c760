#pragma once

#include "BelosWeighted/gmres/Deflation.hpp"

namespace BelosWeighted::Details {

template <class MV>
struct WorkVectors {
  Vector<MV> residual;
  Vector<MV> scratch;
  Vector<MV> best;    ///< The best x so far.
  Vector<MV> guess;   ///< Allocated when a caller first wants to return to it.
  Vector<MV> update;  ///< Allocated when the current update is first asked for.
};

/// The storage for GMRES on one right-hand side, which serves the next on the same Map.
///
/// Vectors: at most m + l + 1 for the basis, 2 (k + 1) for the recycle space, 2 l for augmentation,
/// the weights, and the single ones. Flexible mode adds m + k + 1 + l.
template <class MV>
class Workspace {
 public:
  explicit Workspace(VectorSpace<MV>& space) : space_(space) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  Arnoldi<MV>& arnoldi() { return arnoldi_; }
  Deflation<MV>& deflation() { return deflation_; }
  WorkVectors<MV>& vectors() { return vectors_; }

  /// Allocates enough for one step, and frees what the shape cannot use. Throws on all ranks or on
  /// none.
  void resize(const CycleShape& shape) {
    deflation_.prepareFor(shape);
    space_.ranks().attempt([&] {
      arnoldi_.resize(shape);
      deflation_.resize(shape);
      if (!vectors_.best) vectors_.best = Vector<MV>(space_.allocate());
      if (!vectors_.residual) vectors_.residual = space_.newVector();
      if (!vectors_.scratch) vectors_.scratch = space_.newVector();
    });
    space_.ranks().rethrowIfAnyFailed();
  }

  /// Frees what only a cycle needs, apart from its Krylov vectors. Collective.
  void release(bool keepsRecycleSpace) {
    deflation_.release(keepsRecycleSpace);
    arnoldi_.releaseDenseArrays();
    vectors_.update = {};
  }

  int vectorsHeld() const {
    const int singles = 3 + int(bool(vectors_.guess)) + int(bool(vectors_.update));
    return arnoldi_.vectorsHeld() + deflation_.vectorsHeld() + singles;
  }

  /// Forgets all that a NaN or an exception may have tainted.
  void wipe(bool keepsResidual = false) {
    arnoldi_.wipe();
    deflation_.wipe();
    if (vectors_.scratch) space_.zero(vectors_.scratch.column());
    if (vectors_.residual && !keepsResidual) space_.zero(vectors_.residual.column());
  }

 private:
  VectorSpace<MV>& space_;
  Arnoldi<MV> arnoldi_{space_};
  Deflation<MV> deflation_{space_, arnoldi_};
  WorkVectors<MV> vectors_;
};

}  // namespace BelosWeighted::Details
