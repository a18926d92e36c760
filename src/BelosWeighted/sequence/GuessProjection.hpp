#pragma once

#include "BelosWeighted/krylov/SystemOperator.hpp"
#include "BelosWeighted/sequence/SolutionSpace.hpp"

namespace BelosWeighted::Details {

/// Finds the combination X y of earlier solutions that minimises ||r - A X y|| (Fischer, 1998).
/// W = A X is formed anew for each solve, so A may change; no preconditioner is applied.
///
/// It minimises ||r - W y||^2 + lambda^2 ||y||^2, by Cholesky. X is orthonormal, so the second term
/// is the length of the change in x: directions that A maps to nearly nothing are left alone.
template <class MV>
class GuessProjection {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = MagnitudeOf<Scalar>;

  GuessProjection(VectorSpace<MV>& space, SolutionSpace<MV>& solutions)
      : space_(space), solutions_(solutions) {}

  /// The operator may have changed.
  void expire() { isCurrent_ = false; }
  void release() { images_ = {}; }

  /// Forms W and W* W unless they are current: one product and one all-reduce. Returns whether
  /// they are of use.
  template <class OP>
  bool prepare(SystemOperator<MV, OP>& op) {
    if (std::exchange(isCurrent_, true)) return !gram_.empty();
    gram_.shape(0, 0);
    const int size = solutions_.size();
    if (size == 0 || !makeRoom()) return false;
    op.applyMatrix(solutions_.asMultiVector(), images_.leadingOutput(space_, size));
    gram_.shape(size, size);
    space_.gram(images_.columns(size), nullptr, images_.columns(size), gram_.values());
    largestSquare_ = 0;
    for (int j = 0; j < size; ++j)
      largestSquare_ = std::max(largestSquare_, std::real(gram_(j, j)));
    if (!isFinite(gram_)) images_ = {};
    if (!isFinite(gram_) || !isSafeSquare(largestSquare_)) gram_.shape(0, 0);
    return !gram_.empty();
  }

  /// Finds y in one all-reduce, and returns about ||r - W y|| / ||r||.
  Real fit(Column<Value> r, Real norm) {
    const int size = gram_.numRows();
    std::vector<Scalar> products(size);
    space_.gram(images_.columns(size), nullptr, {r}, products.data());
    // Below this, W* W is rounding error.
    const Real floor = 50 * epsilonOf<Scalar> * largestSquare_;
    left_ = solve(floor, products, norm);
    leftByFloor_ = 2 * std::sqrt(floor) * (norm2(y_.data(), size) / norm);
    // Fitting what cannot be fitted may move x by a few times the solutions' own length at most.
    const Real damping = Real(0.1) * left_ * (norm / solutions_.largestNorm());
    if (damping * damping > floor) solve(floor + damping * damping, products, norm);
    return left_;
  }

  /// x += X y. Overwrites r.
  void add(Column<Value> r, Column<Value> x) {
    if (left_ < 1000 * std::sqrt(epsilonOf<Scalar>) + leftByFloor_) refine(r);
    addTo(x, solutions_.columns(), Scalar(1));
  }

 private:
  bool makeRoom() {
    const int capacity = solutions_.capacity();
    if (images_.capacity() == capacity) return true;
    images_ = {};
    if (space_.tryToGrow(capacity, 0, [&] { images_ = Block<MV>(space_, capacity); })) return true;
    images_ = {};
    return false;
  }

  /// y = (W* W + shift I)^-1 W* r. Returns the relative residual that this predicts, or 1.
  Real solve(Real shift, const std::vector<Scalar>& products, Real norm) {
    const int size = gram_.numRows();
    factor_ = gram_;
    for (int j = 0; j < size; ++j) {
      factor_(j, j) += shift;
      factor_(j, j) = std::sqrt(std::max(choleskyColumn(factor_, j, factor_[j]), shift));
    }
    y_ = products;
    solveUpperAdjoint(factor_, size, y_.data());
    const Real explained = norm2(y_.data(), size) / norm;
    solveUpper(factor_, size, y_.data());
    return std::isfinite(explained) ? std::sqrt(std::max<Real>(1 - explained * explained, 0)) : 1;
  }

  /// The normal equations give half the digits. One step of refinement gives the rest.
  void refine(Column<Value> r) {
    const int size = gram_.numRows();
    addTo(r, images_.columns(size), Scalar(-1));
    std::vector<Scalar> change(size);
    space_.gram(images_.columns(size), nullptr, {r}, change.data());
    solveUpperAdjoint(factor_, size, change.data());
    solveUpper(factor_, size, change.data());
    addMultiple(Scalar(1), change.data(), y_.data(), size);
  }

  /// v += sign V y.
  void addTo(Column<Value> v, std::vector<Column<Value>> columns, Scalar sign) {
    std::vector<Scalar> factors(y_.size() + 1);
    addMultiple(sign, y_.data(), factors.data(), y_.size());
    factors.back() = 1;
    columns.push_back(v);
    space_.combine(columns, factors.data(), {v});
  }

  VectorSpace<MV>& space_;
  SolutionSpace<MV>& solutions_;
  Block<MV> images_;
  bool isCurrent_ = false;
  Dense<Scalar> gram_;
  Dense<Scalar> factor_;
  Real largestSquare_ = 0;
  Real left_ = 1;
  Real leftByFloor_ = 0;  ///< How much of left_ the floor alone may have caused.
  std::vector<Scalar> y_;
};

}  // namespace BelosWeighted::Details
