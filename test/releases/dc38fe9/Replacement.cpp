// replaceStockSolvers on Tpetra's types and in Stratimikos, sequences, and the new keys and fields.
// Every assertion stands before the next header, which might declare the name too.
#include <type_traits>

#include <BelosWeighted/solver/Sequences.hpp>
static_assert(std::is_void_v<decltype(BelosWeighted::clearSequences())>);

#include <BelosWeighted/solver/Registration.hpp>
static_assert(std::is_void_v<decltype(BelosWeighted::replaceStockSolvers<double>())>);
static_assert(std::is_void_v<decltype(BelosWeighted::useStockSolvers(true))>);

#include <BelosWeighted/Stratimikos.hpp>

#include <BelosSolverFactory_Tpetra.hpp>
#include <Teko_StratimikosFactory.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Teuchos_YamlParameterListHelpers.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_MultiVectorStdOps.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include <sstream>

#include "EveryType.hpp"
#include "TpetraObjects.hpp"

namespace Release {

struct OnTpetra {
  using MV = Tpetra::MultiVector<double>;
  using OP = Tpetra::Operator<double>;
  using Factory = Belos::SolverFactory<double, MV, OP>;

  static RCP<const OP> matrix(Entry entry) { return tpetraMatrix(entry); }
  static RCP<const OP> unitary() { return matrix(reflection); }
  static RCP<MV> vectors(Entry entry, int columns) { return tpetraVectors(entry, columns); }
};

using MV = OnTpetra::MV;
using OP = OnTpetra::OP;
using Trial = System<OnTpetra>;
using Manager = BelosWeighted::GmresSolMgr<double>;
using Builder = Stratimikos::DefaultLinearSolverBuilder;
using SolveFactory = RCP<Thyra::LinearOpWithSolveFactoryBase<double>>;

RCP<Trial::Solver> make(const std::string& name, const ParameterList& list = {}) {
  BelosWeighted::replaceStockSolvers<double>();
  return create<OnTpetra>(name, makeList(list));
}

void stockLists() {
  for (const std::string name : {"GMRES", "Block GMRES", "GCRODR"}) {
    context = name;
    const auto limited = make(name, ParameterList().set("Maximum Iterations", 4));
    EXPECT(Trial().solveWith(*limited) == Belos::Unconverged && limited->getNumIters() <= 4);
    ParameterList brief;
    brief.set("Num Blocks", 4).set("Maximum Restarts", 1);
    if (name == "GCRODR") brief.set("Num Recycled Blocks", 1);
    EXPECT(Trial().solveWith(*make(name, brief)) == Belos::Unconverged);

    EXPECT(Trial().isSolvedBy(*make(name, ParameterList().set("Num Block", 5).set("Owner", "me"))));
    EXPECT(Trial().isSolvedBy(*make(name, ParameterList().set("Orthogonalization", "IMGS"))));
    EXPECT(Trial(2).isSolvedBy(*make(name, ParameterList().set("Block Size", 2))));
    const Trial left;
    left.problem->setLeftPrec(OnTpetra::matrix(jacobi));
    EXPECT(left.isSolvedBy(
        *make(name, ParameterList().set("Explicit Residual Scaling", "Norm of RHS"))));
  }
}

template <class Value>
void expectKey(const std::string& key, std::initializer_list<Value> values) {
  for (const char* name : {"Weighted GMRES", "Weighted GCRODR", "GMRES"}) {
    for (const Value& value : values) {
      context = key + " in " + name;
      const auto solver = make(name, ParameterList().set(key, value));
      // An unknown key is accepted too, so solving alone would not show that this one is known.
      EXPECT(Manager().getValidParameters()->isType<Value>(key));
      const Trial trial(2);
      trial.problem->setRightPrec(OnTpetra::matrix(jacobi));
      EXPECT(trial.isSolvedBy(*solver));
    }
  }
}

void newKeys() {
  expectKey("Polynomial Degree", {-1, 0, 4});
  expectKey("Num Stored Solutions", {0, 4});
  expectKey("Block Size", {1, 2});
  expectKey<std::string>("Apply Cost", {"Auto", "Cheap", "Expensive"});
  expectKey<std::string>("Sequence Name", {"", "Pressure"});
  expectKey("Flexible GCRODR", {true});
  expectKey("Keep Hessenberg", {true});
  expectKey("Show Maximum Residual Norm Only", {true});
  EXPECT(Trial().isSolvedBy(*make("Weighted GCRODR", ParameterList().set("Solver Name", "mine"))));
}

void storedLists() {
  for (const char* file : {"current-gcrodr.xml", "current-replaced.xml", "valid-gcrodr.xml",
                           "valid-replaced.xml", "saved.xml", "saved-replaced.xml"}) {
    for (const char* name : {"Weighted GCRODR", "GMRES"}) {
      context = std::string(file) + " in " + name;
      const auto list = Teuchos::getParametersFromXmlFile(file);
      const double bound = list->get<double>("Convergence Tolerance");
      EXPECT(Trial().isSolvedBy(*create<OnTpetra>(name, list), bound));
    }
  }
}

/// Counts the columns that it is applied to.
struct CountingOperator : OP {
  RCP<const Map> getDomainMap() const override { return inner->getDomainMap(); }
  RCP<const Map> getRangeMap() const override { return inner->getRangeMap(); }
  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    applies += static_cast<long long>(x.getNumVectors());
    inner->apply(x, y, mode, alpha, beta);
  }

