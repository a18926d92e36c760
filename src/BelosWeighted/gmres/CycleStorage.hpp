#pragma once

#include "BelosWeighted/gmres/Basis.hpp"
#include "BelosWeighted/gmres/LeastSquares.hpp"
#include "BelosWeighted/policy/Storage.hpp"
#include "BelosWeighted/policy/WeightPolicy.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// The largest shape of a cycle: it searches [k recycled | m Krylov | l augmentation] vectors.
struct CycleShape {
  static CycleShape of(const Situation& situation) {
    const GmresOptions& options = situation.options;
    const int size = std::clamp<double>(situation.order, 1, INT_MAX / 4);
    return {std::min(situation.recycled, size - 1),
            std::min({RestartLengthPolicy::longest(options), size,
                      std::max(options.maximumIterations, 1)}),
            std::min({options.numAugmentation, size - 1, options.maximumIterations}),
            usesWeights(options),
            situation.isFlexible,
            options.isBasisReduced,
            options.recycleTarget,
            options.isNumRecycledSet,
            options.countsRecycled};
  }

  /// One more than k, for the partner of a complex eigenvalue.
  int recycleCapacity() const { return recycled > 0 ? recycled + 1 : 0; }

  /// The steps of a cycle that starts with so many recycled vectors.
  int krylovBeside(int present) const { return countsRecycled ? krylov - present : krylov; }

  int recycled = 0;
  int krylov = 0;
  int augmentation = 0;
  bool isWeighted = false;
  bool isFlexible = false;
  bool isReduced = false;
  RecycleTarget target = RecycleTarget::SmallestMagnitude;
  bool solvesWholeEigenproblem = false;  ///< Even after a long cycle.
  bool countsRecycled = false;
};

/// The vectors and dense arrays of Arnoldi's process. They grow with the steps taken, and serve the
/// next solve on the same Map.
template <class MV>
class CycleStorage {
 public:
  using Scalar = typename MV::scalar_type;

  explicit CycleStorage(VectorSpace<MV>& space) : space_(space) {}

  const CycleShape& shape() const { return shape_; }
  bool wasShortOfMemory() const { return wasShortOfMemory_; }
  Weights<MV>& weights() { return weights_; }
  bool isWeighted() const { return weights_.data() != nullptr; }

  /// Between cycles, the first two are free for other uses. A cycle starts from the first.
  const Vector<MV>& vector(int j) const { return basis_.at(j); }
  const Vector<MV>& preconditioned(int j) const { return preconditioned_[j]; }

  /// Allocates enough for one step, and frees what the shape cannot use. It may throw on one rank.
  void resize(const CycleShape& shape) {
    basis_.setReduced(shape.isReduced);
    basis_.shrink(shape.krylov + shape.augmentation + 1);
    basis_.reserve(2);
    basis_.prepare(2);
    preconditioned_.shrink(shape.krylov);
    preconditioned_.reserve(shape.isFlexible ? 1 : 0);
    if (shape.isWeighted) weights_.allocate();
    shape_ = shape;
    wasShortOfMemory_ = false;
  }

  /// Makes room for `vectors` of V after `recycled` images, and for `kept` preconditioned ones of
  /// at most `mostKept`. Returns false, on all ranks, if there is none.
  bool makeRoom(int recycled, int vectors, int kept = 0, int mostKept = 0) {
    const bool fits = vectors <= basis_.capacity() && kept <= preconditioned_.capacity() &&
                      recycled + vectors < denseOrder_;
    if (!fits && !grow(recycled, vectors, kept > 0 ? mostKept : 0)) return false;
    basis_.prepare(vectors);
    preconditioned_.prepare(kept);
    return true;
  }

  /// Lets the kernels form this many vectors from the basis, without an allocation.
  void reserveOutputs(int count) { space_.reserve(factor_.numCols() + 1, (outputs_ = count) + 2); }

