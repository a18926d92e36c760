#include "solve/Multigrid.hpp"

#ifdef WGMRES_HAVE_MUELU
#include <MueLu_CreateTpetraPreconditioner.hpp>
#endif

#include "input/InputError.hpp"

namespace wgmres {

Teuchos::RCP<const Tpetra::Operator<double>> makeMultigrid(
    [[maybe_unused]] const Teuchos::RCP<Tpetra::Operator<double>>& A,
    [[maybe_unused]] const Teuchos::ParameterList& settings) {
#ifdef WGMRES_HAVE_MUELU
  Teuchos::ParameterList parameters;
  parameters.set("verbosity", "none").setParameters(settings);
  return MueLu::CreateTpetraPreconditioner(A, parameters);
#else
  throw InputError("multigrid needs MueLu, which this build's Trilinos lacks");
#endif
}

}  // namespace wgmres
