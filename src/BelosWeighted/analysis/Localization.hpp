// The localisation measure of Embree, Morgan and Nguyen.
#pragma once

#include <Tpetra_MultiVector.hpp>
#include <Tpetra_Operator.hpp>

#include <complex>
#include <string>
#include <vector>

#include "BelosWeighted/Config.hpp"

namespace BelosWeighted {

/// How hard estimateLocalization() tries.
struct LocalizationOptions {
  /// A pair (theta, y) is accurate once ||A y - theta y||_2 <= tolerance |theta|. It is raised to
  /// 1000 times the scalar's epsilon if it is below that.
  double tolerance = 1e-6;
  /// The budget, in solver iterations.
  int maximumIterations = 50000;
  /// Seeds the starting vector, which is the same on any number of ranks.
  unsigned long long seed = 0;
};

/// How localised the slow eigenvectors of A are, by the measure of Embree, Morgan and Nguyen:
///
///     loc_p(A) = sqrt((1 / p) sum_j ||the p largest entries of v_j||^2),
///
/// over the unit eigenvectors v_1 ... v_p of the p eigenvalues of smallest magnitude. Residual
/// weights help most in a basis where it is near 1.
template <class Scalar>
struct Localization {
  /// The type of norms.
  using Magnitude = typename Teuchos::ScalarTraits<Scalar>::magnitudeType;

  /// loc_p of the eigenvectors; zero if none was found.
  Magnitude plain = 0;
  /// loc_p of their cosine transforms.
  Magnitude transformed = 0;
  /// The "Transform" used for that, which is "DCT".
  std::string transform;
  /// The estimates of the eigenvalues, smallest magnitude first. As in the paper, a repeated one
  /// counts once. If fewer than p were found, the measures are means over those.
  std::vector<std::complex<Magnitude>> eigenvalues;
  /// ||A y - theta y||_2 for each eigenvalue theta and its unit vector y.
  std::vector<Magnitude> residualNorms;
  /// Whether p pairs met the tolerance. If not, the measures describe rough vectors. The
  /// solver finds at most n - 1 pairs, so it is false for p = n, where both measures are exactly 1.
  bool converged = false;
  /// The solver iterations that the estimate took.
  int iterations = 0;
};

/// Estimates loc_p(A) from harmonic Ritz vectors. Name the scalar:
/// `estimateLocalization<double>(A, 5)`.
///
/// It only applies A, and gathers no vector. Call it on all ranks; each gets the same result. It
/// throws std::invalid_argument unless A is square and 1 <= p <= n. For types that the library is
/// not precompiled for, include `<BelosWeighted_def.hpp>` too.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>>
Localization<Scalar> estimateLocalization(
    const Teuchos::RCP<
        const Tpetra::Operator<typename MV::scalar_type, typename MV::local_ordinal_type,
                               typename MV::global_ordinal_type, typename MV::node_type>>& A,
    int p, const LocalizationOptions& options = {});

}  // namespace BelosWeighted
