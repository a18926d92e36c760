// Xpetra's vectors with Belos::OperatorT and a MueLu hierarchy, as in MueLu's own drivers.
#include <BelosWeighted/Xpetra.hpp>
#include <MueLu_CreateXpetraPreconditioner.hpp>

#include <BelosMueLuAdapter.hpp>

#include "ModelProblem.hpp"

using namespace Example;
using Teuchos::RCP;
using Teuchos::rcp;

template <template <class, class, class, class> class Template>
using Of = Template<double, Map::local_ordinal_type, Map::global_ordinal_type, Map::node_type>;
using XpetraMV = Of<Xpetra::MultiVector>;
using XpetraOP = Belos::OperatorT<XpetraMV>;

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  BelosWeighted::replaceStockSolvers<double, XpetraMV, XpetraOP>();  // The one line.

  const auto matrix = convectionDiffusion(100, 10);
  const auto b = rightHandSide(matrix->getRangeMap());
  const auto x = rcp(new MV(matrix->getDomainMap(), 1));
  const RCP<Of<Xpetra::CrsMatrix>> wrapped = rcp(new Of<Xpetra::TpetraCrsMatrix>(matrix));
  const RCP<Of<Xpetra::Matrix>> A = rcp(new Of<Xpetra::CrsMatrixWrap>(wrapped));
  Teuchos::ParameterList multigrid;
  const auto hierarchy = MueLu::CreateXpetraPreconditioner(A, multigrid.set("verbosity", "none"));
  hierarchy->IsPreconditioner(true);

  const auto problem = rcp(new Belos::LinearProblem<double, XpetraMV, XpetraOP>(
      rcp(new Of<Belos::XpetraOp>(A)), Xpetra::toXpetra(x), Xpetra::toXpetra(b)));
  problem->setRightPrec(rcp(new Of<Belos::MueLuOp>(hierarchy)));
  problem->setProblem();
  const auto parameters = Teuchos::parameterList();
  parameters->set("Num Blocks", 40).set("Maximum Iterations", 100);
  const auto solver =
      Belos::SolverFactory<double, XpetraMV, XpetraOP>().create("GMRES", parameters);
  solver->setProblem(problem);
  const bool converged = solver->solve() == Belos::Converged;
  return check("Xpetra with MueLu", solver->getNumIters(), *matrix, *x, *b) && converged ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
