// The application's code is called in no way that stock would not call it.
#include <cfenv>

#include "solve/Preconditioners.hpp"
#include "stock/Application.hpp"

#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

namespace tests {
namespace {

RCP<Operator<double>> forOneColumn(const RCP<const Operator<double>>& op, bool throws) {
  return rcp(new FunctionOperator<>(op->getDomainMap(), [=](const MV& x, MV& y) {
    if (throws && x.getNumVectors() > 1) throw std::logic_error("one column only");
    op->apply(*x.getVector(0), *y.getVectorNonConst(0));
  }));
}

TEST(StockCalls, AnOperatorForOneColumnServesASequenceAndStillGains) {
  for (const bool throws : {true, false}) {
    Application application(Side::Ours);
    application.setMatrix(fivePoint(20, 0.1, 0.1));
    application.problem->setOperator(forOneColumn(application.matrix, throws));
    std::vector<int> steps;
    for (int time = 0; time < 5; ++time) {
      EXPECT_TRUE(application.solve({relatedRhs(400, time)}));
      EXPECT_LE(application.relativeResidual(), 1.01e-8);
      steps.push_back(application.steps());
    }
    EXPECT_LT(steps.back(), steps.front() / 2);
  }
}

TEST(StockCalls, APreconditionerForOneColumnServesSeveralInTurn) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  for (const bool throws : {true, false}) {
    Application application(Side::Ours);
    application.setMatrix(fivePoint(20, 0.1, 1));
    application.problem->setRightPrec(
        forOneColumn(wgmres::makeJacobi<double>(application.matrix), throws));
    EXPECT_TRUE(
        application.solve({randomVector(400, 1), randomVector(400, 2), randomVector(400, 3)}));
    for (int j = 0; j < 3; ++j) EXPECT_LE(application.relativeResidual(j), 1.01e-8);
    EXPECT_FALSE(hasNote(application.report(), "together"));
  }
}

TEST(StockCalls, APreconditionerGetsTheColumnsThatBlockSizeAsksFor) {
  const auto widest = [](Side side) {
    Application application(side, ParameterList().set("Block Size", 3));
    application.setMatrix(fivePoint(20, 0.1, 1));
    std::vector<std::size_t> widths;
    application.problem->setRightPrec(
        rcp(new FunctionOperator<>(application.map, [&](const MV& x, MV& y) {
          widths.back() = std::max(widths.back(), x.getNumVectors());
          y.assign(x);
        })));
    for (const int columns : {6, 5, 4}) {
      widths.push_back(0);
      std::vector<Column> b(columns);
      for (int j = 0; j < columns; ++j) b[j] = randomVector(400, 10 * columns + j);
      const auto operators = *application.problem;
      application.problem = rcp(new Problem<>(application.matrix, Teuchos::null, Teuchos::null));
      application.problem->setRightPrec(operators.getRightPrec());
      EXPECT_TRUE(application.solve(b));
    }
    return widths;
  };
  EXPECT_EQ(widest(Side::Ours), widest(Side::Stock));
}

#ifdef __GLIBC__
TEST(StockCalls, TrapsAreOnInTheApplicationsCodeAndNeverSprung) {
  constexpr int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  for (const double tolerance : {0.0, 1e-8}) {
    Application application(Side::Ours, listWith(tolerance, 80));
    application.setMatrix(fivePoint(20, 0.1, 0.1));
    application.problem->setRightPrec(
        rcp(new FunctionOperator<>(application.map, [&](const MV& x, MV& y) {
          EXPECT_EQ(fegetexcept(), traps);
          y.assign(x);
        })));
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    EXPECT_TRUE(application.solve({Column(400)}));
    for (int time = 0; time < 3; ++time) {
      EXPECT_EQ(application.solve({relatedRhs(400, time)}), tolerance > 0);
    }
    EXPECT_EQ(fedisableexcept(traps), traps);
    EXPECT_LE(application.relativeResidual(), 1.01e-8);
  }
}
#endif

#ifdef HAVE_TEUCHOS_MPI
TEST(StockCalls, AnotherCommunicatorStartsANewSequenceAndTheOldOneIsNotTouched) {
  for (const std::string name : {"", "freed"}) {
    Application application(Side::Ours, ParameterList().set("Sequence Name", name));
    MPI_Comm old = MPI_COMM_NULL;
    std::vector<int> steps;
    for (const bool freesFirst : {false, false, true}) {
      MPI_Comm handle = MPI_COMM_NULL;
      if (freesFirst) MPI_Comm_free(&old);
      MPI_Comm_dup(MPI_COMM_WORLD, &handle);
      if (old != MPI_COMM_NULL) MPI_Comm_free(&old);
      old = handle;
      application.setMatrix(
          fivePoint(20, 0.1, 0.1),
          rcp(new Map(400, 0, Teuchos::createMpiComm<int>(Teuchos::opaqueWrapper(handle)))));
      EXPECT_TRUE(application.solve({randomVector(400)}));
      EXPECT_LE(application.relativeResidual(), 1.01e-8);
      steps.push_back(application.steps());
    }
    MPI_Comm_free(&old);
    EXPECT_EQ(steps, std::vector<int>(3, steps[0]));
  }
}

TEST(StockCalls, ExceptionsOnAllRanksPassAsTheyComeAndTheApplicationCanTryAgain) {
  Application application(Side::Ours);
  application.setMatrix(fivePoint(20, 0.1, 0.1));
  int calls = 0;
  application.problem->setRightPrec(
      rcp(new FunctionOperator<>(application.map, [&](const MV& x, MV& y) {
        y.assign(x);
        if (++calls != 5) return;
        // The others throw only once the first rank's exception has reached the application.
        if (!isFirstRank()) MPI_Barrier(MPI_COMM_WORLD);
        throw std::range_error("mine");
      })));
  EXPECT_THROW(application.solve({randomVector(400)}), std::range_error);
  if (isFirstRank()) MPI_Barrier(MPI_COMM_WORLD);
  EXPECT_TRUE(application.solve({randomVector(400)}));
  EXPECT_LE(application.relativeResidual(), 1.01e-8);
}

TEST(StockCalls, UnderOurOwnNamesAnExceptionAfterTheOperatorsCollectiveReachesAllRanks) {
  Application application(Side::Ours, {}, "Weighted GCRODR");
  application.setMatrix(fivePoint(20, 0.1, 0.1));
  int calls = 0;
  application.problem->setRightPrec(
      rcp(new FunctionOperator<>(application.map, [&](const MV& x, MV& y) {
        y.assign(x);
        MPI_Barrier(MPI_COMM_WORLD);
        if (++calls == 5 && isFirstRank()) throw std::range_error("mine");
      })));
  EXPECT_THROW(application.solve({randomVector(400)}), std::runtime_error);
  EXPECT_TRUE(application.solve({randomVector(400)}));
  EXPECT_LE(application.relativeResidual(), 1.01e-8);
}
#endif

TEST(StockCalls, ASequenceGoesOnOnAnEqualMapAfterTheApplicationHasDestroyedItsOwn) {
  Application application(Side::Ours);
  for (int solve = 0; solve < 3; ++solve) {
    const auto map = std::make_unique<Map>(400, 0, Tpetra::getDefaultComm());
    application.setMatrix(fivePoint(20, 0.1, 0.1), Teuchos::rcpFromRef(*map));
    application.problem->setOperator(
        rcp(new FunctionOperator<>(application.map, [&](const MV& x, MV& y) {
          EXPECT_TRUE(x.getMap().get() == map.get() && y.getMap().get() == map.get());
          application.matrix->apply(x, y);
        })));
    EXPECT_TRUE(application.solve({randomVector(400)}));
    EXPECT_LE(application.relativeResidual(), 1.01e-8);
    EXPECT_EQ(application.steps() == 0, solve > 0);
  }
}

TEST(StockCalls, AMatrixThatWronglyClaimsSortedRowsIsSolved) {
  using Matrix = Tpetra::CrsMatrix<double>;
  Application application(Side::Ours);
  application.setMatrix(fivePoint(20, 0.1, 0.1));
  const auto columns = application.matrix->getColMap();
  const auto local = application.matrix->getLocalMatrixHost();
  const auto globalOf = [&](std::size_t k) {
    return columns->getGlobalElement(local.graph.entries(k));
  };
  auto indices = const_cast<int*>(local.graph.entries.data());
  for (int row = 0; row < local.numRows(); ++row) {
    const std::size_t first = local.graph.row_map(row);
    for (std::size_t end = first + 1; end < local.graph.row_map(row + 1); ++end) {
      for (std::size_t k = end; k > first && globalOf(k - 1) > globalOf(k); --k) {
        std::swap(indices[k - 1], indices[k]);
        std::swap(local.values(k - 1), local.values(k));
      }
    }
  }
  const auto unsorted = rcp(new Matrix(application.matrix->getLocalMatrixDevice(), application.map,
                                       columns, application.map, application.map));
  ASSERT_TRUE(unsorted->getCrsGraph()->isSorted());
  application.problem->setOperator(unsorted);
  EXPECT_TRUE(application.solve({randomVector(400)}));
  EXPECT_LE(application.relativeResidual(), 1.01e-8);
}

TEST(StockCalls, BlockGmresWithASharedSpaceIsLeftToStock) {
  std::vector<Column> b(8);
  for (int j = 0; j < 8; ++j) b[j] = randomVector(900, j + 1);
  Application stock(Side::Stock, {}, "Block GMRES"), ours(Side::Ours, {}, "Block GMRES");
  for (Application* application : {&stock, &ours}) {
    const auto list = Teuchos::parameterList();
    list->set("Block Size", 8).set("Num Blocks", 100);
    application->solver->setParameters(list);
    application->setMatrix(fivePoint(30, 0.1, -1));
    EXPECT_TRUE(application->solve(b));
    for (int j = 0; j < 8; ++j) EXPECT_LE(application->relativeResidual(j), 1.01e-8);
  }
  EXPECT_EQ(ours.steps(), stock.steps());
  EXPECT_TRUE(hasNote(ours.report(), "Stock Belos"));
}

TEST(StockCalls, GcrodrUnderATightLimitIsLeftToStockAndKeepsItsRecycleSpace) {
  const auto list = listWith(1e-6, 100).set("Num Blocks", 15);
  Application stock(Side::Stock, list, "GCRODR"), ours(Side::Ours, list, "GCRODR");
  for (int solve = 0; solve < 5; ++solve) {
    for (Application* application : {&stock, &ours}) {
      application->setMatrix(fivePoint(20, 0.05, 0.01));
      application->solver->setParameters(Teuchos::parameterList(listWith(1e-6 / (1 + solve), 100)));
      if (solve == 3) application->solver->reset(Belos::RecycleSubspace);
      EXPECT_TRUE(application->solve({randomVector(400, solve + 1)}));
    }
    EXPECT_EQ(ours.x(), stock.x()) << "solve " << solve;
  }
  ours.solver->setParameters(Teuchos::parameterList(listWith(1e-6, 101)));
  EXPECT_TRUE(ours.solve({randomVector(400)}));
  EXPECT_FALSE(hasNote(ours.report(), "Stock Belos"));
}

}  // namespace
}  // namespace tests
