#pragma once

#include "BelosWeighted/sequence/RowWeights.hpp"
#include "BelosWeighted/sequence/SolutionSpace.hpp"

namespace BelosWeighted::Details {

/// Finds the combination X y of earlier solutions that minimises ||r - A X y|| (Fischer, 1998).
/// A may change: one product shows whether W = A X must be formed anew. No preconditioner is
/// applied.
///
/// The norm is that of the system with its rows scaled alike. In the plain one, the fit would buy a
/// small residual in the large rows with a large error in the small ones.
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

  /// The operator or the solutions may have changed.
  void expire() { isCurrent_ = false; }

  /// The next system may be of another kind.
  void forgetRows() { rows_.setNone(); }
  int vectorsHeld() const { return rows_.data() ? 1 : 0; }

  /// The products with A since the last call.
  int takeProducts() { return std::exchange(products_, 0); }

  /// Brings W and W* W up to date, and returns whether they are of use. Overwrites `spare`.
  bool prepare(SystemOperator<MV>& op, Column<Value> spare) {
    if (std::exchange(isCurrent_, true)) return !gram_.empty();
    gram_.shape(0, 0);
    const int size = solutions_.size();
    if (size == 0 || !solutions_.makeRoomForImages()) return false;
    const bool isAnotherMatrix = updateImages(op, spare) > Real(changeOfRows);
    if (isAnotherMatrix) forgetRows();
    if (!rows_.data() && !weighRows(op, rows_)) return false;
    gram_.shape(size, size);
    space_.gram(solutions_.images(), rows_.data(), solutions_.images(), gram_.values());
    largestSquare_ = 0;
    for (int j = 0; j < size; ++j)
      largestSquare_ = std::max(largestSquare_, std::real(gram_(j, j)));
    if (!isFinite(gram_)) solutions_.releaseImages();
    if (!isFinite(gram_) || !isSafeSquare(largestSquare_)) gram_.shape(0, 0);
    return !gram_.empty();
  }

  /// Finds y in one all-reduce, and returns about ||r - W y|| / ||r||.
  Real fit(Column<Value> r) {
    const int size = gram_.numRows();
    auto columns = solutions_.images();
    columns.push_back(r);
    std::vector<Scalar> products(size + 1);
    space_.gram(columns, rows_.data(), {r}, products.data());
    if (!isSafeSquare(std::real(products.back()))) return 1;
    const Real norm = std::sqrt(std::real(products.back()));
    products.pop_back();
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
  /// Forms the images that are missing and, again, the newest one. If that differs, all do.
  /// Returns its relative change.
  Real updateImages(SystemOperator<MV>& op, Column<Value> spare) {
    const auto multiply = [&](const Vector<MV>& in, const Vector<MV>& out) {
      products_ += in.tpetra()->getNumVectors();
      op.applyMatrix(in, out);
    };
    const int newest = solutions_.imaged() - 1;
    if (newest < 0) {
      solutions_.formImages(0, solutions_.size(), multiply);
      return 0;
    }
    const Column<Value> image = solutions_.images().back();
    space_.copy(image, spare);
    solutions_.formImages(newest, solutions_.size(), multiply);
    space_.add(1, image, -1, spare, spare);
    const Real rounding = 1000 * epsilonOf<Scalar> * std::sqrt(largestSquare_);
    const Real change = space_.norm(spare, spare, rows_.data());
    if (change <= rounding) return 0;
    solutions_.formImages(0, newest, multiply);
    return change / space_.norm(image, spare, rows_.data());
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
    addTo(r, solutions_.images(), Scalar(-1));
    std::vector<Scalar> change(size);
    space_.gram(solutions_.images(), rows_.data(), {r}, change.data());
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
  Weights<MV> rows_{space_};
  bool isCurrent_ = false;
  int products_ = 0;
  Dense<Scalar> gram_;
  Dense<Scalar> factor_;
  Real largestSquare_ = 0;
  Real left_ = 1;
  Real leftByFloor_ = 0;  ///< How much of left_ the floor alone may have caused.
  std::vector<Scalar> y_;
};

}  // namespace BelosWeighted::Details
