#include "simulations/StratimikosApplication.hpp"

#include <BelosWeighted/Stratimikos.hpp>
#include <Stratimikos_MueLuHelpers.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>

namespace bench {

Teuchos::ParameterList belosDeck(const std::string& solver, const Teuchos::ParameterList& keys) {
  Teuchos::ParameterList deck;
  deck.set("Linear Solver Type", "Belos").set("Preconditioner Type", "None");
  auto& belos = deck.sublist("Linear Solver Types").sublist("Belos");
  belos.set("Solver Type", solver).sublist("Solver Types").sublist(solver).setParameters(keys);
  return deck;
}

Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>> factoryFor(
    const Teuchos::ParameterList& deck) {
  using Ifpack2 = Thyra::Ifpack2PreconditionerFactory<Tpetra::CrsMatrix<double>>;
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::replaceStockSolvers(builder);
  Stratimikos::enableMueLu(builder);
  if (!builder.getValidParameters()->sublist("Preconditioner Types").isSublist("Ifpack2")) {
    builder.setPreconditioningStrategyFactory(
        Teuchos::abstractFactoryStd<Thyra::PreconditionerFactoryBase<double>, Ifpack2>(),
        "Ifpack2");
  }
  builder.setParameterList(Teuchos::parameterList(deck));
  return builder.createLinearSolveStrategy("");
}

}  // namespace bench
