// Single solves on which anything but stock's own course costs dearly.
#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"
#include "stock/Diffusion.hpp"
#include "support/ResidualWatcher.hpp"
#include "support/StockMemory.hpp"

namespace tests {
namespace {

void expectAboutStocksApplies(const Rows<double>& a, const Column& b, const ParameterList& muelu) {
  const auto map = uniformMap(a.size());
  const auto cycle = wgmres::makeMultigrid(distribute(a, map), muelu);
  const auto applies = [&](Side side, const char* name) {
    Application application(side, listWith(1e-8, 500), name);
    application.setMatrix(a, map);
    const auto preconditioner = rcp(new Counted<>(cycle));
    application.problem->setRightPrec(preconditioner);
    EXPECT_TRUE(application.solve({b}));
    EXPECT_LE(application.relativeResidual(), 1.01e-8);

    return preconditioner->columns;
  };
  const int stocks = applies(Side::Stock, "GMRES");
  EXPECT_GT(stocks, 50) << "The system is too easy to tell anything.";
  for (const char* name : {"GMRES", "Weighted GCRODR"}) {
    EXPECT_LE(applies(Side::Ours, name), 1.1 * stocks) << name;
  }
}

TEST(StockHardOperators, APlateauUnderMultigridTakesStocksApplies) {
#ifndef WGMRES_HAVE_MUELU
  GTEST_SKIP() << "This build has no MueLu.";
#endif
  ParameterList muelu;
  muelu.set("smoother: type", "CHEBYSHEV").set("aggregation: drop tol", 0.02);
  muelu.set("coarse: max size", 100);
  for (const unsigned seed : {3, 6, 13, 14}) {
    Column uniform = randomVector(36, seed);
    for (double& number : uniform) number = std::erfc(number / std::sqrt(2.0)) / 2;
    // Twelve discs, in each of which its logarithm gains or loses 4.
    const auto conductivity = [&](double x, double y) {
      double exponent = 0;
      for (std::size_t k = 0; k < 36; k += 3) {
        const bool isInside = std::hypot(x - uniform[k + 1], y - uniform[k + 2]) < 0.1;
        if (isInside) exponent += uniform[k] > 0.5 ? 4 : -4;
      }
      return std::exp(exponent);
    };
    expectAboutStocksApplies(diffusion(80, conductivity, 50), sample(80, one), muelu);
  }
}

TEST(StockHardOperators, AnIndefiniteSystemUnderMultigridTakesStocksApplies) {
#ifndef WGMRES_HAVE_MUELU
  GTEST_SKIP() << "This build has no MueLu.";
#endif
  for (const double shift : {600, 800}) {
    expectAboutStocksApplies(shifted(diffusion(60, one, 0), -shift / (61 * 61)),
                             sample(60, bump(0.3, 0.4, 0.03)),
                             ParameterList().set("coarse: max size", 100));
  }
}

TEST(StockHardOperators, AnOperatorThatIsLoosenedAsTheResidualFallsGivesStocksAnswer) {
  const auto solve = [](Side side, bool isErratic, double pace = 1e-11) {
    Application application(side, listWith(1e-8), "Flexible GMRES");
    application.setMatrix(fivePoint(20, 0.1, 0.1));
    double looseness = 0;
    unsigned seed = 1;
    application.problem->setOperator(
        rcp(new FunctionOperator<>(application.map, [&](const MV& x, MV& y) {
          Column v = gather(x);
          const Column error = randomVector(400, seed += isErratic);
          const double size = looseness * norm(v) / norm(error);
          for (int i = 0; i < 400; ++i) v[i] += size * error[i];
          y.assign(*scatter<double>(application.map, {times(application.rows, v)}));
        })));
    application.problem->setRightPrec(
        distribute(inverseDiagonal(application.rows), application.map));
    application.solver->setDebugStatusTest(rcp(new ResidualWatcher<MV, Operator<double>>(
        [&](double left) { looseness = std::max(looseness, std::min(pace / left, 1.0)); })));
    const bool hasConverged = application.solve({randomVector(400)});
    const bool isTrue = application.relativeResidual() <= 1e-8;
    EXPECT_EQ(isTrue, pace < 1e-9);
    EXPECT_EQ(hasConverged, side == Side::Stock || (isTrue && !isErratic));
    return application.x();
  };
  for (const bool isErratic : {false, true}) {
    EXPECT_LT(relativeDifference(solve(Side::Ours, isErratic), solve(Side::Stock, isErratic)),
              1e-9);
  }
  solve(Side::Ours, false, 5e-9);  // Too fast for the recurrence to stay right.
}

TEST(StockHardOperators, ThreeStepsWithIluOnTheLeftPreconditionAsStocksDo) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  Rows<double> a = fivePoint(50, 0.1, 0);
  for (std::size_t i = 0; i < a.size(); i += 7) {
    for (auto& entry : a[i]) entry.second *= 10;
  }
  const auto applies = [&](Side side) {
    Application outer(side, listWith(1e-8), "Flexible GMRES"), inner(side, listWith(0, 3));
    outer.setMatrix(a);
    const auto ilu = rcp(new Counted<>(wgmres::makeIlu<double>(outer.matrix)));
    const auto matrix = counted(outer.matrix);
    inner.problem->setOperator(matrix);
    inner.problem->setLeftPrec(ilu);
    outer.problem->setRightPrec(rcp(new FunctionOperator<>(outer.map, [&](const MV& r, MV& z) {
      z.putScalar(0);
      inner.problem->setProblem(Teuchos::rcpFromRef(z), Teuchos::rcpFromRef(r));
      inner.solver->setProblem(inner.problem);
      inner.solver->solve();
    })));
    EXPECT_TRUE(outer.solve({randomVector(a.size())}));
    EXPECT_LE(outer.relativeResidual(), 1.01e-8);
    return std::pair(ilu->columns, matrix->columns);
  };
  const auto [stocksSweeps, stocksProducts] = applies(Side::Stock);
  const auto [sweeps, products] = applies(Side::Ours);

