// Each solver name with a typical list, on one system. The last is a stock name, after the one
// line.
#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

#include "ModelProblem.hpp"

using namespace Example;
using Solver = Teuchos::RCP<Belos::SolverManager<double, MV, OP>>;
using Factory = Belos::SolverFactory<double, MV, OP>;

static Solver wGmres(Factory& factory) {
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 20);     // m
  list->set("Weight Power", 1.0);  // p
  return factory.create("W-GMRES", list);
}

static Solver wGmresDr(Factory& factory) {
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 20);          // m, which includes k
  list->set("Num Recycled Blocks", 5);  // k
  return factory.create("W-GMRES-DR", list);
}

static Solver wGmresDct(Factory& factory) {
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 20);  // m
  return factory.create("W-GMRES-DCT", list);
}

static Solver weightedGmres(Factory& factory) {
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 10);
  list->set("Weighting", "Auto").set("Transform", "Auto");
  return factory.create("Weighted GMRES", list);
}

static Solver weightedGcrodr(Factory& factory) {
  const auto list = Teuchos::parameterList();
  list->set("Convergence Tolerance", 1e-8);
  list->set("Independent Solves", true);
  return factory.create("Weighted GCRODR", list);
}

static Solver replacedGmres(Factory& factory) {
  BelosWeighted::replaceStockSolvers<double>();
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 200).set("Maximum Iterations", 500);
  return factory.create("GMRES", list);
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  BelosWeighted::registerSolvers<double>();
  Factory factory;
  const auto A = convectionDiffusion(50, 1);
  const auto b = rightHandSide(A->getRangeMap());
  bool passed = true;
  for (const auto make :
       {wGmres, wGmresDr, wGmresDct, weightedGmres, weightedGcrodr, replacedGmres}) {
    const Solver solver = make(factory);
    const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
    const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
    problem->setProblem();
    solver->setProblem(problem);
    if (solver->solve() != Belos::Converged) {
      const auto& ours = dynamic_cast<const BelosWeighted::GmresSolMgr<double>&>(*solver);
      std::cerr << explain(ours.getReport().reason) << '\n';
      passed = false;
    }
    passed &= check(solver->description(), solver->getNumIters(), *A, *x, *b);
  }
  return passed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
