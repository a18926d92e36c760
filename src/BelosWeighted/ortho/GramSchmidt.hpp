#pragma once

#include "BelosWeighted/ortho/OrthoManagers.hpp"
#include "BelosWeighted/ortho/Projection.hpp"

namespace BelosWeighted::Details {

/// ICGS, IMGS and DGKS for one vector, against a basis that is W-orthonormal as stored.
template <class MV>
class GramSchmidt {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = RealOf<Value>;

  GramSchmidt(GramSchmidtVariant variant, Real threshold)
      : variant_(variant), threshold_(threshold) {}

  /// z <- z - P h, orthogonal to P. h has room for one entry more than P has columns.
  bool project(const Frame<MV>& frame, Column<Value> z, Scalar* h) {
    if (!removeSpan(frame, z, h)) return false;
    if (projection_.unit() != 1) frame.space.scale(projection_.unit(), z, z);
    return true;
  }

  /// See Orthogonalizer::extend.
  Extension extend(const Frame<MV>& frame, Column<Value> z, Column<Value> next, Scalar* h) {
    if (!removeSpan(frame, z, h)) return Extension::NonFinite;
    const Real restSquared = frame.space.squaredNorm(z, frame.weights);
    // A vector that collapses again in its second pass consists of the first one's rounding error.
    if (projection_.isNoise(restSquared) || restSquared < Real(1e-4) * squareBeforeSecondPass_) {
      frame.space.zero(next);
      return Extension::Dependent;
    }
    frame.space.scale(1 / std::sqrt(restSquared), z, next);
    h[frame.basis.size()] = projection_.unit() * std::sqrt(restSquared);
    return Extension::Independent;
  }

 private:
  bool removeSpan(const Frame<MV>& frame, Column<Value> z, Scalar* h) {
    squareBeforeSecondPass_ = 0;
    if (variant_ == GramSchmidtVariant::Modified) return removeSpanModified(frame, z, h);
    if (!projection_.start(frame, z, false, h)) return false;
    if (frame.basis.size() == 0) return true;

    const Scalar* c = projection_.productsWithZ();
    const Real restSquared = projection_.square() - std::real(dot(c, c, frame.basis.size()));
    const bool keepsItsLength = restSquared >= threshold_ * projection_.square();
    projection_.subtract(frame, 1, z, h);
    if (variant_ == GramSchmidtVariant::Dgks && keepsItsLength) return true;

    projection_.measure(frame);
    squareBeforeSecondPass_ = projection_.square();
    projection_.subtract(frame, 1, z, h);
    return true;
  }

  bool removeSpanModified(const Frame<MV>& frame, Column<Value> z, Scalar* h) {
    std::fill_n(h, frame.basis.size() + 1, Scalar(0));
    const Frame<MV> empty{frame.space, frame.weights, {nullptr, 0}, nullptr};
    if (!projection_.start(empty, z, false, h)) return false;
    sweep(frame, z, h);
    squareBeforeSecondPass_ = frame.space.squaredNorm(z, frame.weights);
    sweep(frame, z, h);
    return true;
  }

  void sweep(const Frame<MV>& frame, Column<Value> z, Scalar* h) const {
    for (int i = 0; i < frame.basis.size(); ++i) {
      Scalar c(0);
      frame.space.gram({frame.basis[i]}, frame.weights, {z}, &c);
      frame.space.add(1, z, -c, frame.basis[i], z);
      h[i] += projection_.unit() * c;
    }
  }

  GramSchmidtVariant variant_;
  Real threshold_;
  Real squareBeforeSecondPass_ = 0;
  Projection<MV> projection_;
};

}  // namespace BelosWeighted::Details