  /// The basis is lost, if it was in reduced precision.
  void useFullPrecision() { basis_.setReduced(shape_.isReduced = false); }

  /// The vectors beyond the two that each solve needs.
  int spareVectors() const { return basis_.capacity() - 2 + preconditioned_.capacity(); }
  int vectorsHeld() const { return spareVectors() + 2 + int(shape_.isWeighted); }

  /// Frees up to this many vectors, the preconditioned ones first.
  void release(int count) {
    const int kept = preconditioned_.capacity();
    preconditioned_.shrink(std::max(kept - count, 0));
    basis_.shrink(std::max(basis_.capacity() - std::max(count - kept, 0), 2));
  }

  void shrink(int vectors) {
    basis_.shrink(vectors);
    preconditioned_.shrink(vectors);
  }

  /// A flexible cycle cannot do without them.
  void limitPreconditioned(int most) {
    if (!shape_.isFlexible) preconditioned_.shrink(most);
  }

  void releaseDenseArrays() {
    if (denseOrder_ <= mostIdleOrder) return;
    leastSquares_ = {};
    factor_ = coefficients_ = Dense<Scalar>();
    denseOrder_ = 0;
  }

  /// Forgets all that a NaN may have tainted.
  void wipe() {
    basis_.wipe();
    preconditioned_.wipe();
  }

 protected:
  /// Makes the dense arrays hold `size` columns of P. The contents stay.
  void reserveDense(int size) {
    if (size < denseOrder_) return;
    const int largest = shape_.recycleCapacity() + shape_.krylov + shape_.augmentation + 2;
    const int order = std::max(size + 1, std::min(size + 16, largest));
    leastSquares_.reserve(order);
    coefficients_.reshape(order, order);
    factor_.reshape(order, order);
    denseOrder_ = order;
    reserveOutputs(outputs_);
  }

  VectorSpace<MV>& space_;
  CycleShape shape_;
  Basis<MV> basis_{space_};
  VectorPool<MV> preconditioned_{space_};  ///< M Q v for the Krylov vectors v, where they are kept.
  Weights<MV> weights_{space_};
  Dense<Scalar> factor_;  ///< For the basis P: P* W P = R* R.
  /// Column j holds the coefficients in P of the j-th vector that was orthogonalised: of the
  /// residual for j = k, and after it of the images of search vectors k, k + 1, and so on.
  Dense<Scalar> coefficients_;
  LeastSquares<Scalar> leastSquares_;

 private:
  static constexpr int largestOrder = 30000;  ///< Teuchos counts a dense matrix's entries in int.

  /// Grows by a quarter, and at least by four, so that the ranks must agree only now and then.
  bool grow(int recycled, int vectors, int mostKept) {
    const int before = basis_.capacity(), keptBefore = preconditioned_.capacity();
    const int orderBefore = denseOrder_;
    const int most = shape_.krylov + shape_.augmentation + 1;
    const int ahead = std::min(vectors + std::max(vectors / 4, 4), most);
    const int count = vectors <= before ? before : std::max(vectors, ahead);
    const int kept = std::max(keptBefore, std::min(ahead - 1, mostKept));
    const double order = recycled + count, dense = order < denseOrder_ ? 0 : 7 * order * order;
    const auto allocate = [&] {
      reserveDense(recycled + std::min(count, std::max(vectors, ahead)));
      basis_.reserve(count);
      preconditioned_.reserve(kept);
    };
    const int more = count - before + kept - keptBefore;
    if (order < largestOrder && space_.tryToGrow(more, dense, allocate)) return true;
    denseOrder_ = orderBefore;
    basis_.shrink(before);
    preconditioned_.shrink(keptBefore);
    wasShortOfMemory_ = true;
    return false;
  }

  int denseOrder_ = 0;  ///< The same on all ranks, even if only some could grow.
  int outputs_ = 0;
  bool wasShortOfMemory_ = false;
};

}  // namespace BelosWeighted::Details
