#pragma once

#include "BelosWeighted/krylov/HarmonicRitz.hpp"
#include "BelosWeighted/krylov/Workspace.hpp"
#include "BelosWeighted/policy/Rule.hpp"

namespace BelosWeighted::Details {

/// The change of x that a cycle found: `step` times M Q d.
template <class MV>
struct Update {
  const Vector<MV>* vector = nullptr;  ///< d, or M Q d; null if the cycle gained nothing.
  bool isPreconditioned = false;
  typename MV::mag_type step = 0;
};

/// Takes from a finished cycle what outlives it: the update to x, which is also the newest
/// correction, and the new recycle space. All are combinations of the search vectors S, so one pass
/// over S forms them, and one over the basis forms their images.
template <class MV>
class Restart {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = MagnitudeOf<Scalar>;

  Restart(Workspace<MV>& work, const SearchSpace& search)
      : work_(work), search_(search), size_(work.leastSquares.size()) {}

  /// Forms all of it. With `formsResidual`, leaves the residual that the cycle predicts in
  /// basis.first().
  Update<MV> formAll(bool formsResidual) {
    if (size_ == 0) return {};
    // The preconditioned vectors of a first cycle are of no more use, and their room is needed.
    if (!work_.shape.isFlexible) work_.preconditioned.shrink(0);
    work_.makeRoomToKeep(size_);
    if (work_.shape.recycled > 0) chooseRecycled();
    const Real step = work_.leastSquares.imageNorm();
    if (step > 0) appendUpdate(step);
    combine(formsResidual);
    adoptRecycleSpace();
    if (!(step > 0)) return {};
    if (!keepsCorrections()) return {&work_.residual, work_.shape.isFlexible, step};
    work_.corrections.pushLastToFront();
    return {&work_.corrections.at(partOfUpdate(), 0), work_.shape.isFlexible, step};
  }

  /// For a cycle that may be the last. It leaves the basis as it is, so that the recycle space can
  /// be formed later, if anyone wants it.
  Update<MV> formUpdateAlone() {
    if (size_ > 0 && work_.shape.recycled > 0) work_.undeflated = search_;
    const Real step = work_.leastSquares.imageNorm();
    if (size_ == 0 || !(step > 0)) return {};
    appendUpdate(step);
    const Part part = search_.hasPreconditioned ? Part::Preconditioned : Part::Direction;
    work_.space.combine(search_.columns(work_, part), combination_.values(),
                        {work_.residual.column()});
    return {&work_.residual, search_.hasPreconditioned, step};
  }

  void formRecycleSpaceAlone() {
    work_.makeRoomToKeep(size_);
    if (work_.shape.recycled == 0) return;
    chooseRecycled();
    combine(false);
    adoptRecycleSpace();
  }

 private:
  /// F = V* W S. For the Krylov vectors, which are columns of P = V R, it is known.
  Dense<Scalar> overlap() const {
    const auto directions = search_.columns(work_, Part::Direction);
    std::vector<Column<Value>> others;
    for (int j = 0; j < size_; ++j) {
      if (!search_.isKrylov(j)) others.push_back(directions[j]);
    }
    Dense<Scalar> products(size_ + 1, others.size());
    work_.space.gram(search_.imageColumns(work_), work_.weights.data(), others, products.values());
    Dense<Scalar> f(size_ + 1, size_);
    for (int j = 0, other = 0; j < size_; ++j) {
      if (search_.isKrylov(j)) {
        std::copy_n(work_.factor[j], j + 1, f[j]);
      } else {
        std::copy_n(products[other++], size_ + 1, f[j]);
        solveUpperAdjoint(work_.factor, size_ + 1, f[j]);
      }
    }
    return f;
  }

  /// An eigenvalue below this cannot be told from zero, and the image of its vector is noise.
  Real noiseLevel() const {
    Real operatorNorm = 0;
    for (int j = 0; j < size_; ++j) {
      if (!search_.isKrylov(j)) continue;
      operatorNorm = std::max(operatorNorm, norm2(work_.leastSquares.triangle()[j], j + 1));
    }
    return 10 * epsilonOf<Scalar> * operatorNorm;
  }

  /// N, or after a long cycle its compression to where the wanted eigenvectors lie.
  Compression<Scalar> eigenproblem() const {
    const CycleShape& shape = work_.shape;
    const int dimension = 3 * std::min(shape.recycled, size_) + 5;
    const bool isCompressed = !shape.solvesWholeEigenproblem && size_ > dimension + 8 &&
                              shape.target == RecycleTarget::SmallestMagnitude &&
                              isOn("compressed eigenproblem");
    if (isCompressed) return compressInverseProjection(work_.leastSquares, overlap(), dimension);
    return {{}, inverseProjection(work_.leastSquares, overlap())};
  }