  RCP<const OP> inner = OnTpetra::matrix(jacobi);
  mutable long long applies = 0;
};

void reportFields() {
  const auto counter = rcp(new CountingOperator);
  const Trial trial(2);
  trial.problem->setRightPrec(counter);
  trial.problem->setProblem();
  counter->applies = 0;
  Manager solver(trial.problem, makeList(), Method::WeightedGcrodr);
  EXPECT(solver.solve() == Belos::Converged && trial.residual() <= slack * tolerance);
  const BelosWeighted::SolveReport report = solver.getReport();
  EXPECT(report.preconditionerApplies > 0 && report.preconditionerApplies == counter->applies);
  EXPECT(!report.wasShortOfMemory);
  const std::vector<std::string>& notes = report.notes;
  for (const std::string& note : notes) EXPECT(!note.empty());
}

double nearlyRough(int i, int j) {
  return rough(i, j) + 1e-6 * rough(i, j + 1);
}

/// The iterations of a new manager of the named sequence.
int iterationsIn(const std::string& sequence, Entry rightHandSide) {
  const auto solver =
      make("Weighted GCRODR",
           ParameterList().set("Sequence Name", sequence).set("Num Stored Solutions", 4));
  EXPECT(Trial(1, rightHandSide).isSolvedBy(*solver));
  return solver->getNumIters();
}

void namedSequences() {
  BelosWeighted::clearSequences();
  iterationsIn("Heat", rough);
  const int informed = iterationsIn("Heat", nearlyRough);
  EXPECT(informed < iterationsIn("Another", nearlyRough));
  BelosWeighted::clearSequences();
  EXPECT(informed < iterationsIn("Heat", nearlyRough));
}

RCP<ParameterList> inputFile(const std::string& solverType = "Pseudo Block GMRES") {
  auto list = Teuchos::getParametersFromXmlFile("stock.xml");
  list->sublist("Linear Solver Types").sublist("Belos").set("Solver Type", solverType);
  return list;
}

enum class Call { OnBuilder, OnFactory };

SolveFactory replacedFactory(Call call, const RCP<ParameterList>& list) {
  Builder builder;
  Teko::addTekoToStratimikosBuilder(builder);
  if (call == Call::OnBuilder) {
    BelosWeighted::replaceStockSolvers(builder);
    BelosWeighted::replaceStockSolvers(builder);
  }
  builder.setParameterList(list);
  SolveFactory factory = builder.createLinearSolveStrategy("");
  if (call == Call::OnFactory) factory = BelosWeighted::replaceStockSolvers(factory);
  return factory;
}

