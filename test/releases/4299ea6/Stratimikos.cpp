// The linear solver type "Belos Weighted".
#include <BelosWeighted/Stratimikos.hpp>

#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Teuchos_YamlParameterListHelpers.hpp>
#include <Thyra_DefaultPreconditioner.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include <sstream>

#include "Support.hpp"

namespace Release {

using Criteria = Thyra::SolveCriteria<double>;
using Status = Thyra::SolveStatus<double>;

struct Trial {
  explicit Trial(const RCP<ParameterList>& list) {
    Stratimikos::DefaultLinearSolverBuilder builder;
    BelosWeighted::enableStratimikos(builder);
    BelosWeighted::enableStratimikos(builder);
    builder.setParameterList(list);
    factory = builder.createLinearSolveStrategy("");
    factory->setOStream(Teuchos::fancyOStream(Teuchos::rcpFromRef(log)));
    op = Thyra::linearOpWithSolve(*factory, Thyra::createConstLinearOp(A));
  }

  Status solve(const Criteria& criteria = {}, Thyra::EOpTransp mode = Thyra::NOTRANS) const {
    return op->solve(mode, *Thyra::createMultiVector(b), Thyra::createMultiVector(x).ptr(),
                     Teuchos::constPtr(criteria));
  }

  double residual() const { return relativeResidual(*A, *x, *b); }
  bool solves(double tolerance) const {
    return solve().solveStatus == Thyra::SOLVE_STATUS_CONVERGED && residual() <= slack * tolerance;
  }

