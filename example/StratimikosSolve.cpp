// Stratimikos with the one line, and a list that names one of the paper's methods.
#include <BelosWeighted/Stratimikos.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "ModelProblem.hpp"

using namespace Example;
using Factory = Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>>;

static Factory fromOurBuilder(const std::string& path) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::replaceStockSolvers(builder);
  builder.setParameterList(Teuchos::getParametersFromXmlFile(path));
  return builder.createLinearSolveStrategy("");
}

/// Stands for a library that keeps its builder to itself.
static Factory fromSomeLibrary() {
  Stratimikos::DefaultLinearSolverBuilder builder;
  const auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", "Belos").set("Preconditioner Type", "None");
  builder.setParameterList(list);
  return builder.createLinearSolveStrategy("");
}

static bool solveWith(const Factory& factory) {
  const Teuchos::RCP<const OP> A = convectionDiffusion(50, 1);
  const auto b = rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
  const auto op = Thyra::linearOpWithSolve(*factory, Thyra::createConstLinearOp(A));
  op->solve(Thyra::NOTRANS, *Thyra::createMultiVector(b), Thyra::createMultiVector(x).ptr());
  const auto manager = BelosWeighted::getSolverManager(*op);
  return check(manager->description(), manager->getReport().iterations, *A, *x, *b);
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const bool first = solveWith(fromOurBuilder(argc > 1 ? argv[1] : "w-gmres-dr.xml"));
  const auto factory = BelosWeighted::replaceStockSolvers(fromSomeLibrary());
  return solveWith(factory) && first ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