  /// Sets the coefficients in S of the new recycle space; none, if the eigensolver fails.
  void chooseRecycled() {
    const auto [basis, n] = eigenproblem();
    const auto pairs =
        selectPairs(allPairs(n), work_.shape.target, work_.shape.recycled, noiseLevel());
    const Dense<Scalar> chosen = agreeOn(orthonormalBasis(pairs.vectors), n.numRows());
    recycledCount_ = chosen.numCols();
    work_.recycled.setProjection(product(chosen, product(n, chosen), Teuchos::CONJ_TRANS));
    combination_ = basis.empty() ? chosen : product(basis, chosen);
    for (int j = 0; j < recycledCount_; ++j) {
      solveUpper(work_.leastSquares.triangle(), size_, combination_[j]);
    }
  }

  /// The first rank's basis. On unlike processors LAPACK could give each rank another.
  Dense<Scalar> agreeOn(Dense<Scalar> basis, int rows) {
    const int room = work_.recycled.capacity();
    basis.reshape(rows, room);
    work_.space.ranks().broadcast(reinterpret_cast<Real*>(basis.values()),
                                  VectorSpace<MV>::realsPerScalar * rows * room);
    int count = 0;
    while (count < room && norm2(basis[count], rows) > 0) ++count;
    basis.reshape(rows, count);
    return basis;
  }

  /// The update, scaled so that its image has unit length.
  void appendUpdate(Real step) {
    combination_.reshape(size_, recycledCount_ + 1);
    Scalar* y = combination_[recycledCount_];
    work_.leastSquares.solve(y);
    for (int i = 0; i < size_; ++i) y[i] /= step;
  }

  bool keepsCorrections() const { return work_.shape.corrections > 0; }

  Part partOfUpdate() const {
    return work_.shape.isFlexible ? Part::Preconditioned : Part::Direction;
  }

  /// The oldest correction makes way for the update. Without corrections only x needs it.
  const Vector<MV>* slotOfUpdate(Part part) const {
    if (keepsCorrections()) return &work_.corrections.at(part, work_.corrections.capacity() - 1);
    return part == partOfUpdate() ? &work_.residual : nullptr;
  }

  void combine(bool formsResidual) {
    for (const Part part : {Part::Direction, Part::Preconditioned}) {
      if (part == Part::Preconditioned && !work_.shape.isFlexible) continue;
      work_.space.combine(search_.columns(work_, part), combination_.values(), outputs(part));
    }
    combineImages(formsResidual);
  }

  void adoptRecycleSpace() {
    work_.recycled.setSize(recycledCount_);
    work_.recycled.setHasImages(true);
  }

  void combineImages(bool formsResidual) {
    auto results = outputs(Part::Image);
    const int count = static_cast<int>(results.size());
    Dense<Scalar> images = combination_;
    images.reshape(size_ + 1, count + 1);
    for (int j = 0; j < count; ++j) search_.toImage(work_, images[j]);
    if (formsResidual) {
      search_.residualCoefficients(work_, images[count]);
      results.push_back(work_.basis.first().column());
    }
    work_.space.combine(search_.imageColumns(work_), images.values(), results);
  }

  std::vector<Column<Value>> outputs(Part part) const {
    auto list = work_.recycled.columns(part, recycledCount_);
    const Vector<MV>* update = slotOfUpdate(part);
    if (update && combination_.numCols() > recycledCount_) list.push_back(update->column());
    return list;
  }

  Workspace<MV>& work_;
  SearchSpace search_;
  int size_;
  int recycledCount_ = 0;

  Dense<Scalar> combination_;  ///< Coefficients in S: the recycled vectors, then the update.
};

/// Forms the recycle space of a cycle that was left without one.
template <class MV>
void finishDeflation(Workspace<MV>& work) {
  const auto search = std::exchange(work.undeflated, std::nullopt);
  if (search) Restart<MV>(work, *search).formRecycleSpaceAlone();
}

/// Makes `transform`, or the plain basis if it is null, that of the operator and the kept vectors.
template <class MV, class OP>
void switchBasis(Workspace<MV>& work, SystemOperator<MV, OP>& op, const OP* transform) {
  if (transform == op.transform()) return;
  finishDeflation(work);
  if (transform) op.setTransform(transform);
  work.recycled.changeBasis(op, transform != nullptr, work.scratch);
  work.corrections.changeBasis(op, transform != nullptr, work.scratch);
  op.setTransform(transform);
}

}  // namespace BelosWeighted::Details
