// Linear systems as Tpetra objects, for each scalar type that the library is precompiled for.
// Every function is collective, and throws InputError on every rank or on none.
#pragma once

#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_MultiVector.hpp>

#include <cstdint>
#include <string>

#include "input/InputError.hpp"
#include "input/MatrixSource.hpp"

namespace wgmres {

/// A matrix file, or laplace2d:N, convdiff2d:N, laplace3d:N or convdiff3d:N, on a contiguous
/// uniform Map. A real Scalar refuses complex files.
template <class Scalar>
Teuchos::RCP<Tpetra::CrsMatrix<Scalar>> loadMatrix(const std::string& fileOrGenerated,
                                                   const Teuchos::RCP<const Comm>& comm);

template <class Scalar>
Teuchos::RCP<Tpetra::CrsMatrix<Scalar>> distributeMatrix(MatrixSource source,
                                                         const Teuchos::RCP<const Comm>& comm);

/// One column of real Normal(0,1) numbers, the same on any number of ranks.
template <class Scalar>
Teuchos::RCP<Tpetra::MultiVector<Scalar>> normalVector(const Teuchos::RCP<const Tpetra::Map<>>& map,
                                                       std::uint64_t seed);

/// Spreads the values that rank 0 holds over a contiguous Map.
template <class Scalar>
Teuchos::RCP<Tpetra::MultiVector<Scalar>> distributeVector(
    Values whole, const Teuchos::RCP<const Tpetra::Map<>>& map);

/// Collects the first column of a vector with a contiguous Map on rank 0.
template <class Scalar>
Values collectVector(const Tpetra::MultiVector<Scalar>& vector);

}  // namespace wgmres
