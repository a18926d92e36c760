// Newton's method in NOX with MueLu, for a rising parameter. The one line is all that it has of
// BelosWeighted. Run it with BELOSWEIGHTED_SUMMARY=1, and then with the key that the summary
// suggests.
#include <NOX.H>
#include <NOX_Thyra.H>
#include <BelosWeighted/Stratimikos.hpp>
#include <Stratimikos_MueLuHelpers.hpp>

#include "BratuModel.hpp"

using Example::BratuModel;

static BratuModel::Factory makeFactory() {
  Stratimikos::DefaultLinearSolverBuilder builder;
  Stratimikos::enableMueLu(builder);
  BelosWeighted::replaceStockSolvers(builder);
  const auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", "Belos").set("Preconditioner Type", "MueLu");
  list->sublist("Preconditioner Types").sublist("MueLu").set("verbosity", "none");
  builder.setParameterList(list);
  return builder.createLinearSolveStrategy("");
}

/// Solves F(u) = 0 from this u. Returns the Newton steps, or 0 if they failed.
static int newton(const Teuchos::RCP<BratuModel>& model, NOX::Thyra::Vector& u) {
  const auto group = Teuchos::rcp(new NOX::Thyra::Group(u, model));
  const auto list = Teuchos::parameterList();
  list->sublist("Printing").set("Output Information", 0);
  list->sublist("Direction").sublist("Newton").sublist("Linear Solver").set("Tolerance", 1e-6);
  const auto stop = Teuchos::rcp(new NOX::StatusTest::Combo(
      NOX::StatusTest::Combo::OR,
      Teuchos::rcp(new NOX::StatusTest::NormF(1e-10, NOX::StatusTest::NormF::Unscaled)),
      Teuchos::rcp(new NOX::StatusTest::MaxIters(20))));
  const auto solver = NOX::Solver::buildSolver(group, stop, list);
  if (solver->solve() != NOX::StatusTest::Converged) return 0;
  u = solver->getSolutionGroup().getX();
  return solver->getNumIterations();
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto factory = makeFactory();
  const auto modelAt = [&](double lambda) {
    return Teuchos::rcp(new BratuModel(120, 5, lambda, factory));
  };
  NOX::Thyra::Vector u(Thyra::createMember(modelAt(0)->get_x_space()));
  u.init(0);
  int steps = 0;
  for (int lambda = 1; lambda <= 8; ++lambda) {
    const int more = newton(modelAt(lambda), u);
    if (more == 0) return 1;
    steps += more;
  }
  const double norm = u.norm();
  if (Tpetra::getDefaultComm()->getRank() == 0)
    std::cout << steps << " Newton steps; |u| = " << std::setprecision(10) << norm << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
