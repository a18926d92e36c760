#pragma once

#include "BelosWeighted/ortho/Projection.hpp"

namespace BelosWeighted::Details {

/// Classical Gram-Schmidt with delayed reorthogonalisation (DCGS2; Bielich et al.,
/// arXiv:2104.01253): one all-reduce and at most two reads of the basis a step.
///
/// A new vector is projected once, and normalised by Pythagoras. The products for its second
/// projection travel with the next vector's first. That second projection is recorded in R rather
/// than applied to the vector: P R^-1 is the basis that DCGS2 would store. This saves a write, and
/// leaves the vectors that the operator was applied to unchanged, so the Arnoldi relation needs no
/// repair, even for a preconditioner that varies.
///
/// Small terms of the first projection can be left to R in the same way, and their columns are then
/// read only once. For a nearly self-adjoint operator that is all but the last few.
template <class MV>
class DelayedGramSchmidt : public Orthogonalizer<MV> {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = RealOf<Value>;

  bool needsOrthonormalBasis() const override { return false; }

  void measureAhead(const Frame<MV>& frame, Column<Value> z) override {
    projection_.measureAhead(frame, z, frame.basis.size() > 0);
  }

  Extension extend(const Frame<MV>& frame, Column<Value> z, Column<Value> next,
                   Scalar* h) override {
    const int size = frame.basis.size();
    if (!projection_.start(frame, z, size > 0, h)) return Extension::NonFinite;
    if (size > 0 && !reorthogonaliseLast(*frame.factor)) return Extension::NonFinite;

    Real restSquared = solveForCoefficients(*frame.factor);
    if (hasCancelled(restSquared)) {
      projection_.subtract(frame, 1, z, h);
      projection_.measure(frame);
      restSquared = solveForCoefficients(*frame.factor);
    }
    const bool isDependent = hasCancelled(restSquared) || projection_.isNoise(restSquared);
    const Real rest = isDependent ? 1 : std::sqrt(restSquared);
    // That saves reads of n rows for a product with R, which a long cycle cannot always repay.
    const bool isTall = frame.space.map()->getGlobalNumElements() > 4 * std::size_t(size);
    if (!isDependent && isTall) leaveSmallTermsToFactor(frame, rest);
    projection_.subtract(frame, rest, next, h);
    if (isDependent) {
      frame.space.zero(next);
      return Extension::Dependent;
    }
    h[size] = projection_.unit() * rest;
    return Extension::Independent;
  }

 private:
  /// Sets the last column of R from that vector's products with the basis.
  bool reorthogonaliseLast(Dense<Scalar>& r) {
    const int last = projection_.size() - 1;
    Scalar* column = projection_.productsWithLastColumn();
    const Real pivot = choleskyColumn(r, last, column);
    if (!(pivot > 0)) return false;
    std::copy_n(column, last, r[last]);
    r(last, last) = std::sqrt(pivot);
    return true;
  }

  /// Turns P* W z into the c that minimises ||z - P c||_W, and returns that minimum, squared.
  Real solveForCoefficients(const Dense<Scalar>& r) {
    const Real restSquared = choleskyColumn(r, projection_.size(), projection_.productsWithZ());
    solveUpper(r, projection_.size(), projection_.productsWithZ());
    return restSquared;
  }

  /// Takes terms d out of the coefficients c, so that the new vector is v + P d / rest. The new
  /// columns of R^-1 and R are then -d / rest and R d / rest. Both are kept under `slack` in norm,
  /// so the condition number of m such columns is at most (1 + slack sqrt(m))^2.
  void leaveSmallTermsToFactor(const Frame<MV>& frame, Real rest) {
    constexpr Real slack = 0.5;
    const int size = projection_.size();
    Scalar* c = projection_.productsWithZ();
    Scalar* column = (*frame.factor)[size];
    Real budget = slack * slack;
    for (int i = frame.strictColumns; i < size; ++i) {
      const Real square = std::norm(c[i] / rest);
      if (square > budget / 2) continue;
      budget -= square;
      column[i] = c[i] / rest;
    }
    omitted_.assign(column, column + size);
    multiplyUpper(*frame.factor, size, column);
    if (std::real(dot(column, column, size)) > slack * slack) {
      std::fill_n(column, size, Scalar(0));
      return;
    }
    for (int i = 0; i < size; ++i) {
      if (omitted_[i] != Scalar(0)) c[i] = 0;
    }
  }

  /// Near a breakdown Pythagoras loses half its digits, and the second pass cannot wait.
  bool hasCancelled(Real restSquared) const {
    return !(restSquared > std::sqrt(epsilonOf<Scalar>) * projection_.square());
  }

  Projection<MV> projection_;
  std::vector<Scalar> omitted_;
};

}  // namespace BelosWeighted::Details