void expectSolvedBy(bool ours, const SolveFactory& factory) {
  const Trial trial;
  const auto op = Thyra::linearOpWithSolve(*factory, Thyra::createConstLinearOp(trial.A));
  const Thyra::SolveStatus<double> status =
      op->solve(Thyra::NOTRANS, *Thyra::createMultiVector(trial.b),
                Thyra::createMultiVector(trial.x).ptr(), Teuchos::null);
  EXPECT(status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED && namesOurs(status.message) == ours);
  EXPECT(trial.residual() <= slack * tolerance);
  const RCP<Manager> manager = BelosWeighted::getSolverManager(*op);
  EXPECT(manager.is_null() != ours);
  if (manager.is_null()) return;
  EXPECT(manager->getReport().reason == StopReason::Converged);
  EXPECT(isNear(status.achievedTol, trial.residual()));
  EXPECT(status.extraParameters->get<int>("Belos/Iteration Count") == manager->getNumIters());
}

void stratimikos() {
  for (const Call call : {Call::OnBuilder, Call::OnFactory}) {
    for (const char* type : {"Pseudo Block GMRES", "Block GMRES", "GCRODR"}) {
      context = std::string(type) + (call == Call::OnBuilder ? ", builder" : ", factory");
      const SolveFactory factory = replacedFactory(call, inputFile(type));
      expectSolvedBy(true, factory);
      BelosWeighted::useStockSolvers(true);
      expectSolvedBy(false, factory);
      BelosWeighted::useStockSolvers(false);
      expectSolvedBy(true, factory);
    }
  }
}

/// Only the inner solves print, each a line that names its manager.
void tekosInnerSolves() {
  for (const Call call : {Call::OnBuilder, Call::OnFactory}) {
    const auto log = rcp(new std::ostringstream);
    const auto previous = Teuchos::VerboseObjectBase::getDefaultOStream();
    Teuchos::VerboseObjectBase::setDefaultOStream(Teuchos::fancyOStream(log));
    const auto block = [](Entry entry) {
      return Thyra::createConstLinearOp(OnTpetra::matrix(entry));
    };
    const auto A =
        Thyra::block2x2(block(convection), block(jacobi), block(zero), block(convection));
    const auto b = Thyra::createMembers(A->range(), 1), x = Thyra::createMembers(A->domain(), 1);
    Thyra::assign(b.ptr(), 1.0);
    Thyra::assign(x.ptr(), 0.0);
    const auto factory = replacedFactory(call, Teuchos::getParametersFromYamlFile("teko.yaml"));
    const auto status =
        Thyra::linearOpWithSolve(*factory, A)->solve(Thyra::NOTRANS, *b, x.ptr(), Teuchos::null);
    Teuchos::VerboseObjectBase::setDefaultOStream(previous);
    EXPECT(status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED && namesOurs(status.message));
    EXPECT(namesOurs(log->str()) || Tpetra::getDefaultComm()->getRank() > 0);
    A->apply(Thyra::NOTRANS, *x, b.ptr(), -1, 1);
    EXPECT(b->col(0)->norm_2() <= slack * tolerance * std::sqrt(2.0 * order));
  }
}

/// For a run with BELOSWEIGHTED_USE_STOCK=1, which the program cannot undo.
void switchedBack() {
  BelosWeighted::useStockSolvers(false);
  for (const char* name : {"GMRES", "Block GMRES", "GCRODR", "Weighted GCRODR"}) {
    context = name;
    const auto solver = make(name, ParameterList().set("Sequence Name", "Heat"));
    EXPECT(Trial().isSolvedBy(*solver));
    EXPECT(namesOurs(solver->description()) == (context == "Weighted GCRODR"));
  }
  context = "Stratimikos";
  expectSolvedBy(false, replacedFactory(Call::OnBuilder, inputFile()));
  expectSolvedBy(false, replacedFactory(Call::OnFactory, inputFile()));
}

}  // namespace Release

int main(int argc, char** argv) {
  using namespace Release;
  if (argc > 1) return run<Tpetra::ScopeGuard>(argc, argv, {CHECK_NAMED(switchedBack)});
  return run<Tpetra::ScopeGuard>(
      argc, argv,
      {CHECK_NAMED(everyCheck<OnTpetra>), CHECK_NAMED(stockLists), CHECK_NAMED(newKeys),
       CHECK_NAMED(storedLists), CHECK_NAMED(reportFields), CHECK_NAMED(namedSequences),
       CHECK_NAMED(stratimikos), CHECK_NAMED(tekosInnerSolves)});
}