  std::ostringstream log;
  RCP<const OP> A = convection();
  RCP<MV> b = rough();
  RCP<MV> x = rcp(new MV(b->getMap(), 1));
  RCP<Thyra::LinearOpWithSolveFactoryBase<double>> factory;
  RCP<Thyra::LinearOpWithSolveBase<double>> op;
};

/// It asks for a tolerance of 1e-10.
RCP<ParameterList> inputFile() {
  return Teuchos::getParametersFromXmlFile("stratimikos.xml");
}

ParameterList& ourSublist(ParameterList& list) {
  return list.sublist("Linear Solver Types").sublist("Belos Weighted");
}

void statusAndManager() {
  for (const auto& list : {inputFile(), Teuchos::getParametersFromYamlFile("stratimikos.yaml")}) {
    const Trial trial(list);
    const Status status = trial.solve();
    EXPECT(status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED && !status.message.empty());
    EXPECT(trial.residual() <= slack * 1e-10 && isNear(status.achievedTol, trial.residual()));
    const RCP<BelosWeighted::GmresSolMgr<double>> manager =
        BelosWeighted::getSolverManager(*trial.op);
    const ParameterList& extra = *status.extraParameters;
    EXPECT(manager->getNumIters() > 0);
    EXPECT(extra.get<int>("Iteration Count") == manager->getNumIters());
    EXPECT(extra.get<int>("Belos/Iteration Count") == manager->getNumIters());
    EXPECT(extra.get<double>("Belos/Achieved Tolerance") == status.achievedTol);
    EXPECT(extra.get<std::string>("Belos Weighted/Stop Reason") == "converged");

    Thyra::initializeOp(*trial.factory, Thyra::createConstLinearOp(trial.A), trial.op.ptr());
    EXPECT(BelosWeighted::getSolverManager(*trial.op).get() == manager.get());
    trial.x->putScalar(0);
    EXPECT(trial.solves(1e-10));
  }
}

void solverTypes() {
  for (const std::string name :
       {"Weighted GMRES", "Weighted GCRODR", "Pseudo Block GMRES", "Block GMRES", "GCRODR", ""}) {
    context = "Solver Type = " + name;
    const auto list = inputFile();
    ParameterList& ours = ourSublist(*list) = ParameterList();
    if (!name.empty()) ours.set("Solver Type", name);
    ParameterList& solver =
        ours.sublist("Solver Types").sublist(name.empty() ? "Pseudo Block GMRES" : name);
    solver.set("Convergence Tolerance", 1e-11);
    EXPECT(Trial(list).solves(1e-11));
  }
  const auto bare = inputFile();
  bare->remove("Linear Solver Types");
  EXPECT(Trial(bare).solves(1e-8));
}

void criteria() {
  for (const auto measure :
       {Thyra::SOLVE_MEASURE_ONE, Thyra::SOLVE_MEASURE_NORM_RHS,
        Thyra::SOLVE_MEASURE_NORM_INIT_RESIDUAL, Thyra::SOLVE_MEASURE_NORM_SOLUTION}) {
    context = Thyra::toString(measure);
    const Trial trial(inputFile());
    trial.x->putScalar(50);
    double scale = norm(residualOf(*trial.A, *trial.x, *trial.b));
    const Status status = trial.solve({{Thyra::SOLVE_MEASURE_NORM_RESIDUAL, measure}, 1e-6});
    if (measure == Thyra::SOLVE_MEASURE_ONE) scale = 1;
    if (measure == Thyra::SOLVE_MEASURE_NORM_RHS) scale = norm(*trial.b);
    if (measure == Thyra::SOLVE_MEASURE_NORM_SOLUTION) scale = norm(*trial.x);
    const double ratio = norm(residualOf(*trial.A, *trial.x, *trial.b)) / scale;
    EXPECT(status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED);
    EXPECT(ratio <= slack * 1e-6 && isNear(status.achievedTol, ratio));
  }
}

void iterationLimitOfOneSolve() {
  const Trial trial(inputFile());
  Criteria limited;
  limited.extraParameters = Teuchos::parameterList();
  limited.extraParameters->set("Maximum Iterations", 3);
  const Status status = trial.solve(limited);
  const ParameterList& extra = *status.extraParameters;
  EXPECT(status.solveStatus == Thyra::SOLVE_STATUS_UNCONVERGED);
  EXPECT(extra.get<int>("Iteration Count") <= 3);
  EXPECT(extra.get<std::string>("Belos Weighted/Stop Reason") == "maximum_iterations");
  EXPECT(trial.solves(1e-10));
}

void transposedSolve() {
  const Trial trial(inputFile());
  EXPECT(trial.op->solveSupports(Thyra::TRANS));
  EXPECT(trial.solve({}, Thyra::TRANS).solveStatus == Thyra::SOLVE_STATUS_CONVERGED);
  EXPECT(relativeResidual(*trial.A, *trial.x, *trial.b, Teuchos::TRANS) <= slack * 1e-10);
  EXPECT(BelosWeighted::getSolverManager(*trial.op, Thyra::TRANS)->getNumIters() > 0);
  EXPECT(BelosWeighted::getSolverManager(*trial.op, Thyra::NOTRANS)->getNumIters() == 0);
}

void preconditionerSides() {
  for (const bool isLeft : {false, true}) {
    const auto list = inputFile();
    ourSublist(*list).set("Left Preconditioner If Unspecified", isLeft);
    const Trial trial(list);
    Thyra::initializePreconditionedOp<double>(
        *trial.factory, Thyra::createConstLinearOp(trial.A),
        Thyra::unspecifiedPrec(Thyra::createConstLinearOp(diagonal(0.5, -0.002))), trial.op.ptr());
    EXPECT(trial.solves(1e-10));
    const auto& problem = BelosWeighted::getSolverManager(*trial.op)->getProblem();
    EXPECT(problem.isLeftPrec() == isLeft && problem.isRightPrec() != isLeft);
  }
}

void verbosityLevels() {
  for (const std::string level : {"none", "medium"}) {
    const auto list = inputFile();
    ourSublist(*list).sublist("VerboseObject").set("Verbosity Level", level);
    const Trial trial(list);
    EXPECT(trial.solves(1e-10));
    EXPECT(trial.log.str().empty() == (level == "none") || !isRoot());
  }
}

void weightsThroughTheManager() {
  const auto list = inputFile();
  ourSublist(*list).sublist("Solver Types").sublist("Weighted GCRODR").set("Weighting", "User");
  const Trial trial(list);
  BelosWeighted::getSolverManager(*trial.op)->setWeights(*rough(1, 2));
  EXPECT(trial.solves(1e-10));
}

}  // namespace Release

int main(int argc, char** argv) {
  using namespace Release;
  return run(argc, argv,
             {CHECK_NAMED(statusAndManager), CHECK_NAMED(solverTypes), CHECK_NAMED(criteria),
              CHECK_NAMED(iterationLimitOfOneSolve), CHECK_NAMED(transposedSolve),
              CHECK_NAMED(preconditionerSides), CHECK_NAMED(verbosityLevels),
              CHECK_NAMED(weightsThroughTheManager)});
}
