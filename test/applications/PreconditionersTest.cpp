// Trilinos' own preconditioners and applications' lists, beside stock GMRES.
#ifdef WGMRES_HAVE_IFPACK2
#include <Ifpack2_Experimental_RBILUK.hpp>
#include <Tpetra_BlockCrsMatrix.hpp>
#endif

#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"
#include "support/Applications.hpp"

namespace tests {
namespace {

struct Application : testing::TestWithParam<Method> {
  /// Expects stock GMRES and a new manager of ours to solve with this list, and returns both
  /// counts.
  static std::pair<int, int> race(const RCP<Problem<>>& problem, const ParameterList& list) {
    const StockResult stock = solveWithStock(problem, list);
    BelosWeighted::GmresSolMgr<double> ours(problem, Teuchos::parameterList(list), GetParam());
    const bool isConverged = ours.solve() == Belos::Converged;
    // On several ranks ILU is weaker, and a tight list may be beyond stock too.
    EXPECT_TRUE(stock.converged || Tpetra::getDefaultComm()->getSize() > 1);
    EXPECT_TRUE(isConverged || !stock.converged)
        << toString(ours.getReport().reason) << " at " << ours.achievedTol() << " after "
        << ours.getNumIters() << "; stock takes " << stock.iterations;
    const double residual =
        trueResidual<double>(*problem->getOperator(), *problem->getLHS(), *problem->getRHS());
    EXPECT_TRUE(!isConverged || residual <= 1.001 * list.get<double>("Convergence Tolerance"));
    return {ours.getNumIters(), stock.iterations};
  }

  static RCP<Problem<>> problemOf(const RCP<const Operator<double>>& a,
                                  const RCP<MultiVector<double>>& b) {
    return rcp(new Problem<>(a, rcp(new MultiVector<double>(b->getMap(), 1)), b));
  }

