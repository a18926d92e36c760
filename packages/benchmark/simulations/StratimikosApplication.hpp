#pragma once

#include <Thyra_LinearOpWithSolveFactoryBase.hpp>

namespace bench {

/// A list for the type "Belos", without a preconditioner.
Teuchos::ParameterList belosDeck(const std::string& solver, const Teuchos::ParameterList& keys);

/// From a builder that has MueLu, Ifpack2 and the one line.
Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>> factoryFor(
    const Teuchos::ParameterList& deck);

}  // namespace bench
