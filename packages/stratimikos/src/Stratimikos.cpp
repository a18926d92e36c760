// The adapter is one translation unit, so that Thyra's and Tpetra's headers are compiled once.
#include "BelosWeighted/Stratimikos.hpp"

#include <Thyra_DelayedLinearOpWithSolveFactory.hpp>

#include "BelosTypeFactory.hpp"
#include "BuilderInternals.hpp"

namespace BelosWeighted {

namespace Adapter = Details::ThyraAdapter;

namespace {

using State = std::shared_ptr<Adapter::BuilderState>;

void replaceIn(Adapter::Builder& builder, const State& state);

void replaceInnerSolvers(const Teuchos::RCP<Adapter::PreconditionerFactory>& factory,
                         const State& state) {
  if (factory.is_null()) return;
  const auto builder = Adapter::innerBuilder(*factory);
  if (!builder.is_null()) replaceIn(*builder, state);
}

void replaceIn(Adapter::Builder& builder, const State& state) {
  using Maker = Adapter::SolverMaker<Adapter::BelosTypeFactory>;
  Adapter::wrapPreconditionerMakers(builder, state);
  auto* const maker = Adapter::solverMaker(builder, "Belos");
  if (maker == nullptr || dynamic_cast<const Maker*>(maker->get()) != nullptr) return;
  *maker = Teuchos::rcp(new Maker(state));
  // Teko copies the builder when it is added, which may have been before this call.
  for (const auto& other : Adapter::preconditionerMakers(builder)) {
    replaceInnerSolvers(other->create(), state);
  }
}

}  // namespace

void enableStratimikos(Stratimikos::DefaultLinearSolverBuilder& builder) {
  registerSolvers<double>();
  const State state = Adapter::stateOf(builder);
  Adapter::wrapPreconditionerMakers(builder, state);
  if (Adapter::solverMaker(builder, Adapter::typeName) != nullptr) return;
  builder.setLinearSolveStrategyFactory(
      Teuchos::rcp(new Adapter::SolverMaker<Adapter::Factory>(state)), Adapter::typeName);
}

void replaceStockSolvers(Stratimikos::DefaultLinearSolverBuilder& builder) {
  Details::RunSummary::expect();
  replaceIn(builder, Adapter::stateOf(builder));
}

Teuchos::RCP<Adapter::SolverFactory> replaceStockSolvers(
    const Teuchos::RCP<Adapter::SolverFactory>& factory) {
  if (factory.is_null()) Adapter::refuse("the solver factory is null.");
  using Delayed = Thyra::DelayedLinearOpWithSolveFactory<double>;
  const auto preconditioner = factory->getPreconditionerFactory();
  const auto state = std::make_shared<Adapter::BuilderState>();
  replaceInnerSolvers(preconditioner, state);
  Teuchos::RCP<Adapter::SolverFactory> result;
  if (auto* delayed = dynamic_cast<Delayed*>(factory.get())) {
    result = Teuchos::rcp(new Delayed(replaceStockSolvers(delayed->getUnderlyingLOWSF())));
  } else if (const auto& object = *factory;
             typeid(object) == typeid(Adapter::ReplacedFactory::Stock)) {
    result = Teuchos::rcp(new Adapter::BelosTypeFactory(state));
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
