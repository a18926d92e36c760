#pragma once

#include <Teuchos_RCP.hpp>

#include <complex>
#include <vector>

namespace BelosWeighted {
namespace Details {

/// Each adapter's header adds its vector type.
template <class MV>
struct VectorMagnitude {
  using Type = typename MV::mag_type;
};

}  // namespace Details

/// Approximate eigenpairs of the preconditioned operator B, best match to "Recycle Target" first.
template <class MV>
struct RitzPairs {
  /// The type of norms.
  using Magnitude = typename Details::VectorMagnitude<MV>::Type;

  /// The harmonic Ritz values theta.
  std::vector<std::complex<Magnitude>> values;
  /// One column for each value, of unit 2-norm; null if there are none. For real scalars a
  /// conjugate pair follows LAPACK: the value with the positive imaginary part comes first, and
  /// its vector is column j plus i times column j + 1.
  Teuchos::RCP<MV> vectors;
  /// ||B y - theta y||_2 for each pair (theta, y).
  std::vector<Magnitude> residualNorms;
};

}  // namespace BelosWeighted
