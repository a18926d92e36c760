#pragma once

#include <optional>

#include "BelosWeighted/krylov/Basis.hpp"
#include "BelosWeighted/krylov/LeastSquares.hpp"
#include "BelosWeighted/krylov/RecycleSpace.hpp"
#include "BelosWeighted/krylov/SearchSpace.hpp"
#include "BelosWeighted/parameters/RecycleTarget.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// The largest shape of a cycle: it searches [k recycled | m Krylov | l corrections].
struct CycleShape {
  int recycled = 0;
  int krylov = 0;
  int corrections = 0;
  bool isWeighted = false;
  bool isFlexible = false;
  bool isReduced = false;
  RecycleTarget target = RecycleTarget::SmallestMagnitude;
  bool solvesWholeEigenproblem = false;  ///< Even after a long cycle.

  /// One more than k, for the partner of a complex eigenvalue.
  int recycleCapacity() const { return recycled > 0 ? recycled + 1 : 0; }
};

/// All that the solve of one right-hand side stores. It grows with the steps taken, and is reused
/// by the next solve on the same Map.
///
/// Vectors: at most m + l + 1 for the basis, 2 (k + 1) for the recycle space, 2 l for the
/// corrections, the weights, and the single ones below. Flexible mode adds m + k + 1 + l.
template <class MV>
struct Workspace {
  using Scalar = typename MV::scalar_type;

  explicit Workspace(VectorSpace<MV>& space) : space(space) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Allocates enough for one step, and frees what the shape cannot use. Throws on all ranks or on
  /// none.
  void resize(const CycleShape& wanted) {
    space.ranks().attempt([&] { adopt(wanted); });
    space.ranks().rethrowIfAnyFailed();
    shape = wanted;
    wasShortOfMemory = false;
  }

  /// Whether resize(wanted) keeps all that the deflation of the last cycle needs.
  bool canDeflateLaterAs(const CycleShape& wanted) const {
    return wanted.isFlexible == shape.isFlexible && wanted.isReduced == shape.isReduced &&
           wanted.recycled == shape.recycled && wanted.corrections == shape.corrections &&
           wanted.target == shape.target && (!undeflated || undeflated->krylov <= wanted.krylov);
  }

  /// The basis is lost, if it was in reduced precision.
  void useFullPrecision() {
    shape.isReduced = false;
    basis.setReduced(false);
  }

  /// For a workspace whose recycle space is not wanted.
  void shrinkBasis(int vectors) {
    forgetRecycleSpace();
    basis.shrink(vectors);
    preconditioned.shrink(vectors);
  }

  /// Makes room for `vectors` of V, and for `kept` preconditioned ones of at most `mostKept`.
  /// Returns false, on all ranks, if there is none.
  bool makeRoom(int vectors, int kept = 0, int mostKept = 0) {
    const bool fits = vectors <= basis.capacity() && kept <= preconditioned.capacity() &&
                      recycled.size() + vectors < denseOrder_;
    if (!fits && !grow(vectors, kept > 0 ? mostKept : 0)) return false;
    basis.prepare(vectors);
    preconditioned.prepare(kept);
    return true;
  }

  /// Makes room for what a restart keeps of a cycle with `size` search vectors. Where there is
  /// none, the solve goes on as plain restarted GMRES.
  void makeRoomToKeep(int size) {
    const int recycledBefore = recycled.capacity(), correctionsBefore = corrections.capacity();
    const int wanted = std::max(recycledBefore, std::min(shape.recycleCapacity(), size));
    const int slots =
        std::max(correctionsBefore, std::min(shape.corrections, correctionsBefore + 1));
    const int more = wanted - recycledBefore + slots - correctionsBefore;
    const auto resizeBoth = [&](int forRecycled, int forCorrections) {
      recycled.resize(forRecycled, shape.isFlexible);
      corrections.resize(forCorrections, shape.isFlexible);
      reserveKernels();
    };
    if (more == 0 || space.tryToGrow(3 * more, 0, [&] { resizeBoth(wanted, slots); })) return;
    resizeBoth(recycledBefore, correctionsBefore);
    shape.recycled = std::max(std::min(shape.recycled, recycledBefore - 1), 0);
    shape.corrections = correctionsBefore;
    wasShortOfMemory = true;
  }

  void forgetRecycleSpace() {
    undeflated.reset();
    recycled.clear();
  }

  void releaseRecycleSpace() {
    forgetRecycleSpace();
    recycled.resize(0, shape.isFlexible);
  }

  /// Frees what only a cycle needs, apart from its Krylov vectors. None may be undeflated.
  void releaseCycle() {
    corrections.resize(0, shape.isFlexible);
    update = {};
    if (denseOrder_ <= shortOrder) return;
    leastSquares = {};
    factor = coefficients = Dense<Scalar>();
    denseOrder_ = 0;
    reserveDense(recycled.capacity() + 2);
  }

