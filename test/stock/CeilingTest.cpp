// A large "Num Blocks" in a stock list.
#include "stock/Application.hpp"

namespace tests {
namespace {

TEST(StockCeiling, AFarOneChangesNothing) {
  Application bare(Side::Ours), capped(Side::Ours, ParameterList().set("Num Blocks", 400));
  for (Application* application : {&bare, &capped}) {
    application->setMatrix(fivePoint(30, 0.1, 0.01));
    EXPECT_TRUE(application->solve({randomVector(900)}));
    EXPECT_LE(application->relativeResidual(), 1e-8);
  }
  EXPECT_GT(capped.report().restarts, 1);
  EXPECT_EQ(capped.steps(), bare.steps());
}

/// Most of b converges in the first cycle, which says nothing of the cyclic shift that holds the
/// rest.
TEST(StockCeiling, ALimitThatOneLongCycleJustMeetsIsMetAfterShortOnes) {
  constexpr int easy = 600, hard = 310;
  Rows<double> a(easy + hard);
  Column b = randomVector(easy + hard);
  for (int i = 0; i < easy; ++i) a[i] = {{i, 1 + 0.1 * i}};
  for (int i = 0; i < hard; ++i) {
    a[easy + i] = {{easy + i, 1.0}, {easy + (i + 1) % hard, 0.999}};
    b[easy + i] *= 1e-4;
  }
  const auto solve = [&](Side side, int limit) {
    Application application(
        side, listWith(1e-8, limit).set("Num Blocks", 1000).set("Record History", true));
    application.setMatrix(a);
    EXPECT_TRUE(application.solve({b}));
    EXPECT_LE(application.relativeResidual(), 1e-8);
    EXPECT_LE(application.steps(), limit);
    return application;
  };
  const Application ours = solve(Side::Ours, solve(Side::Stock, 1000).steps() + 2);
  EXPECT_TRUE(hasNote(ours.report(), "Short cycles put the limit at risk"));
  EXPECT_GT(ours.report().totalIterations, ours.report().iterations);
  EXPECT_EQ(int(ours.report().history[0].size()), ours.steps() + 1);
}

}  // namespace
}  // namespace tests