  static ParameterList limits(int blocks, int iterations, double tolerance) {
    ParameterList list;
    if (blocks > 0) list.set("Num Blocks", blocks);
    return list.set("Maximum Iterations", iterations).set("Convergence Tolerance", tolerance);
  }
};
INSTANTIATE_TEST_SUITE_P(Both, Application, bothMethods);

TEST_P(Application, ALimitThatStockJustMeetsIsMet) {
  // Repeated eigenvalues would make the counts depend on rounding.
  Rows<double> indefinite = shifted(grid(16, 0), -1);
  for (int i = 0; i < 256; ++i) indefinite[i].front().second += 0.2 * std::sin(1.0 * i * i);
  // Indefinite, convective and easy systems, whose restarts cost much, something and nothing.
  for (const Rows<double>& rows : {indefinite, grid(40, 60), grid(70, 0)}) {
    Trial system(rows, randomVector(rows.size()));
    const int steps = solveWithStock(system.problem).iterations;
    ASSERT_LE(steps, 300);
    const auto [ours, stock] = race(system.problem, limits(0, steps + 1, 1e-8));
    EXPECT_NEAR(ours, stock, 1);
    system.x->putScalar(0);
    race(system.problem, limits(0, 1000, 1e-8));
    system.x->putScalar(0);
    race(system.problem, limits(0, 1000, 1e-8).set("Maximum Restarts", 0));
  }
}

TEST_P(Application, AFirstCycleTakesStocksSteps) {
  for (const char* transform : {"None", "Block DCT"}) {
    Trial system(grid(20, 30), randomVector(400));
    ParameterList list = limits(200, 1000, 1e-8);
    const int stock = solveWithStock(system.problem, list).iterations;
    Trial ours(system.rows, randomVector(400), GetParam());
    ours.set("Num Blocks", 200).set("Weighting", "Residual").set("Transform", transform);
    EXPECT_EQ(ours.iterationsFromZero(), stock);
    EXPECT_FALSE(hasNote(ours.report(), "weighted"));
    ours.set("Stagnation Guard", false).solver.reset(Belos::RecycleSubspace);
    ours.iterationsFromZero();
    EXPECT_TRUE(hasNote(ours.report(), "weighted"));
  }
}

TEST_P(Application, CyclesStayShortWhereRestartsAreHarmless) {
  Trial trial(grid(40, 0), randomVector(1600), GetParam());
  EXPECT_GT(trial.set("Polynomial Degree", 0).iterationsFromZero(), 100);
  EXPECT_LE(trial.iterations() / (trial.report().restarts + 1), 30);
}

TEST_P(Application, CyclesGrowWhereTheyStall) {
  Rows<double> shift(60);
  for (int i = 0; i < 60; ++i) shift[(i + 1) % 60] = {{i, 1}};
  std::vector<double> b(60);
  b[0] = 1;
  Trial trial(shift, b, GetParam());
  EXPECT_LE(trial.iterationsFromZero(), 4 * 60);
  EXPECT_TRUE(hasNote(trial.report(), "stalled"));
}

#ifdef WGMRES_HAVE_IFPACK2
struct ApplicationOnFiles : Application {};
INSTANTIATE_TEST_SUITE_P(Both, ApplicationOnFiles, bothMethods);

TEST_P(ApplicationOnFiles, ListsThatConvergeUnderStockGmresConverge) {
  SKIP_WITHOUT_MATRICES();
  using Make = RCP<const Operator<double>> (*)(const RCP<const Tpetra::CrsMatrix<double>>&);
  const Make ilu = wgmres::makeIlu<double>, jacobi = wgmres::makeJacobi<double>, none = nullptr;
  const std::tuple<std::string, bool, Make, ParameterList> rows[] = {
      {"memplus", true, ilu, limits(50, 50, 1e-4)},
      {"sherman5", true, jacobi, limits(0, 200, 1e-6)},
      {"add20", false, ilu, limits(0, 100, 1e-4)},
      {"circuit_1", false, none, limits(0, 100, 1e-4)},
      {"e05r0500", false, ilu, limits(0, 100, 1e-4)},
      {"e05r0500", false, none, limits(0, 1000, 1e-8)},
      {"orsirr_1", false, none, limits(0, 1000, 1e-8)}};
  for (const auto& [name, hasRhs, make, list] : rows) {
    SCOPED_TRACE(name);
    const auto a = load(name);
    const auto problem = problemOf(a, hasRhs ? loadVector(name + "_b", a->getRangeMap())
                                             : wgmres::normalVector<double>(a->getRangeMap(), 0));
    if (make) problem->setRightPrec(make(a));
    race(problem, list);
  }
}

TEST_P(ApplicationOnFiles, LeftPreconditioningTakesStocksSteps) {
  SKIP_WITHOUT_MATRICES();
  for (const std::string name : {"e05r0500", "watt_2"}) {
    const auto a = load(name);
    const auto b = rcp(new MultiVector<double>(a->getRangeMap(), 1));
    MultiVector<double> ones(a->getDomainMap(), 1);
    ones.putScalar(1);
    a->apply(ones, *b);
    const auto problem = problemOf(a, b);
    problem->setLeftPrec(name == "watt_2" ? wgmres::makeJacobi<double>(a)
                                          : wgmres::makeIlu<double>(a));
    const auto [ours, stock] = race(problem, limits(300, 1000, 1e-6));
    EXPECT_LE(ours, stock + 2) << name;
  }
}

TEST_P(Application, BlockIluOnABlockMatrix) {
  const auto mesh = uniformMap(40);
  const auto scalar = distribute(convection(40), mesh);
  const auto a = rcp(new Tpetra::BlockCrsMatrix<double>(*scalar->getCrsGraph(), 2));
  for (int row = 0; row <= mesh->getMaxLocalIndex(); ++row) {
    const Global i = mesh->getGlobalElement(row);
    for (Global j = std::max<Global>(i - 1, 0); j <= std::min<Global>(i + 1, 39); ++j) {
      const int column = a->getColMap()->getLocalElement(j);
      const double block[] = {i == j ? 2.5 : -1.1, 0.2, -0.1, i == j ? 3 : -0.9};
      a->replaceLocalValues(row, &column, block, 1);
    }
  }
  const auto ilu = rcp(new Ifpack2::Experimental::RBILUK<Tpetra::RowMatrix<double>>(
      RCP<const Tpetra::BlockCrsMatrix<double>>(a)));
  ilu->initialize();
  ilu->compute();
  const auto problem = problemOf(a, wgmres::normalVector<double>(a->getRangeMap(), 0));
  problem->setRightPrec(ilu);
  const auto [ours, stock] = race(problem, limits(0, 100, 1e-8));
  EXPECT_EQ(ours, stock);
}
#else
TEST_P(Application, WithIfpack2) {
  GTEST_SKIP() << "This Trilinos has no Ifpack2.";
}
#endif

TEST_P(Application, PressureSolvesWithAVCycleOnEitherSide) {
#ifndef WGMRES_HAVE_MUELU
  GTEST_SKIP() << "This Trilinos has no MueLu.";
#endif
  for (const bool isLeft : {false, true}) {
    Trial trial(neumannGrid(50), std::vector<double>(2500), GetParam());
    const auto cycle = wgmres::makeMultigrid(trial.matrix);
    isLeft ? trial.problem->setLeftPrec(cycle) : trial.problem->setRightPrec(cycle);
    for (unsigned seed = 0; seed < 8; ++seed) {
      trial.b->assign(*scatter<double>(trial.map, {withZeroMean(randomVector(2500, seed))}));
      trial.x->putScalar(0);
      const StockResult stock = solveWithStock(trial.problem);
      // On several ranks MueLu's singular coarse solve can defeat stock GMRES too.
      if (!stock.converged && trial.map->getComm()->getSize() > 1) {
        trial.set("Maximum Iterations", 100).solve();  // Whatever it says must be true.
        break;
      }
      ASSERT_TRUE(stock.converged);
      EXPECT_LE(trial.iterationsFromZero(), stock.iterations + (isLeft ? 2 : 1))
          << isLeft << ", " << seed;
    }
  }
}

}  // namespace
}  // namespace tests
