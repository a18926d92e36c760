#include "solve/Preconditioners.hpp"

#ifdef WGMRES_HAVE_IFPACK2
#include <Ifpack2_Factory.hpp>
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

template <class Preconditioner>
RCP<Preconditioner> computed(const RCP<Preconditioner>& M, const Comm& comm) {
  together(comm, [&] { M->initialize(); });
  together(comm, [&] { M->compute(); });
  return M;
}

/// Both preconditioners default to what is wanted: one Jacobi sweep, and no fill.
template <class Preconditioner, class Scalar>
OperatorPtr<Scalar> setUp(const RCP<const Tpetra::RowMatrix<Scalar>>& A) {
  return computed(Teuchos::rcp(new Preconditioner(A)), *A->getComm());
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

template <class Scalar>
OperatorPtr<Scalar> makeIfpack2(const MatrixPtr<Scalar>& A, const std::string& type,
                                const Teuchos::ParameterList& settings) {
  const auto M = Ifpack2::Factory::create<Tpetra::RowMatrix<Scalar>>(type, A);
  M->setParameters(Teuchos::ParameterList(settings));  // Some types write into the list.
  return computed(M, *A->getComm());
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

template <class Scalar>
OperatorPtr<Scalar> makeIfpack2(const MatrixPtr<Scalar>&, const std::string& type,
                                const Teuchos::ParameterList&) {
  throw InputError(type + " needs Ifpack2, which this build's Trilinos lacks");
}
#endif

#define WGMRES_INSTANTIATE(Scalar)                                                       \
  template OperatorPtr<Scalar> makeJacobi(const MatrixPtr<Scalar>&);                     \
  template OperatorPtr<Scalar> makeIlu(const MatrixPtr<Scalar>&);                        \
  template OperatorPtr<Scalar> makeIfpack2(const MatrixPtr<Scalar>&, const std::string&, \
                                           const Teuchos::ParameterList&);
BELOSWEIGHTED_FOR_EACH_SCALAR(WGMRES_INSTANTIATE)

}  // namespace wgmres
