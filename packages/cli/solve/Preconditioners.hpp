// Ready-to-apply preconditioners. Each function is collective, and throws InputError on every
// rank if Trilinos lacks the package or the matrix does not allow the set-up.
#pragma once

#include <Teuchos_ParameterList.hpp>
#include <Teuchos_RCP.hpp>
#include <Tpetra_CrsMatrix_fwd.hpp>
#include <Tpetra_Operator_fwd.hpp>

#include <string>

namespace wgmres {

/// Ifpack2's Jacobi.
template <class Scalar>
Teuchos::RCP<const Tpetra::Operator<Scalar>> makeJacobi(
    const Teuchos::RCP<const Tpetra::CrsMatrix<Scalar>>& A);

/// Ifpack2's ILU(0) of each rank's diagonal block.
template <class Scalar>
Teuchos::RCP<const Tpetra::Operator<Scalar>> makeIlu(
    const Teuchos::RCP<const Tpetra::CrsMatrix<Scalar>>& A);

/// Any type that Ifpack2's factory knows.
template <class Scalar>
Teuchos::RCP<const Tpetra::Operator<Scalar>> makeIfpack2(
    const Teuchos::RCP<const Tpetra::CrsMatrix<Scalar>>& A, const std::string& type,
    const Teuchos::ParameterList& settings);

}  // namespace wgmres
