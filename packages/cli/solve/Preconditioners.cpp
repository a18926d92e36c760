#include "solve/Preconditioners.hpp"

#ifdef WGMRES_HAVE_IFPACK2
#include <Ifpack2_RILUK.hpp>
#include <Ifpack2_Relaxation.hpp>
#endif

#include "BelosWeighted/Config.hpp"
#include "input/InputError.hpp"
#include "input/Ranks.hpp"

namespace wgmres {

using Teuchos::RCP;
template <class Scalar>
using OperatorPtr = RCP<const Tpetra::Operator<Scalar>>;
template <class Scalar>
using MatrixPtr = RCP<const Tpetra::CrsMatrix<Scalar>>;

#ifdef WGMRES_HAVE_IFPACK2
namespace {

/// Both preconditioners default to what is wanted: one Jacobi sweep, and no fill.
template <class Preconditioner, class Scalar>
OperatorPtr<Scalar> setUp(const RCP<const Tpetra::RowMatrix<Scalar>>& A) {
  const auto M = Teuchos::rcp(new Preconditioner(A));
  together(*A->getComm(), [&] { M->initialize(); });
  together(*A->getComm(), [&] { M->compute(); });
  return M;
}

}  // namespace

template <class Scalar>
OperatorPtr<Scalar> makeJacobi(const MatrixPtr<Scalar>& A) {
  return setUp<Ifpack2::Relaxation<Tpetra::RowMatrix<Scalar>>, Scalar>(A);
}

template <class Scalar>
OperatorPtr<Scalar> makeIlu(const MatrixPtr<Scalar>& A) {
  return setUp<Ifpack2::RILUK<Tpetra::RowMatrix<Scalar>>, Scalar>(A);
}
#else
template <class Scalar>
OperatorPtr<Scalar> makeJacobi(const MatrixPtr<Scalar>&) {
  throw InputError("Jacobi needs Ifpack2, which this build's Trilinos lacks");
}

template <class Scalar>
OperatorPtr<Scalar> makeIlu(const MatrixPtr<Scalar>&) {
  throw InputError("ILU needs Ifpack2, which this build's Trilinos lacks");
}
#endif

#define WGMRES_INSTANTIATE(Scalar)                                   \
  template OperatorPtr<Scalar> makeJacobi(const MatrixPtr<Scalar>&); \
  template OperatorPtr<Scalar> makeIlu(const MatrixPtr<Scalar>&);
BELOSWEIGHTED_FOR_EACH_SCALAR(WGMRES_INSTANTIATE)

}  // namespace wgmres
