// The adapter is one translation unit, so that Thyra's and Tpetra's headers are compiled once.
#include "BelosWeighted/Stratimikos.hpp"

#include <Teuchos_AbstractFactoryStd.hpp>

#include "Factory.hpp"

namespace BelosWeighted {

namespace Adapter = Details::ThyraAdapter;

void enableStratimikos(Stratimikos::DefaultLinearSolverBuilder& builder) {
  registerSolvers<double>();
  if (builder.getValidParameters()->sublist("Linear Solver Types").isSublist(Adapter::typeName)) {
    return;
  }
  builder.setLinearSolveStrategyFactory(
      Teuchos::abstractFactoryStd<Thyra::LinearOpWithSolveFactoryBase<double>, Adapter::Factory>(),
      Adapter::typeName);
}

Teuchos::RCP<GmresSolMgr<double>> getSolverManager(const Thyra::LinearOpWithSolveBase<double>& op,
                                                   Thyra::EOpTransp transpose) {
  const auto* ours = dynamic_cast<const Adapter::LinearOpWithSolve*>(&op);
  if (ours == nullptr) {
    Adapter::refuse(
        "getSolverManager needs an operator of this \"Linear Solver Type\", made without \"Enable "
        "Delayed Solver Construction\", but got " +
        op.description());
  }
  return ours->manager(transpose);
}

}  // namespace BelosWeighted
