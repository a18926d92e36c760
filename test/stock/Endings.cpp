// Two ways for an application to end, which need a process of their own. Each prints what it has
// seen.
#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

#include "support/System.hpp"

namespace {

using MV = tests::MultiVector<double>;
using OP = tests::Operator<double>;

bool solve(const tests::FunctionOperator<>::Function& preconditioner) {
  const auto map = tests::uniformMap(400);
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(
      tests::distribute(tests::grid(20, 1), map), Teuchos::rcp(new MV(map, 1)),
      tests::scatter<double>(map, {tests::randomVector(400)})));
  problem->setRightPrec(Teuchos::rcp(new tests::FunctionOperator<>(map, preconditioner)));
  problem->setProblem();
  const auto list = Teuchos::parameterList();
  list->set("Sequence Name", "left alive");
  BelosWeighted::replaceStockSolvers<double>();
  const auto solver = Belos::SolverFactory<double, MV, OP>().create("GMRES", list);
  solver->setProblem(problem);
  return solver->solve() == Belos::Converged;
}

void throwBeforeCollective() {
  int calls = 0;
  try {
    solve([&](const MV& x, MV& y) {
      if (++calls == 5 && x.getMap()->getComm()->getRank() == 1) throw std::range_error("mine");
      y.assign(x);
      MPI_Barrier(MPI_COMM_WORLD);
    });
  } catch (const std::range_error&) {
    std::cout << "The application has its exception." << std::endl;
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const bool throws = argc > 1 && std::string(argv[1]) == "throw";
  MPI_Init(&argc, &argv);
  Kokkos::initialize(argc, argv);
  if (throws) throwBeforeCollective();
  const bool hasConverged = solve([](const MV& x, MV& y) { y.assign(x); });
  MPI_Finalize();
  Kokkos::finalize();
  if (hasConverged) std::cout << "The application has ended." << std::endl;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
