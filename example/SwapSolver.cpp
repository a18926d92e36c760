// Belos::SolverFactory with the solver's name in an XML file. stock.xml and weighted.xml differ in
// that name alone.
#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>

#include "ModelProblem.hpp"

using namespace Example;

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  BelosWeighted::registerSolvers<double>();  // The one line that your code needs.

  const auto input = Teuchos::getParametersFromXmlFile(argc > 1 ? argv[1] : "weighted.xml");
  const auto name = input->get<std::string>("Solver");
  const auto solver =
      Belos::SolverFactory<double, MV, OP>().create(name, Teuchos::sublist(input, "Parameters"));

  const auto A = convectionDiffusion(50, 1);
  const auto b = rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  solver->setProblem(problem);

  const bool converged = solver->solve() == Belos::Converged;
  return check(name, solver->getNumIters(), *A, *x, *b) && converged ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
