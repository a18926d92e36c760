// The type "Belos" after replaceStockSolvers, beside the stock one.
#include <Teuchos_TimeMonitor.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_DefaultDiagonalLinearOp.hpp>
#include <Thyra_DefaultSpmdVectorSpace.hpp>
#include <Thyra_LinearOpScalarProd.hpp>

#include <map>

#include "Support.hpp"

namespace StratimikosTest {

const std::vector<std::string> replacedTypes = {"Pseudo Block GMRES", "Block GMRES", "GCRODR"};

Factory belosFactory(bool isReplaced, const RCP<ParameterList>& list) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  builder.setParameterList(Teuchos::parameterList(*list));
  if (isReplaced) BelosWeighted::replaceStockSolvers(builder);
  EXPECT_EQ(builder.getLinearSolveStrategyName(), "Belos");
  return builder.createLinearSolveStrategy("");
}

bool isOurs(const Solver& solver) {
  return !BelosWeighted::getSolverManager(solver).is_null();
}

TEST(Replacement, RunsOurMethodOnAnUneditedList) {
  const System system;
  const int direct = system.solveDirectly(BelosWeighted::Method::WeightedGcrodr);
  for (const std::string& type : replacedTypes) {
    // Without sublists, Stratimikos fills in all of stock's defaults.
    const auto bare = stockList(type);
    belosSublist(bare).remove("Solver Types");
    for (const auto& list : {stockList(type), bare}) {
      const auto solver = Thyra::linearOpWithSolve(*belosFactory(true, list), system.A);
      const Status status = system.solveFromZero(*solver);
      EXPECT_TRUE(converged(status));
      EXPECT_EQ(iterations(status), direct) << type;
      EXPECT_LE(system.residual(), 1e-8);
      const auto& problem = BelosWeighted::getSolverManager(*solver)->getProblem();
      EXPECT_EQ(problem.getOperator().get(), system.matrix.get());
    }
  }
}

TEST(Replacement, TheStatusAndTheLogNameANan) {
  const System system;
  const auto factory =
      belosFactory(true, stockList("Block GMRES", ParameterList().set("Verbosity", 1)));
  const auto text = Teuchos::rcp(new std::ostringstream);
  factory->setOStream(Teuchos::fancyOStream(text));
  factory->setVerbLevel(Teuchos::VERB_LOW);
  const auto inversePivots = Thyra::createMember(system.A->range());
  inversePivots->assign(1.0);
  Thyra::set_ele(3, std::numeric_limits<double>::infinity(), inversePivots.ptr());
  const auto solver = factory->createOp();
  Thyra::initializePreconditionedOp<double>(
      *factory, system.A, Thyra::rightPrec<double>(Thyra::diagonal(inversePivots)), solver.ptr());
  const Status status = system.solveFromZero(*solver);
  EXPECT_FALSE(converged(status));
  EXPECT_NE(status.message.find("NaN"), std::string::npos) << status.message;
  if (Tpetra::getDefaultComm()->getRank() > 0) return;
  EXPECT_NE(text->str().find("NaN"), std::string::npos) << text->str();
}

TEST(Replacement, LeavesOtherSolversStock) {
  const System system(24, 0);
  const auto solver =
      Thyra::linearOpWithSolve(*belosFactory(true, stockList("Pseudo Block CG")), system.A);
  EXPECT_FALSE(isOurs(*solver));
  expectSolves(*solver, system.A);
}

TEST(Replacement, PrintsStocksLogAndCountsItsTimer) {
  const System system;
  ParameterList keys;
  keys.set("Verbosity", 33).set("Output Style", 1).set("Output Frequency", 1);
  keys.set("Maximum Iterations", 8);
  for (const auto level : {Teuchos::VERB_DEFAULT, Teuchos::VERB_LOW}) {
    const auto log = [&](bool isReplaced) {
      const auto factory = belosFactory(isReplaced, stockList("Block GMRES", keys));
      const auto text = Teuchos::rcp(new std::ostringstream);
      factory->setOStream(Teuchos::fancyOStream(text));
      factory->setVerbLevel(level);
      system.solveFromZero(*Thyra::linearOpWithSolve(*factory, system.A));
      return text->str();
    };
    EXPECT_EQ(log(true), log(false));
    const bool prints = level == Teuchos::VERB_LOW && Tpetra::getDefaultComm()->getRank() == 0;
    EXPECT_EQ(log(true).find("Iter 8") != std::string::npos, prints);
  }
  const auto timer = Teuchos::TimeMonitor::lookupCounter("Stratimikos: BelosLOWS");
  const int before = timer->numCalls();
  system.solveFromZero(*Thyra::linearOpWithSolve(*belosFactory(true, stockList()), system.A));
  system.solveFromZero(*Thyra::linearOpWithSolve(*makeFactory(), system.A));
  EXPECT_EQ(timer->numCalls(), before + 2);
}

