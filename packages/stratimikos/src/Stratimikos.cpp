// The adapter is one translation unit, so that Thyra's and Tpetra's headers are compiled once.
#include "BelosWeighted/Stratimikos.hpp"

#include <Teuchos_AbstractFactoryStd.hpp>
#include <Thyra_DelayedLinearOpWithSolveFactory.hpp>

#include "BuilderInternals.hpp"
#include "Factory.hpp"
#include "ReplacedFactory.hpp"

namespace BelosWeighted {

namespace Adapter = Details::ThyraAdapter;

namespace {

void replaceInnerSolvers(const Teuchos::RCP<Adapter::PreconditionerFactory>& factory) {
  if (factory.is_null()) return;
  const auto builder = Adapter::innerBuilder(*factory);
  if (!builder.is_null()) replaceStockSolvers(*builder);
}

}  // namespace

void enableStratimikos(Stratimikos::DefaultLinearSolverBuilder& builder) {
  registerSolvers<double>();
  if (builder.getValidParameters()->sublist("Linear Solver Types").isSublist(Adapter::typeName)) {
    return;
  }
  builder.setLinearSolveStrategyFactory(
      Teuchos::abstractFactoryStd<Thyra::LinearOpWithSolveFactoryBase<double>, Adapter::Factory>(),
      Adapter::typeName);
}

void replaceStockSolvers(Stratimikos::DefaultLinearSolverBuilder& builder) {
  using Maker = Teuchos::AbstractFactoryStd<Adapter::SolverFactory, Adapter::ReplacedFactory>;
  auto* const maker = Adapter::solverMaker(builder, "Belos");
  if (maker == nullptr || dynamic_cast<const Maker*>(maker->get()) != nullptr) return;
  *maker = Teuchos::rcp(new Maker);
  // Teko copies the builder when it is added, which may have been before this call.
  for (const auto& other : Adapter::preconditionerMakers(builder)) {
    replaceInnerSolvers(other->create());
  }
}

Teuchos::RCP<Adapter::SolverFactory> replaceStockSolvers(
    const Teuchos::RCP<Adapter::SolverFactory>& factory) {
  if (factory.is_null()) Adapter::refuse("the solver factory is null.");
  using Delayed = Thyra::DelayedLinearOpWithSolveFactory<double>;
  const auto preconditioner = factory->getPreconditionerFactory();
  replaceInnerSolvers(preconditioner);
  Teuchos::RCP<Adapter::SolverFactory> result;
  if (auto* delayed = dynamic_cast<Delayed*>(factory.get())) {
    result = Teuchos::rcp(new Delayed(replaceStockSolvers(delayed->getUnderlyingLOWSF())));
  } else if (const auto& object = *factory;
             typeid(object) == typeid(Adapter::ReplacedFactory::Stock)) {
    result = Teuchos::rcp(new Adapter::ReplacedFactory);
    if (!preconditioner.is_null()) result->setPreconditionerFactory(preconditioner, "");
    const auto list = factory->getNonconstParameterList();
    if (!list.is_null()) result->setParameterList(list);
  } else {
    return factory;
  }
  result->setOStream(factory->getOStream());
  result->setVerbLevel(factory->getVerbLevel());
  return result;
}

Teuchos::RCP<GmresSolMgr<double>> getSolverManager(const Thyra::LinearOpWithSolveBase<double>& op,
                                                   Thyra::EOpTransp transpose) {
  const auto* replaced = dynamic_cast<const Adapter::ReplacedOp*>(&op);
  if (replaced != nullptr && Thyra::real_trans(transpose) == Thyra::NOTRANS) {
    return replaced->manager();
  }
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
