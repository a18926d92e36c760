#pragma once

#include "BelosWeighted/krylov/HarmonicRitz.hpp"
#include "BelosWeighted/krylov/SearchSpace.hpp"

namespace BelosWeighted::Details {

/// Takes from a finished cycle what outlives it: the update to x, which is also the newest
/// correction, and the new recycle space. All are combinations of the search vectors S, so one pass
/// over S forms them, and one over the basis forms their images.
template <class MV, class OP>
class Restart {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = MagnitudeOf<Scalar>;

  Restart(Workspace<MV>& work, SystemOperator<MV, OP>& op, const SearchSpace& search)
      : work_(work), op_(op), search_(search), size_(work.leastSquares.size()) {}

  /// With `formsResidual`, leaves the residual that the cycle predicts in basis.first().
  /// Returns false, and leaves x as it was, if the update is not finite.
  bool run(RecycleTarget target, Column<Value> x, bool formsResidual) {
    if (size_ == 0) return true;
    if (work_.shape.recycled > 0) chooseRecycled(target);
    const Real step = work_.leastSquares.imageNorm();
    if (step > 0) appendUpdate(step);
    combineDirections();
    combineImages(formsResidual);
    if (work_.shape.recycled > 0) work_.recycled.setSize(recycledCount_);
    work_.recycled.setHasImages(true);
    if (!(step > 0)) return true;

    const Column<Value> change = changeOfX().column();
    if (keepsCorrections()) work_.corrections.pushLastToFront();
    if (!work_.space.isFinite(change)) return false;
    work_.space.add(1, x, step, change, x);
    return true;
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

  /// Sets the coefficients in S of the new recycle space; none, if the eigensolver fails.
  void chooseRecycled(RecycleTarget target) {
    const Dense<Scalar> n = inverseProjection(work_.leastSquares, overlap());
    const auto pairs = selectPairs(allPairs(n), target, work_.shape.recycled, noiseLevel());
    combination_ = agreeOn(orthonormalBasis(pairs.vectors));
    recycledCount_ = combination_.numCols();
    work_.recycled.setProjection(
        product(combination_, product(n, combination_), Teuchos::CONJ_TRANS));
    for (int j = 0; j < recycledCount_; ++j) {
      solveUpper(work_.leastSquares.triangle(), size_, combination_[j]);
    }
  }

  /// The first rank's basis. On unlike processors LAPACK could give each rank another.
  Dense<Scalar> agreeOn(Dense<Scalar> basis) const {
    const int room = work_.recycled.capacity();
    basis.reshape(size_, room);
    work_.space.ranks().broadcast(reinterpret_cast<Real*>(basis.values()),
                                  VectorSpace<MV>::realsPerScalar * size_ * room);
    int count = 0;
    while (count < room && norm2(basis[count], size_) > 0) ++count;
    basis.reshape(size_, count);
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

  /// The oldest correction makes way for the update. Without corrections only x needs it.
  const Vector<MV>* slotOfUpdate(Part part) const {
    if (keepsCorrections()) return &work_.corrections.at(part, work_.corrections.capacity() - 1);
    const Part needed = work_.shape.isFlexible ? Part::Preconditioned : Part::Direction;
    return part == needed ? &work_.residual : nullptr;
  }

  void combineDirections() {
    for (const Part part : {Part::Direction, Part::Preconditioned}) {
      if (part == Part::Preconditioned && !work_.shape.isFlexible) continue;
      work_.space.combine(search_.columns(work_, part), combination_.values(), outputs(part));
    }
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

  const Vector<MV>& changeOfX() const {
    if (work_.shape.isFlexible) return *slotOfUpdate(Part::Preconditioned);
    return op_.toSolution(*slotOfUpdate(Part::Direction), work_.residual);
  }

  Workspace<MV>& work_;
  SystemOperator<MV, OP>& op_;
  const SearchSpace& search_;
  int size_;
  int recycledCount_ = 0;
  Dense<Scalar> combination_;  ///< Coefficients in S: the recycled vectors, then the update.
};

}  // namespace BelosWeighted::Details
