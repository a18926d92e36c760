#include "hosts/Callers.hpp"

#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_DefaultPreconditioner.hpp>
#include <Thyra_DefaultProductMultiVector.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "EpetraCopies.hpp"
#include "simulations/StratimikosApplication.hpp"

namespace bench {
namespace {

using Teuchos::RCP;

template <class Vectors, class Operator>
RCP<Belos::SolverManager<double, Vectors, Operator>> managerFor(
    const Application& application,
    const RCP<Belos::LinearProblem<double, Vectors, Operator>>& problem) {
  const auto list = Teuchos::parameterList(application.list);
  if (application.way == Way::Factory) {
    BelosWeighted::replaceStockSolvers<double, Vectors, Operator>();
    return Belos::SolverFactory<double, Vectors, Operator>().create(application.solver, list);
  }
  if (application.solver == "Block GMRES") {
    return Teuchos::rcp(
        new BelosWeighted::BlockGmresSolMgr<double, Vectors, Operator>(problem, list));
  }
  return Teuchos::rcp(
      new BelosWeighted::PseudoBlockGmresSolMgr<double, Vectors, Operator>(problem, list));
}

template <class Vectors, class Operator>
auto managerCaller(const Application& application, const RCP<const Operator>& a,
                   const RCP<const Operator>& m) {
  RCP<Belos::SolverManager<double, Vectors, Operator>> manager;
  return [=](const RCP<Vectors>& b, const RCP<Vectors>& x) mutable {
    const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, Vectors, Operator>(a, x, b));
    problem->setRightPrec(m);
    problem->setProblem();
    if (manager.is_null() || !application.keepsSolver) manager = managerFor(application, problem);
    manager->setProblem(problem);
    manager->solve();
  };
}

Call epetraCaller(const Application& application, const Operators& operators) {
  const auto a = toEpetra(*operators.a);
  auto call = managerCaller<Epetra_MultiVector, Epetra_Operator>(
      application, a, Teuchos::rcp(new TpetraInEpetra(operators.preconditioner, a->RowMap())));
  return [=](const RCP<MV>& b, const RCP<MV>& x) mutable {
    const auto solution = toEpetra(*x, a->RowMap());
    call(toEpetra(*b, a->RowMap()), solution);
    copyToTpetra(*solution, *x);
  };
}

Call stratimikosCaller(const Application& application, const Operators& operators) {
  using ThyraMV = Thyra::MultiVectorBase<double>;
  const bool hasBlocks = application.way == Way::StratimikosWithBlocks;
  const auto wrap = [=](const RCP<const OP>& op) {
    const RCP<const Thyra::LinearOpBase<double>> plain = Thyra::createConstLinearOp(op);
    return hasBlocks ? Thyra::block1x1(plain) : plain;
  };
  const auto a = wrap(operators.a), m = wrap(operators.preconditioner);
  const auto view = [=](const RCP<MV>& vectors) -> RCP<ThyraMV> {
    const RCP<ThyraMV> plain = Thyra::createMultiVector(vectors);
    if (!hasBlocks) return plain;
    const auto space =
        Teuchos::rcp_dynamic_cast<const Thyra::DefaultProductVectorSpace<double>>(a->range());
    return Thyra::defaultProductMultiVector<double>(space, Teuchos::arrayView(&plain, 1));
  };
  const auto factory = factoryFor(belosDeck(application.solver, application.list));
  RCP<Thyra::LinearOpWithSolveBase<double>> solver;
  return [=](const RCP<MV>& b, const RCP<MV>& x) mutable {
    if (solver.is_null() || !application.keepsSolver) solver = factory->createOp();
    Thyra::initializePreconditionedOp<double>(*factory, a, Thyra::rightPrec(m), solver.ptr());
    solver->solve(Thyra::NOTRANS, *view(b), view(x).ptr());
  };
}

}  // namespace

Call callerFor(const Application& application, const Operators& operators) {
  if (application.way == Way::ConstructedOnEpetra) return epetraCaller(application, operators);
  if (application.way == Way::Factory || application.way == Way::Constructed) {
    return managerCaller<MV, OP>(application, operators.a, operators.preconditioner);
  }
  return stratimikosCaller(application, operators);
}

}  // namespace bench
