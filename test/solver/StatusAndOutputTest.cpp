#include <BelosStatusTestGenResNorm.hpp>

#include "support/Trial.hpp"

namespace tests {
namespace {

using Combo = Belos::StatusTestCombo<double, MultiVector<double>, Operator<double>>;

RCP<StatusTest> explicitTest(double tolerance) {
  using Norm = Belos::StatusTestGenResNorm<double, MultiVector<double>, Operator<double>>;
  const auto test = rcp(new Norm(tolerance));
  test->defineResForm(Norm::Explicit, Belos::TwoNorm);
  return test;
}

TEST(UserStatusTests, CanDemandMoreThanTheTolerance) {
  for (const bool isFlexible : {false, true}) {
    Trial trial(convection(), randomVector(100), Method::WeightedGcrodr);
    trial.problem->setRightPrec(distribute(diagonal(std::vector<double>(100, 0.5)), trial.map));
    trial.set("Convergence Tolerance", 1.0).set("Flexible Gmres", isFlexible);
    trial.solver.setUserConvStatusTest(explicitTest(1e-7));
    trial.iterationsFromZero();
    EXPECT_NEAR(trial.relativeResidual(), 0.55e-7, 0.45e-7);
  }
}

TEST(UserStatusTests, WithOrOnlyAResidualTestMeansConverged) {
  Trial trial(convection(), randomVector(100));
  trial.solver.setUserConvStatusTest(explicitTest(1e-3), Combo::OR);
  trial.problem->setProblem();
  EXPECT_EQ(trial.solver.solve(), Belos::Converged);
  EXPECT_NEAR(trial.relativeResidual(), 0.55e-3, 0.45e-3);

  trial.solver.setUserConvStatusTest(
      rcp(new FunctionTest([](Iteration& it) { return it.getNumIters() >= 5; })), Combo::OR);
  EXPECT_EQ(trial.solve(), StopReason::StatusTest);
  EXPECT_EQ(trial.iterations(), 5);
}

TEST(UserStatusTests, ComeFromTheParameterListToo) {
  Trial trial(convection(), randomVector(100));
  ParameterList test;
  test.set("Test Type", "ResidualNorm").set("Convergence Tolerance", 1e-10).set("Tag", "tight");
  std::ostringstream out;
  trial.set("User Status Tests", test).set("Output Style", Belos::User).set("Output Frequency", 50);
  trial.set("Verbosity", Belos::StatusTestDetails);
  trial.set("Output Stream", Teuchos::rcpFromRef<std::ostream>(out)).iterationsFromZero();
  EXPECT_LE(trial.relativeResidual(), 1e-10);
  EXPECT_EQ(out.str().find("tight") != std::string::npos, trial.map->getComm()->getRank() == 0);
}

TEST(UserStatusTests, ADebugTestThatPassesOnOneRankStopsAll) {
  Trial trial(convection(), randomVector(100));
  const bool isFirst = trial.map->getComm()->getRank() == 0;
  trial.solver.setDebugStatusTest(
      rcp(new FunctionTest([&](Iteration& it) { return isFirst && it.getNumIters() == 37; })));
  EXPECT_EQ(trial.solve(), StopReason::StatusTest);
  EXPECT_EQ(trial.iterations(), 37);
}

TEST(Output, FollowsVerbosityStyleAndFrequency) {
  Trial trial(convection(), randomVector(100));
  const auto printed = [&](int verbosity, Belos::OutputType style) {
    std::ostringstream out;
    trial.set("Output Stream", Teuchos::rcpFromRef<std::ostream>(out)).set("Timer Label", "Mine");
    trial.set("Verbosity", verbosity).set("Output Style", style).set("Output Frequency", 10);
    trial.iterationsFromZero();
    return out.str();
  };
  const auto expectIn = [&](const std::string& text, const char* words) {
    EXPECT_EQ(text.find(words) != std::string::npos, trial.map->getComm()->getRank() == 0) << text;
  };
  EXPECT_EQ(printed(Belos::Errors + Belos::Warnings, Belos::Brief), "");
  const std::string brief = printed(Belos::StatusTestDetails, Belos::Brief);
  expectIn(brief, "Weighted GMRES");
  expectIn(brief, " 20, [");
  EXPECT_EQ(brief.find(" 21, ["), std::string::npos);
  expectIn(printed(Belos::StatusTestDetails, Belos::General), "Unconverged..(2-Norm Res Vec)");
  expectIn(printed(Belos::IterationDetails, Belos::General), "cycle 2, weighted");
  expectIn(printed(Belos::FinalSummary, Belos::General), "meets the tolerance");
  expectIn(printed(Belos::TimingDetails, Belos::General), "Mine: BelosWeighted::Orthogonalization");
}

TEST(Output, PrintsEachIterationOnceAndAdviceOnlyAsAWarning) {
  Trial trial(convection(), randomVector(100));
  std::ostringstream out;
  trial.set("Output Stream", Teuchos::rcpFromRef<std::ostream>(out)).set("Maximum Iterations", 9);
  trial.set("Verbosity", Belos::StatusTestDetails + Belos::FinalSummary);
  trial.set("Output Style", Belos::Brief).set("Output Frequency", 1).solve();
  const std::string quiet = out.str();
  trial.set("Verbosity", Belos::Warnings).solve();
  if (trial.map->getComm()->getRank() != 0) return;
  EXPECT_NE(quiet.find("Iter 9,"), std::string::npos);
  EXPECT_EQ(quiet.find("Iter 9,"), quiet.rfind("Iter 9,"));
  EXPECT_EQ(quiet.find("Raise"), std::string::npos);
  EXPECT_NE(out.str().find("Raise"), std::string::npos);
}

TEST(Output, TheResidualStatusTestHoldsEachColumnsResidual) {
  Trial trial;
  trial.pose(convection(), {randomVector(100, 1), randomVector(100, 2)});
  EXPECT_EQ(trial.solver.getResidualStatusTest(), nullptr);
  trial.iterationsFromZero();
  const auto* test = trial.solver.getResidualStatusTest();
  EXPECT_EQ(test->getStatus(), Belos::Passed);
  EXPECT_EQ(test->getTolerance(), 1e-8);
  for (const int j : {0, 1})
    EXPECT_NEAR(test->getTestValue()->at(j), trial.relativeResidual(j), 1e-12);
  trial.x->putScalar(0);
  trial.set("Convergence Tolerance", 0.0).set("Maximum Iterations", 2).solve();
  EXPECT_EQ(test->getStatus(), Belos::Failed);
}

}  // namespace
}  // namespace tests