  EXPECT_LT(sweeps, 1.15 * stocksSweeps);
  EXPECT_LT(products, 1.15 * stocksProducts);
}

TEST(StockHardOperators, BlockGmresSolvesSmallDenseSystemsOnWhichStockBreaksDown) {
  int rescued = 0;
  for (unsigned seed = 1; seed <= 20; ++seed) {
    const int n = 14 + seed % 2;
    Rows<double> a(n);
    for (int i = 0; i < n; ++i) {
      const Column row = randomVector(n, 100 * seed + i);
      for (int j = 0; j < n; ++j) a[i].emplace_back(j, row[j]);
    }
    Application application(Side::Ours, listWith(1e-8).set("Block Size", 2), "Block GMRES");
    application.setMatrix(a);
    EXPECT_TRUE(application.solve({randomVector(n, seed), randomVector(n, 50 + seed)})) << seed;
    for (int j = 0; j < 2; ++j) EXPECT_LE(application.relativeResidual(j), 1e-8) << seed;
    rescued += application.report().events.count(BelosWeighted::Details::Event::RetryAfterStock);
  }
  EXPECT_GT(rescued, 0);
}

TEST(StockHardOperators, EightColumnsWithoutABlockSizeTakeAboutStocksMemory) {
  if (stockPoolsItsVectors())
    GTEST_SKIP() << "This Belos pools its vectors, which hides their number.";
  const auto peak = [](Side side) {
    Application application(side, ParameterList().set("Num Blocks", 30));
    application.setMatrix(fivePoint(60, 0.1, 1));
    std::vector<Column> b;
    for (unsigned j = 1; j <= 8; ++j) b.push_back(randomVector(3600, j));
    const KokkosEvents events;
    EXPECT_TRUE(application.solve(b));
    return 1.0 * events.peakBytes / (application.solution->getLocalLength() * sizeof(double));
  };
  EXPECT_LE(peak(Side::Ours), peak(Side::Stock) + 30);
}

}  // namespace
}  // namespace tests
