// What a solve inherits costs its application nothing that stock would give.
#include "solve/Preconditioners.hpp"
#include "stock/Application.hpp"

namespace tests {
namespace {

TEST(StockEarlierSolves, ThreeEquationsInTurnTakeAboutStocksSteps) {
  const Rows<double> equations[] = {fivePoint(40, 0.4, 0.01), fivePoint(40, -0.4, 0.01),
                                    fivePoint(40, 0, 2)};
  for (const int limit : {120, 1000}) {
    Application stock(Side::Stock, listWith(1e-8, limit)), ours(Side::Ours, listWith(1e-8, limit));
    for (int solve = 0; solve < 9; ++solve) {
      for (Application* application : {&stock, &ours}) {
        application->setMatrix(equations[solve % 3]);
        EXPECT_TRUE(application->solve({randomVector(1600, solve + 1)}));
      }
      EXPECT_LE(ours.relativeResidual(), 1.01e-8);
      // With room to spare, a new manager too restarts early, and takes a fifth more cheaper steps.
      Application fresh(Side::Ours, listWith(1e-8, limit));
      fresh.setMatrix(ours.rows);
      fresh.solve(ours.b);
      EXPECT_LE(ours.steps(), fresh.steps());
      EXPECT_LE(ours.steps(), (limit == 120 ? 1 : 1.25) * stock.steps())
          << "solve " << solve << ", limit " << limit;
    }
  }
}

TEST(StockEarlierSolves, AGuessThatSpoilsAnEasyResidualCannotCostTheLimit) {
  // Sums of two eigenvectors take two steps. Any part of an earlier solution adds all the others.
  Column values(400);
  for (int i = 0; i < 400; ++i) values[i] = 1 + 0.001 * i;
  Column easy(400);
  easy[0] = easy[399] = 1;
  Column hard = randomVector(400);
  for (int i = 0; i < 400; ++i) hard[i] = easy[i] + 0.03 * hard[i];
  Application application(Side::Ours);
  application.setMatrix(diagonal(values));
  ASSERT_TRUE(application.solve({hard}));
  application.solver->setParameters(Teuchos::parameterList(listWith(1e-8, 3)));
  EXPECT_TRUE(application.solve({easy}));
  EXPECT_LE(application.relativeResidual(), 1.01e-8);
  EXPECT_EQ(application.steps(), 2);
  EXPECT_TRUE(hasNote(application.report(), "began again"));
  EXPECT_EQ(application.report().iterations, 2);
  EXPECT_GT(application.report().totalIterations, 2);
}

TEST(StockEarlierSolves, ASmootherTakesStocksApplies) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  const auto applies = [](Side side) {
    Application inner(side, listWith(0, 3));
    Application outer(Side::Stock, ParameterList().set("Flexible Gmres", true), "Block GMRES");
    outer.setMatrix(fivePoint(50, 0.1, 0));
    const auto a = counted(outer.matrix);
    const auto m = rcp(new Counted<>(wgmres::makeIlu<double>(outer.matrix)));
    inner.problem->setOperator(a);
    inner.problem->setRightPrec(m);
    outer.problem->setRightPrec(rcp(new FunctionOperator<>(outer.map, [&](const MV& r, MV& z) {
      z.putScalar(0);
      inner.problem->setProblem(Teuchos::rcpFromRef(z), Teuchos::rcpFromRef(r));
      inner.solver->setProblem(inner.problem);
      inner.solver->solve();
      const double left = norm(minus(gather(r), times(outer.rows, gather(z)))) / norm(gather(r));
      EXPECT_NEAR(inner.solver->achievedTol(), left, 1e-10 * left);
    })));
    EXPECT_TRUE(outer.solve({randomVector(2500)}));
    return std::pair(a->columns, m->columns);
  };
  const auto stock = applies(Side::Stock), ours = applies(Side::Ours);
  EXPECT_LE(ours.first, stock.first);
  EXPECT_LE(ours.second, stock.second);
}

/// For -u'' + u^3 = f, with Eisenstat and Walker's second forcing term.
int newtonSteps(Side side, int n) {
  const Rows<double> laplacian = tridiagonal(n, -1.0, 2.0, -1.0);
  const double h2 = 1000.0 / (n * n);
  Application application(side);
  Column u(n, 3), minusF(n);
  double last = 0;
  for (int step = 0; step < 50; ++step) {
    Rows<double> jacobian = laplacian;
    minusF = times(laplacian, u);
    for (int i = 0; i < n; ++i) {
      minusF[i] = h2 * (std::sin(9.0 * i / n) - std::pow(u[i], 3)) - minusF[i];
      jacobian[i][i > 0 ? 1 : 0].second += 3 * h2 * u[i] * u[i];
    }
    const double size = norm(minusF);
    if (size < 1e-10) return step;
    const double forcing = step == 0 ? 0.1 : std::clamp(std::pow(size / last, 1.5), 1e-4, 0.5);
    last = size;
    application.solver->setParameters(Teuchos::parameterList(listWith(forcing)));
    application.setMatrix(jacobian);
    application.solve({minusF});
    const Column change = application.x();
    for (int i = 0; i < n; ++i) u[i] += change[i];
  }
  return 50;
}

TEST(StockEarlierSolves, InexactNewtonTakesNoMoreSteps) {
  for (const int n : {20, 40, 60, 80}) {
    const int stock = newtonSteps(Side::Stock, n);
    EXPECT_LT(stock, 50);
    EXPECT_LE(newtonSteps(Side::Ours, n), stock) << n;
  }
}

TEST(StockEarlierSolves, MassIsKept) {
  const int n = 24 * 24;
  Application application(Side::Ours, listWith(1e-4));
  application.setMatrix(shifted(neumannGrid(24), 0.1));
  Column x = relatedRhs(n, 0);
  for (double& entry : x) entry = 1 + 0.1 * entry;
  const double mass = mean(x);
  int helped = 0;
  for (int time = 0; time < 100; ++time) {
    Column b = withZeroMean(relatedRhs(n, 10 * time));
    for (int i = 0; i < n; ++i) b[i] = 0.1 * (x[i] + 0.01 * b[i]);
    ASSERT_TRUE(application.solve({b}, {x}));
    x = application.x();
    helped += hasNote(application.report(), "earlier solutions");
  }
  EXPECT_GT(helped, 90);
  EXPECT_LT(std::abs(mean(x) / mass - 1), 1e-6);
}

TEST(StockEarlierSolves, XStaysZeroInRowsThatHaveBeenEmptied) {
  const auto isEmptied = [](Global i) { return i % 200 == 47; };
  for (const double shift : {0.0, 2.0}) {  // Long solves, which recycle, and short ones.
    Application application(Side::Ours);
    Rows<double> a = fivePoint(28, 0.05, shift);
    for (int time = 0; time < 6; ++time) {
      Column b = relatedRhs(a.size(), time);
      for (Global i = 0; time >= 2 && i < Global(a.size()); ++i) {
        if (isEmptied(i)) b[i] = 0;
        for (auto& [j, value] : a[i]) value = isEmptied(i) || isEmptied(j) ? 0 : value;
      }
      application.setMatrix(a);
      EXPECT_TRUE(application.solve({b}));
      EXPECT_LE(application.relativeResidual(), 1.01e-8);
      const Column x = application.x();
      for (int i = 47; time >= 2 && i < int(x.size()); i += 200) EXPECT_EQ(x[i], 0);
    }
  }
}

TEST(StockEarlierSolves, WithoutStoredSolutionsARepeatedSolveIsTheSame) {
  for (const int stored : {-1, 0}) {
    Application application(
        Side::Ours, stored < 0 ? ParameterList() : ParameterList().set("Num Stored Solutions", 0));
    application.setMatrix(fivePoint(30, 0, 0));
    ASSERT_TRUE(application.solve({randomVector(900)}));
    const Column first = application.x();
    ASSERT_TRUE(application.solve({randomVector(900)}));
    EXPECT_EQ(application.steps() == 0, stored < 0);
    EXPECT_TRUE(stored < 0 || application.x() == first);
  }
}

}  // namespace
}  // namespace tests
