// What a solve leaves behind is as useful as stock's: its iterate, its verdict and its memory.
#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"
#include "stock/Application.hpp"
#include "support/KokkosEvents.hpp"

namespace tests {
namespace {

bool isExactInEveryRow(const Application& application) {
  const Column x = application.x(), r = application.residual();
  for (std::size_t i = 0; i < x.size(); ++i) {
    double size = std::abs(application.b[0][i]);
    for (const auto& [j, value] : application.rows[i]) size += std::abs(value * x[j]);
    if (!(std::abs(r[i]) <= 70 * epsilon<double> * size)) return false;
  }
  return true;
}

TEST(StockLeavings, ALeftPreconditionedSolveReturnsItsIterateThoughTheResidualRose) {
  Rows<double> a = fivePoint(20, 0, 0);
  for (std::size_t i = 0; i < a.size(); i += 7) {
    for (auto& entry : a[i]) entry.second *= 10;
  }
  Application stock(Side::Stock, listWith(1e-8, 3)), ours(Side::Ours, listWith(1e-8, 3));
  for (Application* application : {&stock, &ours}) {
    application->setMatrix(a);
    application->problem->setLeftPrec(distribute(inverseDiagonal(a), application->map));
    EXPECT_FALSE(application->solve({Column(400, 1)}));
  }
  EXPECT_GT(stock.relativeResidual(), 1);
  EXPECT_LT(relativeDifference(ours.x(), stock.x()), 1e-10);
  EXPECT_NEAR(ours.solver->achievedTol(), ours.relativeResidual(), 1e-10);
}

TEST(StockLeavings, StepsTowardsASteadyStateAllConverge) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  for (const bool isPreconditioned : {false, true}) {
    Application application(Side::Ours, {}, "Flexible GMRES");
    application.setMatrix(fivePoint(20, 0.1, 0.05));
    if (isPreconditioned)
      application.problem->setRightPrec(wgmres::makeIlu<double>(application.matrix));
    Column x(400);
    int exact = 0;
    for (int time = 0; time < 100; ++time) {
      Column b = x;
      for (double& entry : b) entry = 1 + 0.05 * entry;
      const double start = norm(minus(b, times(application.rows, x)));
      ASSERT_TRUE(application.solve({b}, {x})) << time;
      EXPECT_TRUE(norm(application.residual()) <= 1.01e-8 * start || isExactInEveryRow(application))
          << time;
      exact += hasNote(application.report(), "exact to rounding");
      x = application.x();
    }
    EXPECT_GT(exact, 50);
  }
}

TEST(StockLeavings, BelowRoundingLevelAnExactXConvergesInStocksStepsWithItsTrueResidual) {
#ifndef WGMRES_HAVE_MUELU
  GTEST_SKIP() << "This build has no MueLu.";
#endif
  Application stock(Side::Stock, listWith(1e-14), "Flexible GMRES");
  Application ours(Side::Ours, listWith(1e-14), "Flexible GMRES");
  for (Application* application : {&stock, &ours}) {
    application->setMatrix(fivePoint(100, 0, 0));
    application->problem->setRightPrec(wgmres::makeMultigrid(application->matrix));
    EXPECT_TRUE(application->solve({Column(10000, 1)}));
  }
  EXPECT_LE(ours.steps(), stock.steps() + 1);
  EXPECT_TRUE(isExactInEveryRow(ours));
  EXPECT_TRUE(hasNote(ours.report(), "exact to rounding"));
  EXPECT_GT(ours.solver->achievedTol(), 1e-14);
  EXPECT_NEAR(ours.solver->achievedTol() / ours.relativeResidual(), 1, 0.5);
}

TEST(StockLeavings, RoundingExcusesNeitherAToleranceOfZeroNorOurOwnNames) {
  Application zero(Side::Ours, listWith(0)), own(Side::Ours, listWith(1e-17), "Weighted GCRODR");
  for (Application* application : {&zero, &own}) {
    application->setMatrix(fivePoint(20, 0.1, 0.1));
    EXPECT_FALSE(application->solve({randomVector(400)}));
    EXPECT_LT(application->relativeResidual(), 1e-14);
  }
}

TEST(StockLeavings, PenaltyRowsConvergeOnlyWithAllOtherRowsExact) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  for (const double penalty : {1e8, 1e10, 1e12, 1e14, 1e16}) {
    Rows<double> a = fivePoint(20, 0.1, 0.1);
    Column b = randomVector(400), guess(400);
    for (int i = 0; i < 20; ++i) {
      a[i].front().second += penalty;
      guess[i] = 1 + b[i] / 3;
      b[i] = penalty * guess[i];
    }
    Application application(Side::Ours);
    application.setMatrix(a);
    application.problem->setRightPrec(wgmres::makeJacobi<double>(application.matrix));
    const double start = norm(minus(b, times(a, guess)));
    EXPECT_TRUE(application.solve({b}, {guess})) << penalty;
    EXPECT_TRUE(norm(application.residual()) <= 1.01e-8 * start || isExactInEveryRow(application))
        << penalty;
  }
}

