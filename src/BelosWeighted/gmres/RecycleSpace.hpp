#pragma once

#include <numeric>

#include "BelosWeighted/gmres/KeptVectors.hpp"
#include "BelosWeighted/linalg/Dense.hpp"

namespace BelosWeighted::Details {

/// The recycled vectors U and their images C = B U, as in GCRO-DR.
template <class MV>
class RecycleSpace : public KeptVectors<MV> {
  using KeptVectors<MV>::hasImages_, KeptVectors<MV>::size_, KeptVectors<MV>::space_;

 public:
  using Scalar = typename MV::scalar_type;
  using Real = MagnitudeOf<Scalar>;
  using KeptVectors<MV>::KeptVectors;

  void swap(RecycleSpace& other) {
    KeptVectors<MV>::swap(other);
    std::swap(spread_, other.spread_);
  }

  /// The largest modulus of its harmonic Ritz values over the smallest, when it was formed.
  double spread() const { return spread_; }

  /// The matrix N of HarmonicRitz.hpp for S = U. It is empty unless a cycle has just made U.
  const Dense<Scalar>& projection() const { return projection_; }
  bool hasProjection() const { return size_ > 0 && projection_.numRows() == size_; }

  /// A cycle has just made as many vectors, and their images, as this N has columns.
  void adopt(const Dense<Scalar>& projection, double spread) {
    projection_ = projection;
    spread_ = spread;
    size_ = projection.numCols();
    hasImages_ = true;
  }

  /// U becomes a copy of up to `most` of these vectors. Throws on all ranks or on none.
  void assign(const MV& vectors, int most, bool isFlexible) {
    const int count = std::min<int>(vectors.getNumVectors(), most);
    space_.ranks().attempt([&] { this->resize(std::max(count, this->capacity()), isFlexible); });
    space_.ranks().rethrowIfAnyFailed();
    for (int j = 0; j < count; ++j)
      space_.copy(readColumn(vectors, j), this->at(Part::Direction, j).column());
    size_ = count;
    projection_.shape(0, 0);
    hasImages_ = false;
  }

  /// C = B U, scaled to unit columns. Vectors with a zero or a non-finite image are dropped.
  /// Where M U is stored and `reusesPreconditioned`, M is not applied again.
  void recomputeImages(SystemOperator<MV>& op, const Vector<MV>& scratch,
                       bool reusesPreconditioned = false) {
    projection_.shape(0, 0);
    for (int j = size_ - 1; j >= 0; --j) {
      const Vector<MV>& image = this->at(Part::Image, j);
      const Vector<MV>* z = this->isFlexible() ? &this->at(Part::Preconditioned, j) : nullptr;
      z&& reusesPreconditioned ? op.applyToPreconditioned(*z, image)
                               : op.apply(this->at(Part::Direction, j), image, z);
      const Real norm = space_.norm(image.column(), scratch.column());
      for (const Part part : this->parts()) {
        const auto column = this->at(part, j).column();
        std::isnormal(norm) ? space_.scale(1 / norm, column, column) : space_.zero(column);
      }
      if (!std::isnormal(norm)) this->remove(j);
    }
    hasImages_ = true;
  }

  /// Sets the projection from U and C alone: N = C* U, once C is orthonormal.
  void projectOperator() {
    Dense<Scalar> r(size_, size_);
    factorGram(nullptr, true, r);
    projection_.shape(size_, size_);
    space_.gram(this->columns(Part::Image), nullptr, this->columns(Part::Direction),
                projection_.values());
  }

  /// ||C* U|| / ||U|| in the Frobenius norm, once C is orthonormal: 1 for an invariant subspace.
  Real invariance() {
    projectOperator();
    const auto directions = this->columns(Part::Direction);
    std::vector<Scalar> squares(size_);
    space_.inOneReduction([&] {
      for (int j = 0; j < size_; ++j) {
        space_.gram({directions[j]}, nullptr, {directions[j]}, &squares[j]);
      }
    });
    const Scalar sum = std::accumulate(squares.begin(), squares.end(), Scalar(0));
    return norm2(projection_.values(), size_ * size_) / std::sqrt(std::real(sum));
  }

  /// The change of inner product: sets the leading block of `r` so that C* W C = R* R.
  ///
  /// The cycle can work with C R^-1 without forming it, if C is well conditioned. If not, or if C
  /// must be orthonormal, C <- C R^-1 and U <- U R^-1 without the dependent columns, and again.
  void factorGram(const Real* weights, bool mustBeOrthonormal, Dense<Scalar>& r) {
    projection_.shape(0, 0);
    for (int pass = 0; size_ > 0 && pass < maximumPasses; ++pass) {
      const Cholesky cholesky = factor(weights, r);
      const bool isWellConditioned = cholesky.smallestPivot > Real(0.05);
      if (isWellConditioned && !mustBeOrthonormal) return;
      divideBy(r, cholesky.kept);
      if (isWellConditioned) return setIdentity(r, size_);
    }
    this->clear();
  }

 private:
  static constexpr int maximumPasses = 4;

  struct Cholesky {
    std::vector<int> kept;
    Real smallestPivot = 1;  ///< Relative to its diagonal entry; zero if a column was skipped.
  };

  /// Factors the Gram matrix of those columns of C that are independent of the ones before.
  Cholesky factor(const Real* weights, Dense<Scalar>& r) const {
    const auto images = this->columns(Part::Image);
    Dense<Scalar> gram(size_, size_);
    space_.gram(images, weights, images, gram.values());
    Cholesky result;
    for (int j = 0; j < size_; ++j) {
      const int rank = static_cast<int>(result.kept.size());
      for (int i = 0; i < rank; ++i) r(i, rank) = gram(result.kept[i], j);
      r(rank, rank) = gram(j, j);
      const Real pivot = choleskyColumn(r, rank, r[rank]);
      const Real relative = pivot / std::real(gram(j, j));
      const bool isIndependent = relative > 100 * epsilonOf<Scalar>;
      result.smallestPivot = isIndependent ? std::min(result.smallestPivot, relative) : 0;
      if (!isIndependent) continue;
      r(rank, rank) = std::sqrt(pivot);
      result.kept.push_back(j);
    }
    return result;
  }

  void divideBy(const Dense<Scalar>& r, const std::vector<int>& kept) {
    for (int j = size_ - 1; j >= 0; --j) {
      if (!std::binary_search(kept.begin(), kept.end(), j)) this->remove(j);
    }
    Dense<Scalar> inverse(size_, size_);
    setIdentity(inverse, size_);
    for (int j = 0; j < size_; ++j) solveUpper(r, j + 1, inverse[j]);
    for (const Part part : this->parts()) {
      const auto columns = this->columns(part);
      space_.combine(columns, inverse.values(), columns);
    }
  }

  Dense<Scalar> projection_;
  double spread_ = 1;
};

}  // namespace BelosWeighted::Details
