// Constructed managers, defaults from outside, "Share Sequences" and "Preconditioner Reuse".
// Every assertion stands before the next header, which might declare the name too.
#include <type_traits>

#include <BelosWeighted/solver/Registration.hpp>
static_assert(std::is_void_v<decltype(BelosWeighted::setDefaults(Teuchos::ParameterList()))>);

#include <BelosWeighted/solver/SolveReport.hpp>
static_assert(std::is_same_v<decltype(BelosWeighted::SolveReport::setUp), BelosWeighted::SetUp>);
static_assert(std::is_same_v<decltype(BelosWeighted::SolveReport::advisesRebuild), bool>);

#include <BelosWeighted/solver/StockNamedManagers.hpp>
static_assert(std::is_class_v<BelosWeighted::GCRODRSolMgr<double, Tpetra::MultiVector<double>,
                                                          Tpetra::Operator<double>, true>>);

#include <BelosWeighted.hpp>
#include <BelosWeighted/Stratimikos.hpp>

#include <BelosSolverFactory_Tpetra.hpp>
#include <Stratimikos_MueLuHelpers.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>

#include "Support.hpp"

namespace Release {

using BelosWeighted::SetUp;
using MV = OnTpetra::MV;
using OP = OnTpetra::OP;
using Trial = System<OnTpetra>;
using Gmres = BelosWeighted::PseudoBlockGmresSolMgr<double, MV, OP>;

bool namesOurs(const Teuchos::Describable& solver) {
  return solver.description().find("BelosWeighted") != std::string::npos;
}

template <class Types, class Manager>
void constructedManager() {
  for (const bool isStock : {false, true}) {
    BelosWeighted::useStockSolvers(isStock);
    const System<Types> system;
    Manager solver(system.problem, makeList(ParameterList().set("Apply Cost", "Cheap")));
    EXPECT(solver.solve() == Belos::Converged && system.isSolved());
    EXPECT(namesOurs(solver) != isStock && &solver.getProblem() == system.problem.get());
    EXPECT(solver.getNumIters() > 0 && solver.achievedTol() <= tolerance);
    EXPECT(!solver.isLOADetected() && !solver.getTimers()[0].is_null());
    EXPECT(solver.getValidParameters()->isParameter("Num Blocks"));
    EXPECT(isStock || solver.getReport().reason == BelosWeighted::StopReason::Converged);
    solver.reset(Belos::Problem);

    Manager bare;
    bare.setParameters(makeList());
    EXPECT(System<Types>().isSolvedBy(bare));
    EXPECT(dynamic_cast<Manager*>(bare.clone().get()) != nullptr);
  }
  BelosWeighted::useStockSolvers(false);
  EXPECT(throws<std::invalid_argument>([] { const Manager solver(Teuchos::null, makeList()); }));
}

/// `solve` returns the iterations of a new solver, always on the same system.
template <class Solve>
void expectSharing(const Solve& solve) {
  BelosWeighted::clearSequences();
  const int first = solve();
  EXPECT(solve() < first / 2);
  BelosWeighted::clearSequences();
  EXPECT(solve() == first);
  BelosWeighted::clearSequences();
}

template <class Types>
void everyManager(const char* name) {
  using Vectors = typename Types::MV;
  using Operator = typename Types::OP;
  using Block = BelosWeighted::BlockGmresSolMgr<double, Vectors, Operator>;
  context = name;
  constructedManager<Types, BelosWeighted::PseudoBlockGmresSolMgr<double, Vectors, Operator>>();
  constructedManager<Types, Block>();
  constructedManager<Types, BelosWeighted::GCRODRSolMgr<double, Vectors, Operator>>();
  expectSharing([] {
    const System<Types> system;
    Block solver(system.problem, makeList(ParameterList().set("Share Sequences", true)));
    EXPECT(system.isSolvedBy(solver));
    return solver.getNumIters();
  });
}

void residualTest() {
  const Trial trial;
  Gmres solver(trial.problem, makeList());
  EXPECT(trial.isSolvedBy(solver));
  const auto* test = solver.getResidualStatusTest();
  EXPECT(test != nullptr && test->getStatus() == Belos::Passed);
  EXPECT(test != nullptr && test->getTestValue()->at(0) <= tolerance);
}

void newKeys() {
  BelosWeighted::replaceStockSolvers<double>();
  const auto valid = BelosWeighted::GmresSolMgr<double>().getValidParameters();
  EXPECT(!valid->get<bool>("Share Sequences") && valid->isType<double>("Setup Cost"));
  EXPECT(valid->get<std::string>("Preconditioner Reuse") == "None");
  for (const char* name : {"Weighted GMRES", "Weighted GCRODR", "GMRES", "GCRODR"}) {
    for (const char* file : {"defaults.xml", "current.xml", "valid.xml"}) {
      context = std::string(file) + " in " + name;
      const auto list = makeList(*Teuchos::getParametersFromXmlFile(file));
      EXPECT(Trial().isSolvedBy(*Belos::SolverFactory<double, MV, OP>().create(name, list)));
    }
  }
  BelosWeighted::clearSequences();
}

/// The report of a solve by a new manager with these keys.
BelosWeighted::SolveReport reportWith(const ParameterList& keys = {}) {
  const Trial trial;
  Gmres solver(trial.problem, makeList(keys));
  EXPECT(trial.isSolvedBy(solver));
  return solver.getReport();
}

bool hasApplied(const BelosWeighted::SolveReport& report, const std::string& key) {
  return std::count(report.appliedDefaults.begin(), report.appliedDefaults.end(), key) == 1;
}

void defaultsFromCode() {
  context = "setDefaults";
  BelosWeighted::setDefaults(ParameterList().set("Record History", true));
  EXPECT(reportWith().history.size() == 1 && hasApplied(reportWith(), "Record History"));
  const auto overruled = reportWith(ParameterList().set("Record History", false));
  EXPECT(overruled.history.empty() && overruled.appliedDefaults.empty());
  EXPECT(throws<std::exception>(
      [] { BelosWeighted::setDefaults(ParameterList().set("Record History", "often")); }));
  EXPECT(hasApplied(reportWith(), "Record History"));
  BelosWeighted::setDefaults({});
  EXPECT(reportWith().history.empty() && reportWith().appliedDefaults.empty());
}

/// An application with one Stratimikos operator.
struct Application {
  Application(const std::string& solverType, const std::string& preconditioner,
              const ParameterList& keys) {
    const std::string name = solverType == "Belos" ? "Pseudo Block GMRES" : "Weighted GCRODR";
    const auto deck = Teuchos::parameterList();
    deck->set("Linear Solver Type", solverType).set("Preconditioner Type", preconditioner);
    auto& belos = deck->sublist("Linear Solver Types").sublist(solverType).set("Solver Type", name);
    belos.sublist("Solver Types").sublist(name).setParameters(*makeList(keys));
    auto& types = deck->sublist("Preconditioner Types");
    types.sublist("MueLu").set("verbosity", "none").set("coarse: max size", 100);
    types.sublist("Ifpack2").set("Prec Type", "RILUK").sublist("Ifpack2 Settings");

    Stratimikos::DefaultLinearSolverBuilder builder;
    BelosWeighted::enableStratimikos(builder);
    BelosWeighted::replaceStockSolvers(builder);
    Stratimikos::enableMueLu(builder);
    if (!builder.getValidParameters()->sublist("Preconditioner Types").isSublist("Ifpack2")) {
      builder.setPreconditioningStrategyFactory(
          Teuchos::abstractFactoryStd<Thyra::PreconditionerFactoryBase<double>,
                                      Thyra::Ifpack2PreconditionerFactory<Matrix>>(),
          "Ifpack2");
    }
    builder.setParameterList(deck);
    factory = builder.createLinearSolveStrategy("");
    solver = factory->createOp();
  }

