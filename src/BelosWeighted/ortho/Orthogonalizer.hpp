#pragma once

#include "BelosWeighted/kernels/Column.hpp"
#include "BelosWeighted/linalg/Dense.hpp"

namespace BelosWeighted::Details {

template <class MV>
class VectorSpace;

/// A basis P and the inner product that it is orthogonal in.
///
/// P itself need only be well conditioned: `factor` is the upper triangular R with
/// P* W P = R* R, so the W-orthonormal basis is P R^-1. It is never formed.
template <class MV>
struct Frame {
  VectorSpace<MV>& space;
  const typename MV::mag_type* weights;
  Columns<typename MV::impl_scalar_type> basis;
  Dense<typename MV::scalar_type>* factor;
  /// New vectors must be orthogonal, as stored, to this many leading columns.
  int strictColumns = 0;
};

enum class Extension {
  Independent,  ///< The basis has a new vector.
  Dependent,    ///< The vector lay in the span, to rounding. The new column is zero.
  NonFinite
};

/// Extends a basis by one vector at a time.
template <class MV>
class Orthogonalizer {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;

  virtual ~Orthogonalizer() = default;

  /// Whether the basis must be W-orthonormal as stored, so that R = I.
  virtual bool needsOrthonormalBasis() const = 0;

  /// Forms ahead of time the products that the next extend(frame, z, ...) starts with, so that
  /// several bases can share an all-reduce. It may do nothing.
  virtual void measureAhead(const Frame<MV>& /*frame*/, Column<Value> /*z*/) {}

  /// Finds p and the coefficients h with z = [P p] h. p is written to `next`, which may be z;
  /// z is overwritten. The new column of R comes as that of the identity; this may set it, and
  /// revise the one before it.
  virtual Extension extend(const Frame<MV>& frame, Column<Value> z, Column<Value> next,
                           Scalar* h) = 0;
};

}  // namespace BelosWeighted::Details
