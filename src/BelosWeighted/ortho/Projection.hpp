// Steps that all the Gram-Schmidt variants share.
#pragma once

#include <vector>

#include "BelosWeighted/linalg/VectorSpace.hpp"
#include "BelosWeighted/ortho/Orthogonalizer.hpp"

namespace BelosWeighted::Details {

/// Works on the list [P z], with buffers that are reused from step to step.
template <class MV>
class Projection {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = RealOf<Value>;

  /// Starts on a vector z: clears h, and forms the products [P z]* W Y, where Y is z, or z and the
  /// last column of P. If |z|^2 is out of range, z is first divided by a power of two.
  /// Returns false if z is not finite.
  bool start(const Frame<MV>& frame, Column<Value> z, bool withLastColumn, Scalar* h) {
    if (!isMeasured_) measureAhead(frame, z, withLastColumn);
    isMeasured_ = false;
    std::fill_n(h, columns_.size(), Scalar(0));
    unit_ = 1;
    if (!isSafeSquare(square())) {
      const Real size = frame.space.largest(z);
      if (!std::isfinite(size)) return false;
      if (size > 0) unit_ = powerOfTwoNear(size);
      frame.space.scale(1 / unit_, z, z);
      measure(frame, withLastColumn);
    }
    initialSquare_ = square();
    return std::isfinite(initialSquare_);
  }

  /// Forms the products of the next start() with the same arguments.
  void measureAhead(const Frame<MV>& frame, Column<Value> z, bool withLastColumn) {
    columns_.assign(frame.basis.begin(), frame.basis.end());
    columns_.push_back(z);
    measure(frame, withLastColumn);
    isMeasured_ = true;
  }

  /// Forms the products again: one read of the basis and one all-reduce.
  void measure(const Frame<MV>& frame, bool withLastColumn = false) {
    const Column<Value> right[] = {columns_.back(), columns_[std::max(size() - 1, 0)]};
    products_.resize(2 * columns_.size());
    frame.space.gram(columns_, frame.weights, {right, withLastColumn ? 2 : 1}, products_.data());
  }

  int size() const { return static_cast<int>(columns_.size()) - 1; }
  Scalar* productsWithZ() { return products_.data(); }
  Scalar* productsWithLastColumn() { return products_.data() + columns_.size(); }
  Real square() const { return std::real(products_[size()]); }

  /// Whether what is left of z, with this squared norm, is no more than rounding error.
  bool isNoise(Real restSquared) const {
    constexpr Real level = 4 * epsilonOf<Scalar>;
    return !(restSquared > level * level * initialSquare_);
  }

  /// to = (z - P c) / divisor and h += c, for c = productsWithZ(). Reads the columns of P whose
  /// coefficients are not zero.
  void subtract(const Frame<MV>& frame, Real divisor, Column<Value> to, Scalar* h) {
    Scalar* c = productsWithZ();
    terms_.clear();
    for (int i = 0; i < size(); ++i) {
      if (c[i] == Scalar(0)) continue;
      h[i] += unit_ * c[i];
      c[terms_.size()] = -c[i] / divisor;
      terms_.push_back(columns_[i]);
    }
    c[terms_.size()] = 1 / divisor;
    terms_.push_back(columns_.back());
    frame.space.combine(terms_, c, {to});
  }

  /// What z was divided by.
  Real unit() const { return unit_; }

 private:
  std::vector<Column<Value>> columns_;
  std::vector<Column<Value>> terms_;
  std::vector<Scalar> products_;
  bool isMeasured_ = false;
  Real unit_ = 1;
  Real initialSquare_ = 0;
};

}  // namespace BelosWeighted::Details
