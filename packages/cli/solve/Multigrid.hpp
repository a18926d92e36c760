#pragma once

#include <Teuchos_ParameterList.hpp>
#include <Teuchos_RCP.hpp>
#include <Tpetra_Operator_fwd.hpp>

namespace wgmres {

/// MueLu for a Tpetra::CrsMatrix; by default one silent V-cycle of smoothed aggregation.
/// Collective.
Teuchos::RCP<const Tpetra::Operator<double>> makeMultigrid(
    const Teuchos::RCP<Tpetra::Operator<double>>& A, const Teuchos::ParameterList& settings = {});

}  // namespace wgmres