/// Stock takes criteria that no scaling expresses only if they have a functional.
class TwoNorm : public Thyra::ReductionFunctional<double> {
  double reduceImpl(const Thyra::VectorBase<double>& v) const override { return v.norm_2(); }
  bool isCompatibleImpl(const Thyra::VectorBase<double>&) const override { return true; }
};

TEST(Replacement, ASublistWithoutAToleranceMeansWhatItDoesToStock) {
  const System system;
  const auto list = stockList();
  belosSublist(list)
      .sublist("Solver Types")
      .sublist("Pseudo Block GMRES")
      .remove("Convergence Tolerance");
  std::vector<bool> verdicts;
  for (const bool isReplaced : {false, true}) {
    const auto solver = Thyra::linearOpWithSolve(*belosFactory(isReplaced, list), system.A);
    const Status status = system.solveFromZero(*solver);
    verdicts.push_back(converged(status));
    EXPECT_LE(system.residual(), 1e-8);
  }
  EXPECT_EQ(verdicts[1], verdicts[0]);
}

TEST(Replacement, MeetsSolveCriteria) {
  const System system;
  for (const auto measure : {Thyra::SOLVE_MEASURE_NORM_RHS, Thyra::SOLVE_MEASURE_NORM_SOLUTION}) {
    const auto solver = Thyra::linearOpWithSolve(*belosFactory(true, stockList()), system.A);
    system.x->assign(0.0);
    Thyra::SolveCriteria<double> criteria({Thyra::SOLVE_MEASURE_NORM_RESIDUAL, measure}, 1e-5);
    criteria.numeratorReductionFunc = Teuchos::rcp(new TwoNorm);
    const Status status = system.solve(*solver, criteria);
    const auto& scale = measure == Thyra::SOLVE_MEASURE_NORM_RHS ? system.b : system.x;
    const double ratio = system.residual() * system.b->col(0)->norm_2() / scale->col(0)->norm_2();
    EXPECT_TRUE(converged(status));
    EXPECT_NEAR(ratio, 0.55e-5, 0.45e-5);
    EXPECT_NEAR(status.achievedTol, ratio, 1e-12);
    expectSolves(*solver, system.A);
  }
}

TEST(Replacement, KeepsWhatItLearntAcrossInitialisations) {
  const System system;
  const auto factory = belosFactory(true, stockList());
  const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
  const int first = iterations(system.solveFromZero(*solver));
  Thyra::uninitializeOp<double>(*factory, solver.ptr());
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  EXPECT_LT(iterations(system.solveFromZero(*solver)), first / 4);
  EXPECT_LE(system.residual(), 1e-8);
}

TEST(Replacement, TakesOurKeysAndHidesThemAfterTheSwitchBack) {
  const System system;
  const auto list = stockList("Pseudo Block GMRES", ParameterList().set("Sequence Name", "steps"));
  const auto factory = belosFactory(true, list);
  const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
  const int first = iterations(system.solveFromZero(*solver));
  const int stock = iterations(
      system.solveFromZero(*Thyra::linearOpWithSolve(*belosFactory(false, list), system.A)));
  BelosWeighted::useStockSolvers(true);
  for (int initialisation = 0; initialisation < 2; ++initialisation) {
    Thyra::initializeOp(*factory, system.A, solver.ptr());
    EXPECT_FALSE(isOurs(*solver));
    EXPECT_EQ(iterations(system.solveFromZero(*solver)), stock);
  }
  BelosWeighted::useStockSolvers(false);
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  EXPECT_LT(iterations(system.solveFromZero(*solver)), first / 4);
  EXPECT_LE(system.residual(), 1e-8);
  BelosWeighted::clearSequences();
}

