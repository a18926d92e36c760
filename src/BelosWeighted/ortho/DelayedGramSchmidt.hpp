#pragma once

#include "BelosWeighted/ortho/Projection.hpp"

namespace BelosWeighted::Details {

/// Classical Gram-Schmidt with delayed reorthogonalisation (DCGS2; Bielich et al.,
/// arXiv:2104.01253): one all-reduce and two reads of the basis a step.
///
/// A new vector is projected once, and normalised by Pythagoras. The products for its second
/// projection travel with the next vector's first. That second projection is recorded in R rather
/// than applied to the vector: P R^-1 is the basis that DCGS2 would store. This saves a write, and
/// leaves the vectors that the operator was applied to unchanged, so the Arnoldi relation needs no
/// repair, even for a preconditioner that varies.
template <class MV>
class DelayedGramSchmidt : public Orthogonalizer<MV> {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = RealOf<Value>;

  bool needsOrthonormalBasis() const override { return false; }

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

  /// Near a breakdown Pythagoras loses half its digits, and the second pass cannot wait.
  bool hasCancelled(Real restSquared) const {
    return !(restSquared > std::sqrt(epsilonOf<Scalar>) * projection_.square());
  }

  Projection<MV> projection_;
};

}  // namespace BelosWeighted::Details
