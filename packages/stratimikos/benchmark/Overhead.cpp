// What Stratimikos adds to a solve: CPU time for 60 iterations on the n x n Laplacian, called
// directly and through Stratimikos in turns, each from a new solver. Usage: [n [rounds]]
#include <BelosWeighted/Stratimikos.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include <algorithm>
#include <ctime>
#include <vector>

#include "ModelProblem.hpp"

namespace {

using namespace Example;
using Teuchos::RCP;

RCP<Teuchos::ParameterList> solverParameters() {
  auto list = Teuchos::parameterList();
  list->set("Maximum Iterations", 60);
  return list;
}

int solveDirectly(const RCP<const OP>& A, const RCP<MV>& x, const RCP<MV>& b) {
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  BelosWeighted::GmresSolMgr<double> solver(problem, solverParameters(),
                                            BelosWeighted::Method::WeightedGcrodr);
  solver.solve();
  return solver.getNumIters();
}

int solveThroughStratimikos(const RCP<const OP>& A, const RCP<MV>& x, const RCP<MV>& b) {
  const auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", "Belos Weighted").set("Preconditioner Type", "None");
  auto& ours = list->sublist("Linear Solver Types").sublist("Belos Weighted");
  ours.sublist("Solver Types").set("Weighted GCRODR", *solverParameters());
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::enableStratimikos(builder);
  builder.setParameterList(list);
  const auto solver = Thyra::linearOpWithSolve(*builder.createLinearSolveStrategy(""),
                                               Thyra::createConstLinearOp(A));
  const auto status = solver->solve(Thyra::NOTRANS, *Thyra::createMultiVector(b),
                                    Thyra::createMultiVector(x).ptr());
  return status.extraParameters->get<int>("Iteration Count");
}

struct Series {
  const char* name;
  decltype(&solveDirectly) solve;
  std::vector<double> seconds{};
  int iterations = 0;

  void run(const RCP<const OP>& A, const RCP<MV>& x, const RCP<MV>& b) {
    x->putScalar(0);
    const std::clock_t start = std::clock();
    iterations = solve(A, x, b);
    seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }

  /// Prints the series and returns its median.
  double report() {
    std::sort(seconds.begin(), seconds.end());
    const double median = seconds[seconds.size() / 2];
    std::cout << name << ": " << iterations << " iterations, median " << median << " s, range "
              << seconds.front() << " to " << seconds.back() << '\n';
    return median;
  }
};

}  // namespace

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const int n = argc > 1 ? std::stoi(argv[1]) : 1000;
  const int rounds = argc > 2 ? std::stoi(argv[2]) : 7;
  if (n < 1 || rounds < 1) throw std::invalid_argument("n and rounds must be positive");
  const auto A = convectionDiffusion(n, 0);
  const auto b = rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));

  Series direct{"direct", solveDirectly};
  Series thyra{"Stratimikos", solveThroughStratimikos};
  for (int round = 0; round < rounds; ++round) {
    (round % 2 == 0 ? direct : thyra).run(A, x, b);
    (round % 2 == 0 ? thyra : direct).run(A, x, b);
  }
  if (Tpetra::getDefaultComm()->getRank() == 0) {
    const double base = direct.report();
    const double ratio = thyra.report() / base;
    std::cout << "ratio of the medians: " << ratio << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "stratimikos-overhead [n [rounds]]: " << error.what() << '\n';
  return 2;
}
