#pragma once

#include "BelosWeighted/gmres/RitzSelection.hpp"
#include "BelosWeighted/linalg/Region.hpp"

namespace BelosWeighted::Details {

/// The change of x that a cycle found: `step` times M Q d.
template <class MV>
struct Update {
  const Vector<MV>* vector = nullptr;  ///< d, or M Q d; null if the cycle gained nothing.
  bool isPreconditioned = false;
  typename MV::mag_type step = 0;
};

/// The one owner of what outlives a cycle: the recycle space, and the last updates to x as
/// augmentation vectors, as in LGMRES.
///
/// A cycle that may be the last leaves its recycle space unformed, since nobody may want it. Every
/// way to that space leads through here, and forms it first.
template <class MV>
class Deflation {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = MagnitudeOf<Scalar>;

  Deflation(VectorSpace<MV>& space, Arnoldi<MV>& arnoldi) : space_(space), arnoldi_(arnoldi) {}

  /// Collective. Ask for it before the basis is put to another use.
  RecycleSpace<MV>& recycleSpace() {
    if (std::exchange(isDeferred_, false)) keep(0, nullptr, false);
    return recycled_;
  }

  bool hasRecycleSpace() const { return isDeferred_ || recycled_.size() > 0; }
  bool holdsRecycleSpace() const { return recycled_.capacity() > 0; }
  bool wasShortOfMemory() const { return wasShortOfMemory_; }
  const KeptVectors<MV>& augmentation() const { return augmentation_; }

  void forgetRecycleSpace() {
    isDeferred_ = false;
    recycled_.clear();
  }

  void forgetAugmentation() {
    recycleSpace();
    augmentation_.clear();
  }

  void clear() {
    forgetRecycleSpace();
    augmentation_.clear();
  }

  /// Takes the recycle space of another, or keeps its own if that is itself.
  RecycleSpace<MV>& takeOver(Deflation& donor) {
    if (&donor != this) forgetRecycleSpace();
    if (&donor != this) recycled_.swap(donor.recycleSpace());
    return recycleSpace();
  }

  /// The search vectors S of the present cycle, or M Q S.
  std::vector<Column<Value>> searchColumns(Part part) const {
    auto list = recycled_.columns(part, arnoldi_.recycled());
    const int firstAugmenting = arnoldi_.recycled() + arnoldi_.krylov();
    for (int j = arnoldi_.recycled(); j < arnoldi_.size(); ++j) {
      list.push_back(j < firstAugmenting ? arnoldi_.krylovColumn(part, j)
                                         : augmentation_.at(part, j - firstAugmenting).column());
    }
    return list;
  }

  /// Forms the update, which may use `room`, and the new recycle space. With `formsResidual`, it
  /// leaves the residual that the cycle predicts where the next one starts.
  Update<MV> restart(const Vector<MV>& room, bool formsResidual) {
    if (arnoldi_.size() == 0) return {};
    // The preconditioned vectors of a first cycle are of no more use, and their room is needed.
    arnoldi_.limitPreconditioned(0);
    const Real step = arnoldi_.leastSquares().imageNorm();
    keep(step, &room, formsResidual);
    if (!(step > 0)) return {};
    if (augmenting_ > 0) augmentation_.pushLastToFront();
    return {augmenting_ > 0 ? &augmentation_.at(partOfUpdate(), 0) : &room, isFlexible(), step};
  }

  /// For a cycle that may be the last. It leaves the basis as it is.
  Update<MV> formUpdateAlone(const Vector<MV>& room) {
    isDeferred_ = arnoldi_.size() > 0 && recycling_ > 0;
    const Real step = arnoldi_.leastSquares().imageNorm();
    if (!(step > 0)) return {};
    const Part part = arnoldi_.hasPreconditioned() ? Part::Preconditioned : Part::Direction;
    space_.combine(searchColumns(part), withUpdate({}, step).values(), {room.column()});
    return {&room, arnoldi_.hasPreconditioned(), step};
  }

  /// Makes `transform`, or the plain basis if it is null, that of the operator and the kept
  /// vectors.
  void switchBasis(SystemOperator<MV>& op, const OperatorOf<MV>* transform,
                   const Vector<MV>& scratch) {
    if (transform == op.transform()) return;
    if (transform) op.setTransform(transform);
    recycleSpace().changeBasis(op, transform != nullptr, scratch);
    augmentation_.changeBasis(op, transform != nullptr, scratch);
    op.setTransform(transform);
  }

  /// Before the storage takes this shape: forms what that would lose. Collective.
  void prepareFor(const CycleShape& next) {
    const CycleShape& last = arnoldi_.shape();
    const bool isAlike = next.isFlexible == last.isFlexible && next.isReduced == last.isReduced &&
                         next.recycled == recycling_ && next.augmentation == augmenting_ &&
                         next.target == last.target;
    if (!isAlike || arnoldi_.krylov() > next.krylov) recycleSpace();
  }

