// Newton's method in NOX, through Stratimikos. The recycle space passes from each Newton step to
// the next by itself; to show what that saves, one run throws it away after every step.
#include <NOX.H>
#include <NOX_Thyra.H>
#include <BelosWeighted/Stratimikos.hpp>

#include "BratuModel.hpp"

using Example::BratuModel;

/// An unpreconditioned solver that searches 30 vectors a cycle, as ours does by default.
BratuModel::Factory makeFactory(const std::string& type, const std::string& solver) {
  const auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", type).set("Preconditioner Type", "None");
  auto& belos = list->sublist("Linear Solver Types").sublist(type).set("Solver Type", solver);
  auto& parameters = belos.sublist("Solver Types").sublist(solver);
  parameters.set("Maximum Iterations", 5000).set("Maximum Restarts", 500);
  if (type == "Belos") parameters.set("Num Blocks", 30);

  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::enableStratimikos(builder);
  builder.setParameterList(list);
  return builder.createLinearSolveStrategy("");
}

/// Solves F(u) = 0 from u = 0. Returns the total of linear iterations, or 0 if Newton failed.
int newton(const std::string& label, const BratuModel::Factory& factory, bool forget) {
  const auto model = Teuchos::rcp(new BratuModel(80, 5, 8, factory));
  const auto u = Thyra::createMember(model->get_x_space());
  u->assign(0.0);
  const auto group = Teuchos::rcp(new NOX::Thyra::Group(NOX::Thyra::Vector(u), model));
  const auto list = Teuchos::parameterList();
  list->sublist("Printing").set("Output Information", 0);
  auto& linear = list->sublist("Direction").sublist("Newton").sublist("Linear Solver");
  linear.set("Tolerance", 1e-6);
  const auto stop = Teuchos::rcp(new NOX::StatusTest::Combo(
      NOX::StatusTest::Combo::OR,
      Teuchos::rcp(new NOX::StatusTest::NormF(1e-10, NOX::StatusTest::NormF::Unscaled)),
      Teuchos::rcp(new NOX::StatusTest::MaxIters(20))));
  const auto solver = NOX::Solver::buildSolver(group, stop, list);

  while (solver->step() == NOX::StatusTest::Unconverged) {
    if (forget)
      BelosWeighted::getSolverManager(*group->getJacobian())->reset(Belos::RecycleSubspace);
  }

  const int iterations = linear.sublist("Output").get<int>("Cumulative Iteration Count");
  const double norm = group->getNormF();
  if (Tpetra::getDefaultComm()->getRank() == 0) {
    std::cout << label << ": " << solver->getNumIterations() << " Newton steps, " << iterations
              << " linear iterations, |F| = " << norm << '\n';
  }
  return solver->getStatus() == NOX::StatusTest::Converged ? iterations : 0;
}

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto weighted = makeFactory("Belos Weighted", "Weighted GCRODR");
  const int stock = newton("Stock GMRES(30)", makeFactory("Belos", "Pseudo Block GMRES"), false);
  const int forgetful = newton("Weighted GCRODR, space cleared", weighted, true);
  const int recycling = newton("Weighted GCRODR, space kept", weighted, false);
  return 0 < recycling && recycling < forgetful && recycling < stock ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