TEST(Replacement, FallsBackToStockOnASpaceWithItsOwnScalarProduct) {
  const auto space = Thyra::defaultSpmdVectorSpace<double>(40);
  const auto entries = Thyra::createMember<double>(space);
  Thyra::randomize(1.0, 2.0, entries.ptr());
  const ThyraOp A = Thyra::diagonal(entries);
  const auto factory = belosFactory(true, stockList());
  const auto solver = Thyra::linearOpWithSolve(*factory, A);
  EXPECT_TRUE(isOurs(*solver));
  expectSolves(*solver, A);

  const auto ones = Thyra::createMember<double>(Thyra::defaultSpmdVectorSpace<double>(40));
  ones->assign(1.0);
  space->setScalarProd(Teuchos::rcp(new Thyra::LinearOpScalarProd<double>(Thyra::diagonal(ones))));
  Thyra::initializeOp(*factory, A, solver.ptr());
  EXPECT_FALSE(isOurs(*solver));
  expectSolves(*solver, A);
}

/// Records how many columns each apply gets.
class WidthRecorder : public OP {
 public:
  explicit WidthRecorder(const RCP<const OP>& op) : op_(op) {}
  RCP<const Map> getDomainMap() const override { return op_->getDomainMap(); }
  RCP<const Map> getRangeMap() const override { return op_->getRangeMap(); }
  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    ++applies[x.getNumVectors()];
    op_->apply(x, y, mode, alpha, beta);
  }

  mutable std::map<size_t, int> applies;

 private:
  RCP<const OP> op_;
};

TEST(Replacement, ColumnsReachAThyraOperatorTogetherAsTheyDropOut) {
  const auto recorder = Teuchos::rcp(new WidthRecorder(convectionDiffusion(12, 5, 4)));
  ParameterList keys;
  keys.set("Implicit Residual Scaling", "None").set("Block Size", 4);
  const ThyraOp block = wrap(recorder);
  for (const ThyraOp& A : {ThyraOp(Thyra::scale(2.0, block)),
                           ThyraOp(Thyra::block2x2<double>(block, {}, {}, block))}) {
    const auto b = Thyra::createMembers(A->range(), 4);
    Thyra::randomize(-1.0, 1.0, b.ptr());
    for (int j = 0; j < 4; ++j) b->col(j)->scale(std::pow(0.03, j));
    std::vector<int> counts;
    for (const bool isReplaced : {false, true}) {
      const auto factory = belosFactory(isReplaced, stockList("Pseudo Block GMRES", keys));
      const auto x = Thyra::createMembers(A->domain(), 4);
      x->assign(0.0);
      recorder->applies.clear();
      counts.push_back(
          iterations(Thyra::linearOpWithSolve(*factory, A)->solve(Thyra::NOTRANS, *b, x.ptr())));
      for (const size_t width : {2, 3, 4}) EXPECT_GT(recorder->applies[width], 0) << width;
      for (int j = 0; j < 4; ++j) {
        EXPECT_LE(relativeResidual(A, *x->col(j), *b->col(j)) * b->col(j)->norm_2(), 1e-8);
      }
    }
    EXPECT_EQ(counts[1], counts[0]);
  }
}

TEST(Replacement, GcrodrUnderATightLimitTakesStocksStepsAndStillHasAReport) {
  const System system;
  const auto keys =
      ParameterList().set("Maximum Iterations", 100).set("Convergence Tolerance", 1e-4);
  const auto stock =
      Thyra::linearOpWithSolve(*belosFactory(false, stockList("GCRODR", keys)), system.A);
  const auto ours =
      Thyra::linearOpWithSolve(*belosFactory(true, stockList("GCRODR", keys)), system.A);
  for (int solve = 0; solve < 3; ++solve) {
    const int steps = iterations(system.solveFromZero(*stock));
    EXPECT_EQ(iterations(system.solveFromZero(*ours)), steps);
    EXPECT_LE(system.residual(), 1e-4);
    const auto& report = BelosWeighted::getSolverManager(*ours)->getReport();
    EXPECT_EQ(report.reason, BelosWeighted::StopReason::Converged);
    EXPECT_EQ(report.iterations, steps);
  }
}

TEST(Replacement, ReachesAFactoryWhoseBuilderIsGone) {
  const System system;
  for (const bool isDelayed : {false, true}) {
    const auto list = stockList("GCRODR", ParameterList().set("Convergence Tolerance", 1e-11));
    list->set("Enable Delayed Solver Construction", isDelayed);
    const Factory factory = BelosWeighted::replaceStockSolvers(belosFactory(false, list));
    const Status status = system.solveFromZero(*Thyra::linearOpWithSolve(*factory, system.A));
    EXPECT_NE(status.message.find("BelosWeighted"), std::string::npos) << status.message;
    EXPECT_LE(system.residual(), 1e-11);
  }
}

}  // namespace StratimikosTest