  /// Frees what the shape cannot use.
  void resize(const CycleShape& shape) {
    allocate(std::min(recycled_.capacity(), shape.recycleCapacity()),
             std::min(augmentation_.capacity(), shape.augmentation));
    recycling_ = shape.recycled;
    augmenting_ = shape.augmentation;
    wasShortOfMemory_ = false;
  }

  /// Frees the augmentation vectors, and the recycle space unless it `isWanted`.
  void release(bool isWanted) {
    if (!isWanted) forgetRecycleSpace();
    allocate(isWanted ? recycleSpace().capacity() : 0, 0);
  }

  int vectorsHeld() const {
    return (recycled_.capacity() + augmentation_.capacity()) * (isFlexible() ? 3 : 2);
  }

  /// Forgets all that a NaN may have tainted.
  void wipe() {
    isDeferred_ = false;
    recycled_.wipe();
    augmentation_.wipe();
  }

 private:
  bool isFlexible() const { return arnoldi_.shape().isFlexible; }
  Part partOfUpdate() const { return isFlexible() ? Part::Preconditioned : Part::Direction; }

  void allocate(int recycled, int augmenting) {
    recycled_.resize(recycled, isFlexible());
    augmentation_.resize(augmenting, isFlexible());
    arnoldi_.reserveOutputs(recycled + augmenting);
  }

  /// Where there is none, the solve goes on as plain restarted GMRES.
  void makeRoom() {
    const int k = recycled_.capacity(), l = augmentation_.capacity();
    // One more than is recycled, for the partner of a complex eigenvalue.
    const int newK = std::max(k, std::min(recycling_ > 0 ? recycling_ + 1 : 0, arnoldi_.size()));
    const int newL = std::max(l, std::min(augmenting_, l + 1)), more = newK - k + newL - l;
    if (more == 0 || space_.tryToGrow(3 * more, 0, [&] { allocate(newK, newL); })) return;
    allocate(k, l);
    recycling_ = std::max(std::min(recycling_, k - 1), 0);
    augmenting_ = l;
    wasShortOfMemory_ = true;
  }

  /// Appends the coefficients of the update, scaled so that its image has unit length.
  Dense<Scalar> withUpdate(Dense<Scalar> y, Real step) const {
    y.reshape(arnoldi_.size(), y.numCols() + 1);
    Scalar* last = y[y.numCols() - 1];
    arnoldi_.leastSquares().solve(last);
    for (int i = 0; i < arnoldi_.size(); ++i) last[i] /= step;
    return y;
  }

  /// The recycled vectors and the update are combinations of S, so one pass over S forms them, and
  /// one over the basis forms their images. The oldest augmentation vector makes way for the
  /// update.
  void keep(Real step, const Vector<MV>* room, bool formsResidual) {
    const Region region("deflation");
    makeRoom();
    const auto chosen =
        recycling_ == 0
            ? RitzSelection<Scalar>()
            : selectRitzVectors(arnoldi_, arnoldi_.overlap(searchColumns(Part::Direction)),
                                recycling_, recycled_.capacity(), space_.ranks());
    const Dense<Scalar> y = step > 0 ? withUpdate(chosen.coefficients, step) : chosen.coefficients;
    const auto outputs = [&](Part part) {
      auto list = recycled_.columns(part, chosen.coefficients.numCols());
      if (step > 0 && augmenting_ > 0)
        list.push_back(augmentation_.at(part, augmentation_.capacity() - 1).column());
      if (step > 0 && augmenting_ == 0 && part == partOfUpdate()) list.push_back(room->column());
      return list;
    };
    space_.combine(searchColumns(Part::Direction), y.values(), outputs(Part::Direction));
    if (isFlexible())
      space_.combine(searchColumns(Part::Preconditioned), y.values(),
                     outputs(Part::Preconditioned));
    formImages(y, outputs(Part::Image), formsResidual);
    recycled_.adopt(chosen.projection, chosen.spread);
  }

  void formImages(Dense<Scalar> y, std::vector<Column<Value>> images, bool formsResidual) {
    const int count = static_cast<int>(images.size());
    y.reshape(arnoldi_.size() + 1, count + 1);
    for (int j = 0; j < count; ++j) arnoldi_.toImage(y[j]);
    if (formsResidual) arnoldi_.residualCoefficients(y[count]);
    if (formsResidual) images.push_back(arnoldi_.vector(0).column());
    space_.combine(arnoldi_.imageColumns(), y.values(), images);
  }

  VectorSpace<MV>& space_;
  Arnoldi<MV>& arnoldi_;
  RecycleSpace<MV> recycled_{space_};
  KeptVectors<MV> augmentation_{space_};
  int recycling_ = 0;  ///< The shape's k and l, or fewer for want of memory.
  int augmenting_ = 0;
  bool isDeferred_ = false;  ///< The recycle space is yet to be formed from the basis.
  bool wasShortOfMemory_ = false;
};

}  // namespace BelosWeighted::Details
