#pragma once

#include <vector>

#include "BelosWeighted/linalg/Dense.hpp"

namespace BelosWeighted::Details {

/// min ||t - G y||_2 for an upper Hessenberg G that grows by columns, through Givens rotations:
/// G = Q [T; 0]. The last column may be set again, which delayed reorthogonalisation needs.
template <class Scalar>
class LeastSquares {
 public:
  using Real = MagnitudeOf<Scalar>;

  /// Keeps the contents.
  void reserve(int columns) {
    if (triangle_.numCols() >= columns) return;
    triangle_.reshape(columns + 1, columns);
    rotations_.resize(columns);
    rotated_.resize(columns);
    remainders_.resize(columns + 1);
  }

  /// Starts with the `count` leading columns of an upper triangular R, and the t of count + 1 rows.
  void start(const Dense<Scalar>& r, int count, const Scalar* t) {
    for (int j = 0; j < count; ++j) std::copy_n(r[j], j + 1, triangle_[j]);
    std::copy_n(t, count, rotated_.begin());
    remainders_[count] = t[count];
    size_ = triangular_ = count;
  }

  /// Sets column j, of j + 2 rows, and makes it the last.
  void setColumn(int j, const Scalar* g) {
    Scalar* column = triangle_[j];
    std::copy_n(g, j + 2, column);
    size_ = j;
    rotate(column);
    rotations_[j] = annihilate(column[j], column[j + 1]);
    rotated_[j] = conjugate(rotations_[j].cosine) * remainders_[j];
    remainders_[j + 1] = -rotations_[j].sine * remainders_[j];
    size_ = j + 1;
  }

  int size() const { return size_; }
  const Dense<Scalar>& triangle() const { return triangle_; }
  Real residualNorm() const { return std::abs(remainders_[size_]); }

  /// ||G y||_2 at the minimum.
  Real imageNorm() const { return norm2(rotated_.data(), size_); }

  /// x <- Q* x, for size() + 1 rows.
  void rotate(Scalar* x) const {
    for (int i = triangular_; i < size_; ++i) {
      const auto [cosine, sine] = rotations_[i];
      const Scalar upper = conjugate(cosine) * x[i] + conjugate(sine) * x[i + 1];
      x[i + 1] = cosine * x[i + 1] - sine * x[i];
      x[i] = upper;
    }
  }

  void solve(Scalar* y) const {
    std::copy_n(rotated_.begin(), size_, y);
    solveUpper(triangle_, size_, y);
  }

  /// Drops the last columns if their gain is smaller than the rounding error that they bring. For
  /// a singular G they promise a zero residual, by a y that is all noise.
  void dropUnreliableColumns() {
    std::vector<Scalar> y(size_);
    std::vector<Real> columnNorms(size_);
    for (int j = 0; j < size_; ++j) columnNorms[j] = norm2(triangle_[j], j + 1);
    int bestSize = triangular_;
    Real best = std::numeric_limits<Real>::infinity();
    // Residuals grow as columns go, so the search ends at the first that exceeds the best bound.
    for (; size_ >= triangular_ && residualNorm() < best; --size_) {
      solve(y.data());
      Real bound = residualNorm();
      for (int j = 0; j < size_; ++j) {
        bound += 4 * epsilonOf<Scalar> * (std::abs(y[j]) * columnNorms[j]);
      }
      if (bound < best) {
        best = bound;
        bestSize = size_;
      }
    }
    size_ = bestSize;
  }

 private:
  struct Rotation {
    Scalar cosine;
    Scalar sine;
  };

  /// The rotation that turns (a, b) into (length, 0). For (0, 0) it is a swap, under which the
  /// residual norm stays as it was.
  static Rotation annihilate(Scalar& a, Scalar& b) {
    const Real length = std::hypot(std::abs(a), std::abs(b));
    const Rotation rotation = length > 0 ? Rotation{a / length, b / length} : Rotation{0, 1};
    a = length;
    b = 0;
    return rotation;
  }

  Dense<Scalar> triangle_;
  std::vector<Rotation> rotations_;
  std::vector<Scalar> rotated_;     ///< The leading rows of Q* t.
  std::vector<Scalar> remainders_;  ///< Entry j: the last row of Q* t when G had j columns.
  int triangular_ = 0;
  int size_ = 0;
};

}  // namespace BelosWeighted::Details
