// Stratimikos with an Ifpack2 preconditioner, set up from an XML file.
#include <BelosWeighted/Stratimikos.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "ModelProblem.hpp"

using namespace Example;

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::enableStratimikos(builder);  // The one line that your code needs.
  if (!builder.getValidParameters()->sublist("Preconditioner Types").isSublist("Ifpack2")) {
    builder.setPreconditioningStrategyFactory(  // Later releases of Trilinos have it built in.
        Teuchos::abstractFactoryStd<Thyra::PreconditionerFactoryBase<double>,
                                    Thyra::Ifpack2PreconditionerFactory<Matrix>>(),
        "Ifpack2");
  }
  builder.setParameterList(Teuchos::getParametersFromXmlFile(argc > 1 ? argv[1] : "ifpack2.xml"));
  const auto factory = builder.createLinearSolveStrategy("");

  const Teuchos::RCP<const OP> A = convectionDiffusion(100, 10);
  const auto b = rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));

  const auto solver = Thyra::linearOpWithSolve(*factory, Thyra::createConstLinearOp(A));
  const auto status = solver->solve(Thyra::NOTRANS, *Thyra::createMultiVector(b),
                                    Thyra::createMultiVector(x).ptr());

  const bool converged = status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED;
  const int iterations = status.extraParameters->get<int>("Iteration Count");
  return check("With Ifpack2", iterations, *A, *x, *b) && converged ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
