// A program that knows nothing of BelosWeighted. Its argument says how it reaches Belos. It prints
// its own counts, for the summary to be held against.
#include <BelosSolverFactory.hpp>
#include <BelosTpetraAdapter.hpp>
#include <Stratimikos_DefaultLinearSolverBuilder.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_PreconditionerFactoryHelpers.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "HeatedPlate.hpp"

namespace {

using namespace Example;
using Teuchos::RCP;

struct CountedMatrix : Matrix {
  explicit CountedMatrix(const Matrix& a) : Matrix(a) {}
  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    ++applies;
    Matrix::apply(x, y, mode, alpha, beta);
  }
  static inline int applies = 0;
};

int solveByFactory(const HeatedPlate& plate) {
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(
      Teuchos::rcp(new CountedMatrix(*plate.A)), plate.change, plate.b));
  const int before = CountedMatrix::applies;
  problem->setProblem();
  CountedMatrix::applies = before;
  const auto solver =
      Belos::SolverFactory<double, MV, OP>().create("GMRES", Teuchos::parameterList());
  solver->setProblem(problem);
  solver->solve();
  return solver->getNumIters();
}

/// Asks the builder for the preconditioner, and makes a new solver for each solve.
struct ByBuilder {
  explicit ByBuilder(const std::string& solverType) {
    using Maker = Thyra::PreconditionerFactoryBase<double>;
    if (!builder.getValidParameters()->sublist("Preconditioner Types").isSublist("Ifpack2")) {
      builder.setPreconditioningStrategyFactory(
          Teuchos::abstractFactoryStd<Maker, Thyra::Ifpack2PreconditionerFactory<Matrix>>(),
          "Ifpack2");
    }
    const auto list = Teuchos::parameterList();
    list->set("Linear Solver Type", "Belos").set("Preconditioner Type", "Ifpack2");
    list->sublist("Preconditioner Types").sublist("Ifpack2").set("Prec Type", "RILUK");
    auto& belos =
        list->sublist("Linear Solver Types").sublist("Belos").set("Solver Type", solverType);
    belos.sublist("Solver Types").sublist(solverType).set("Convergence Tolerance", 1e-9);
    builder.setParameterList(list);
    maker = builder.createPreconditioningStrategy("");
    m = maker->createPrec();
  }

  int solve(const HeatedPlate& plate) const {
    const auto a = Thyra::createConstLinearOp(RCP<const OP>(plate.A));
    Thyra::initializePrec<double>(*maker, a, m.ptr());
    const auto factory = builder.createLinearSolveStrategy("");
    const auto solver = factory->createOp();
    Thyra::initializePreconditionedOp<double>(*factory, a, m, solver.ptr());
    const auto x = Thyra::createMultiVector(plate.change);
    return solver->solve(Thyra::NOTRANS, *Thyra::createMultiVector(plate.b), x.ptr())
        .extraParameters->get<int>("Belos/Iteration Count");
  }

  Stratimikos::DefaultLinearSolverBuilder builder;
  RCP<Thyra::PreconditionerFactoryBase<double>> maker;
  RCP<Thyra::PreconditionerBase<double>> m;
};

}  // namespace

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const std::string way = argc > 1 ? argv[1] : "nothing";
  if (way == "nothing") return 0;
  HeatedPlate plate(30);
  const ByBuilder stratimikos(way == "factory" ? "Block GMRES" : way);
  int iterations = 0;
  double worst = 0;
  for (int step = 0; step < 10; ++step) {
    plate.assemble(step);
    iterations += way == "factory" ? solveByFactory(plate) : stratimikos.solve(plate);
    worst = std::max(worst, relativeResidual(*plate.A, *plate.change, *plate.b));
  }
  if (Tpetra::getDefaultComm()->getRank() == 0) {
    std::cout << "Own count of iterations " << iterations << "\nOwn count of applies "
              << CountedMatrix::applies
              << "\nChildren preload: " << (std::getenv("LD_PRELOAD") ? "yes" : "no") << '\n';
  }
  return worst <= 1e-8 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