TEST(StockLeavings, FiniteDifferencesGiveUpInAboutStocksSteps) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  for (const bool isPreconditioned : {false, true}) {
    Application stock(Side::Stock, listWith(1e-12)), ours(Side::Ours, listWith(1e-12));
    for (Application* application : {&stock, &ours}) {
      application->setMatrix(fivePoint(30, 0.1, 0.1));
      application->problem->setOperator(
          rcp(new FunctionOperator<>(application->map, [=](const MV& v, MV& y) {
            const auto f = [&](Column u) {
              Column value = times(application->rows, u);
              for (std::size_t i = 0; i < u.size(); ++i) value[i] += 0.01 * std::exp(u[i]);
              return value;
            };
            Column moved = gather(v);
            const double h = 1e-7 / std::max(norm(moved), 1e-100);
            for (double& entry : moved) entry = 1 + h * entry;
            y.assign(*scatter<double>(application->map, {minus(f(moved), f(Column(900, 1)))}));
            y.scale(1 / h);
          })));
      if (isPreconditioned)
        application->problem->setRightPrec(wgmres::makeIlu<double>(application->matrix));
      EXPECT_FALSE(application->solve({randomVector(900)}));
      EXPECT_TRUE(application->solver->isLOADetected());
    }
    EXPECT_LE(ours.steps(), 1.15 * stock.steps());
    EXPECT_LE(ours.solver->achievedTol(), 1e-6);
  }
}

TEST(StockLeavings, ASmallSystemIsSolvedExactlyEachTime) {
  Application application(Side::Ours);
  application.setMatrix(tridiagonal(50, -1.0, 2.0, -1.0));
  for (int time = 0; time < 4; ++time) {
    EXPECT_TRUE(application.solve({relatedRhs(50, time)}));
    EXPECT_EQ(application.steps(), 50);
    EXPECT_LT(application.relativeResidual(), 1e-12);
  }
}

TEST(StockLeavings, AnIdleManagerHoldsAtMost50VectorsMoreThanStock) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  struct Use {
    const char* name;
    double shift;
    int columns;
    bool setsBlocks;
  };
  const int n = 72 * 72;
  for (const Use use : {Use{"GMRES", 0.1, 1, true}, Use{"Flexible GMRES", 0.1, 1, false},
                        Use{"GMRES", 4, 1, false}, Use{"GMRES", 2, 8, false}}) {
    const auto held = [&](Side side) {
      Application application(
          side, use.setsBlocks ? ParameterList().set("Num Blocks", 300) : ParameterList(),
          use.name);
      application.setMatrix(fivePoint(72, 0, use.shift));
      application.problem->setRightPrec(wgmres::makeJacobi<double>(application.matrix));
      const KokkosEvents events;
      long long most = 0;
      for (int time = 0; time < 5; ++time) {
        std::vector<Column> b(use.columns);
        for (int j = 0; j < use.columns; ++j) b[j] = relatedRhs(n, 40 * time + 3 * j);
        EXPECT_TRUE(application.solve(b));
        most = std::max(most, events.liveBytes);
      }
      return 1.0 * most / (application.solution->getLocalLength() * sizeof(double));
    };
    EXPECT_LE(held(Side::Ours), held(Side::Stock) + 50) << use.name << ' ' << use.shift;
  }
}

}  // namespace
}  // namespace tests