  /// Returns the extra parameters of the status.
  ParameterList solve(double diagonal) const {
    const System<OnThyra> system(diagonal);
    Thyra::initializeOp(*factory, system.A, solver.ptr());
    const auto status = solver->solve(Thyra::NOTRANS, *system.b, system.x.ptr());
    EXPECT(status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED && system.isSolved());
    return *status.extraParameters;
  }

  SetUp setUp() const { return BelosWeighted::getSolverManager(*solver)->getReport().setUp; }

  RCP<Thyra::LinearOpWithSolveFactoryBase<double>> factory;
  RCP<Thyra::LinearOpWithSolveBase<double>> solver;
};

void expectReuse(const Application& application) {
  for (int step = 0; step < 6; ++step) {
    const ParameterList status = application.solve(2.2 + 0.01 * step);
    EXPECT(step == 0 ? application.setUp() == SetUp::Built : application.setUp() != SetUp::ByHost);
    EXPECT(status.get<std::string>("Belos Weighted/Setup") == toString(application.setUp()));
  }
}

void preconditionerReuse() {
  EXPECT(toString(SetUp::Built) == "Built" && toString(SetUp::Refreshed) == "Refreshed");
  EXPECT(toString(SetUp::Kept) == "Kept" && toString(SetUp::Rebuilt) == "Rebuilt");
  ParameterList keys;
  keys.set("Preconditioner Reuse", "Auto").set("Setup Cost", 30.0);
  for (const std::string type : {"Belos", "Belos Weighted"}) {
    for (const char* preconditioner : {"MueLu", "Ifpack2"}) {
      context = type + " with " + preconditioner;
      expectReuse(Application(type, preconditioner, keys));
      const Application plain(type, preconditioner, {});
      EXPECT(!plain.solve(2.2).isParameter("Belos Weighted/Setup"));
      EXPECT(plain.setUp() == SetUp::ByHost);
    }
    expectSharing([&] {
      const Application application(type, "None", ParameterList().set("Share Sequences", true));
      return application.solve(2.2).get<int>("Iteration Count");
    });
  }
}

/// The preconditioner is the application's own, and each system takes more steps than the last.
void rebuildAdvice() {
  for (const std::string reuse : {"None", "Auto"}) {
    context = "advice under " + reuse;
    Gmres solver;
    solver.setParameters(
        makeList(ParameterList().set("Preconditioner Reuse", reuse).set("Setup Cost", 2.0)));
    bool wasAdvised = false;
    for (const double diagonal : {20.0, 4.0, 2.5, 2.2}) {
      const Trial trial(diagonal);
      trial.problem->setRightPrec(OnTpetra::matrix(100));
      EXPECT(trial.isSolvedBy(solver) && solver.getReport().setUp == SetUp::ByHost);
      wasAdvised = wasAdvised || solver.getReport().advisesRebuild;
    }
    EXPECT(wasAdvised == (reuse == "Auto"));
  }
}

void defaultsFromFile() {
  context = "BELOSWEIGHTED_DEFAULTS";
  BelosWeighted::setDefaults(ParameterList().set("Record History", false));
  const auto report = reportWith();
  EXPECT(report.history.size() == 1 && hasApplied(report, "Share Sequences"));
  EXPECT(reportWith(ParameterList().set("Record History", false)).history.empty());
  expectSharing([] { return reportWith().iterations; });
  expectReuse(Application("Belos", "MueLu", {}));
}

void everythingElse() {
  everyManager<OnTpetra>("Tpetra");
  everyManager<OnEpetra>("Epetra");
  everyManager<OnXpetra>("Xpetra");
  everyManager<OnThyra>("Thyra");
  residualTest();
  newKeys();
  defaultsFromCode();
  preconditionerReuse();
  rebuildAdvice();
}

}  // namespace Release

int main(int argc, char** argv) try {
  using namespace Release;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const std::string mode = argc > 1 ? argv[1] : "";
  if (mode == "file") defaultsFromFile();
  if (mode == "missing") EXPECT(throws<std::invalid_argument>([] { reportWith(); }));
  if (mode.empty()) everythingElse();
  return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "FAILED (" << Release::context << "): " << error.what() << '\n';
  return 1;
} catch (...) {  // Epetra throws its error codes.
  std::cerr << "FAILED (" << Release::context << ") with an error code\n";
  return 1;
}
