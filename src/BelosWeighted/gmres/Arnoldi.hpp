#pragma once

#include "BelosWeighted/gmres/CycleStorage.hpp"
#include "BelosWeighted/gmres/RecycleSpace.hpp"
#include "BelosWeighted/ortho/Orthogonalizer.hpp"

namespace BelosWeighted::Details {

/// Arnoldi's relation B S = P H in the W inner product, and the y that minimises ||r - B S y||_W.
/// The search vectors S are the recycled ones, then the Krylov ones, then those of augmentation.
template <class MV>
class Arnoldi : public CycleStorage<MV> {
  using Storage = CycleStorage<MV>;
  using Storage::basis_, Storage::coefficients_, Storage::factor_, Storage::leastSquares_,
      Storage::shape_, Storage::space_, Storage::weights_;

 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Storage::Storage;

  int size() const { return leastSquares_.size(); }
  int recycled() const { return recycled_; }
  int krylov() const { return krylov_; }
  bool isKrylov(int j) const { return j >= recycled_ && j < recycled_ + krylov_; }
  bool hasPreconditioned() const { return hasPreconditioned_; }  ///< Whether M Q S is stored.
  const LeastSquares<Scalar>& leastSquares() const { return leastSquares_; }
  void dropUnreliableColumns() { leastSquares_.dropUnreliableColumns(); }

  /// Begins P with the recycled images, in the present weights. The cycle keeps M v for as long as
  /// it has at most `mostKept` Krylov vectors v. A flexible one always keeps them.
  void start(RecycleSpace<MV>& recycled, const Orthogonalizer<MV>& orthogonalizer, int mostKept) {
    this->reserveDense(recycled.size() + 2);
    recycled.factorGram(weights_.data(), orthogonalizer.needsOrthonormalBasis(), factor_);
    basis_.restart(recycled.columns(Part::Image));
    recycled_ = recycled.size();
    krylov_ = 0;
    mostKept_ = shape_.isFlexible ? shape_.krylov : mostKept;
    hasPreconditioned_ = shape_.isFlexible || (recycled_ == 0 && mostKept > 0);
  }

  /// Returns false if there is none. A cycle that need not keep M v gives that up first.
  bool makeRoomForStep() {
    if (krylov_ >= mostKept_) hasPreconditioned_ = false;
    if (this->makeRoom(recycled_, krylov_ + 2, hasPreconditioned_ ? krylov_ + 1 : 0, mostKept_))
      return true;
    return !shape_.isFlexible && std::exchange(hasPreconditioned_, false) && makeRoomForStep();
  }

  const Vector<MV>& newest() const { return basis_.newest(); }
  const Vector<MV>& incoming() const { return basis_.incoming(); }
  Frame<MV> frame() { return {space_, weights_.data(), basis_.columns(), &factor_, recycled_}; }

  /// Orthogonalises the incoming vector, and brings the least-squares problem up to date.
  Extension extend(Orthogonalizer<MV>& orthogonalizer, bool isKrylovStep) {
    const int j = basis_.size();
    std::fill_n(factor_[j], j, Scalar(0));
    factor_(j, j) = Scalar(1);
    const Extension state =
        orthogonalizer.extend(frame(), incoming().column(), basis_.next(), coefficients_[j]);
    if (state == Extension::NonFinite) return state;
    basis_.append();
    if (j > recycled_) enterColumn(j - 1);  // Its column of R has just been revised.
    enterColumn(j);
    if (j == recycled_) initialNorm_ = norm2(column_.data(), j + 1);
    if (isKrylovStep) ++krylov_;
    return state;
  }

  /// ||r||_W at the start.
  MagnitudeOf<Scalar> initialNorm() const { return initialNorm_; }

  /// Krylov vector j of S, or of M Q S.
  Column<Value> krylovColumn(Part part, int j) const {
    return part == Part::Preconditioned ? this->preconditioned(j - recycled_).column()
                                        : basis_.columns()[j];
  }

  /// The basis vectors P that span B S and the residual.
  Columns<Value> imageColumns() const { return {basis_.columns().begin(), size() + 1}; }

  /// Overwrites y, which has room for one more entry, by the h with B S y = P h.
  void toImage(Scalar* y) const {
    // Column j reaches row j + 1, so row j + 1 is read before it is added to.
    Scalar factor = recycled_ < size() ? y[recycled_] : Scalar(0);
    y[recycled_] = Scalar(0);
    for (int j = recycled_; j < size(); ++j) {
      const Scalar nextFactor = j + 1 < size() ? y[j + 1] : Scalar(0);
      y[j + 1] = Scalar(0);
      addMultiple(factor, coefficients_[j + 1], y, j + 2);
      factor = nextFactor;
    }
  }

  /// Sets h to the coefficients in P of the residual r - B S y, for the y that is best so far.
  void residualCoefficients(Scalar* h) const {
    leastSquares_.solve(h);
    toImage(h);
    for (int i = 0; i <= size(); ++i)
      h[i] = (i <= recycled_ ? coefficients_(i, recycled_) : Scalar(0)) - h[i];
  }

  /// F = V* W S, for the orthonormal V = P R^-1. For the Krylov vectors it is known.
  Dense<Scalar> overlap(Columns<Value> search) const {
    std::vector<Column<Value>> others;
    for (int j = 0; j < size(); ++j) {
      if (!isKrylov(j)) others.push_back(search[j]);
    }
    Dense<Scalar> products(size() + 1, others.size()), f(size() + 1, size());
    space_.gram(imageColumns(), weights_.data(), others, products.values());
    for (int j = 0, other = 0; j < size(); ++j) {
      isKrylov(j) ? std::copy_n(factor_[j], j + 1, f[j])
                  : std::copy_n(products[other++], size() + 1, f[j]);
      if (!isKrylov(j)) solveUpperAdjoint(factor_, size() + 1, f[j]);
    }
    return f;
  }

 private:
  /// Passes vector j to the least-squares problem, in the orthonormal basis.
  void enterColumn(int j) {
    column_.assign(coefficients_[j], coefficients_[j] + j + 1);
    multiplyUpper(factor_, j + 1, column_.data());
    j == recycled_ ? leastSquares_.start(factor_, j, column_.data())
                   : leastSquares_.setColumn(j - 1, column_.data());
  }

  int recycled_ = 0;
  int krylov_ = 0;
  int mostKept_ = 0;
  bool hasPreconditioned_ = false;
  MagnitudeOf<Scalar> initialNorm_ = 0;
  std::vector<Scalar> column_;
};

}  // namespace BelosWeighted::Details