  int vectorsHeld() const {
    const int kept = (recycled.capacity() + corrections.capacity()) * (shape.isFlexible ? 3 : 2);
    const int singles = 3 + int(bool(guess)) + int(bool(update)) + int(shape.isWeighted);
    return basis.capacity() + preconditioned.capacity() + kept + singles;
  }

  /// Forgets all that a failed solve may have tainted.
  void wipe() {
    wipeAllButResidual();
    if (residual) space.zero(residual.column());
  }

  void wipeAllButResidual() {
    undeflated.reset();
    basis.wipe();
    preconditioned.wipe();
    recycled.wipe();
    corrections.wipe();
    if (scratch) space.zero(scratch.column());
  }

  VectorSpace<MV>& space;
  CycleShape shape;
  bool wasShortOfMemory = false;

  Basis<MV> basis{space};
  RecycleSpace<MV> recycled{space};
  KeptVectors<MV> corrections{space};
  VectorPool<MV> preconditioned{space};  ///< M Q v for the Krylov vectors v, where they are kept.
  Weights<MV> weights{space};
  Vector<MV> residual;
  Vector<MV> scratch;
  Vector<MV> best;    ///< The best x so far.
  Vector<MV> guess;   ///< Allocated when a solve first builds on earlier ones.
  Vector<MV> update;  ///< Allocated when the current update is first asked for.

  /// For the basis P: P* W P = R* R.
  Dense<Scalar> factor;
  /// Column j holds the coefficients in P of the j-th vector that was orthogonalised: of the
  /// residual for j = k, and after it of the images of search vectors k, k + 1, and so on.
  Dense<Scalar> coefficients;
  LeastSquares<Scalar> leastSquares;
  /// The last cycle, while its recycle space is yet to be formed from the basis.
  std::optional<SearchSpace> undeflated;

  /// Makes the dense arrays hold `size` columns of P. The contents stay.
  void reserveDense(int size) {
    if (size < denseOrder_) return;
    const int largest = shape.recycleCapacity() + shape.krylov + shape.corrections + 2;
    const int order = std::max(size + 1, std::min(size + 16, largest));
    leastSquares.reserve(order);
    coefficients.reshape(order, order);
    factor.reshape(order, order);
    denseOrder_ = order;
    reserveKernels();
  }

 private:
  void reserveKernels() {
    space.reserve(factor.numCols() + 1, recycled.capacity() + corrections.capacity() + 2);
  }

  void adopt(const CycleShape& s) {
    basis.setReduced(s.isReduced);
    basis.shrink(s.krylov + s.corrections + 1);
    basis.reserve(2);
    basis.prepare(2);
    preconditioned.shrink(s.krylov);
    preconditioned.reserve(s.isFlexible ? 1 : 0);
    recycled.resize(std::min(recycled.capacity(), s.recycleCapacity()), s.isFlexible);
    corrections.resize(std::min(corrections.capacity(), s.corrections), s.isFlexible);
    if (s.isWeighted) weights.allocate();
    if (!best) best = Vector<MV>(space.allocate());
    for (Vector<MV>* vector : {&residual, &scratch}) {
      if (!*vector) *vector = space.newVector();
    }
  }

  /// Grows by a quarter, and at least by four, so that the ranks must agree only now and then.
  bool grow(int vectors, int mostKept) {
    const int before = basis.capacity(), keptBefore = preconditioned.capacity();
    const int orderBefore = denseOrder_;
    const int most = shape.krylov + shape.corrections + 1;
    const int ahead = std::min(vectors + std::max(vectors / 4, 4), most);
    const int count = vectors <= before ? before : std::max(vectors, ahead);
    const int kept = std::max(keptBefore, std::min(ahead - 1, mostKept));
    const double order = recycled.size() + count;
    const auto allocate = [&] {
      reserveDense(recycled.size() + std::min(count, std::max(vectors, ahead)));
      basis.reserve(count);
      preconditioned.reserve(kept);
    };
    const double dense = order < denseOrder_ ? 0 : 7 * order * order;
    if (order < largestOrder &&
        space.tryToGrow(count - before + kept - keptBefore, dense, allocate)) {
      return true;
    }
    denseOrder_ = orderBefore;
    basis.shrink(before);
    preconditioned.shrink(keptBefore);
    wasShortOfMemory = true;
    return false;
  }

  int denseOrder_ = 0;  ///< The same on all ranks, even if only some could grow.
  static constexpr int shortOrder = 64;
  static constexpr int largestOrder = 30000;  ///< Teuchos counts a dense matrix's entries in int.
};

}  // namespace BelosWeighted::Details
