#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>
#include <MatrixMarket_Tpetra.hpp>
#include <Tpetra_Core.hpp>

using Matrix = Tpetra::CrsMatrix<double>;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  if (argc != 3) throw std::invalid_argument("usage: solve MATRIX RESTART_LENGTH");
  const auto comm = Tpetra::getDefaultComm();
  const auto A = Tpetra::MatrixMarket::Reader<Matrix>::readSparseFile(argv[1], comm);
  const auto b = Teuchos::rcp(new MV(A->getRangeMap(), 1));
  b->putScalar(1);

  BelosWeighted::registerSolvers<double>();
  for (const std::string name : {"GMRES", "W-GMRES", "W-GMRES-DR"}) {
    const auto list = Teuchos::parameterList();
    list->set("Num Blocks", std::stoi(argv[2])).set("Convergence Tolerance", 1e-8);
    list->set("Maximum Iterations", 20000).set("Maximum Restarts", 20000);
    if (name == "W-GMRES-DR") list->set("Num Recycled Blocks", 2);
    const auto solver = Belos::SolverFactory<double, MV, OP>().create(name, list);

    const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
    const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
    problem->setProblem();
    solver->setProblem(problem);
    const bool converged = solver->solve() == Belos::Converged;

    MV r(*b, Teuchos::Copy);
    A->apply(*x, r, Teuchos::NO_TRANS, -1, 1);  // r = b - A x
    const double residual = r.getVector(0)->norm2() / b->getVector(0)->norm2();
    if (comm->getRank() == 0) {
      std::cout << name << (converged ? " converged" : " failed") << " after "
                << solver->getNumIters() << " iterations, residual " << residual << '\n';
    }
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
