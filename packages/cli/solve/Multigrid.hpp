#pragma once

#include <Teuchos_RCP.hpp>
#include <Tpetra_Operator_fwd.hpp>

namespace wgmres {

/// One V-cycle of MueLu's default smoothed aggregation, for a Tpetra::CrsMatrix. Collective.
Teuchos::RCP<const Tpetra::Operator<double>> makeMultigrid(
    const Teuchos::RCP<Tpetra::Operator<double>>& A);

}  // namespace wgmres
