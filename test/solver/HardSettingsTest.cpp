// Faulty operators, odd distributions and bad calls. Trial::solve checks what must always hold.
#include "solver/Variants.hpp"
#include "support/Files.hpp"

namespace tests {
namespace {

/// The identity, until `fault` acts on the output of its apply number `when` on the last rank.
RCP<Operator<double>> faultyIdentity(const RCP<const Map>& map, int when,
                                     const std::function<void(MultiVector<double>&)>& fault) {
  return rcp(new FunctionOperator<>(map, [=, applies = 0](auto& x, auto& y) mutable {
    y.assign(x);
    if (++applies == when && HardCase::isLastRank()) fault(y);
  }));
}

TEST_P(HardCase, NonFiniteInputIsReportedAndTheNextSolveWorks) {
  for (const double bad : {NAN, INFINITY}) {
    auto b = ones(100);
    b[99] = bad;
    EXPECT_EQ(solve(convection(100, 0.1), b), StopReason::NonFinite);
    auto a = convection(100, 0.1);
    a[99][0].second = bad;
    EXPECT_EQ(solve(a, ones(100)), StopReason::NonFinite);
    EXPECT_EQ(solve(convection(100, 0.1), ones(100)), StopReason::Converged);
    EXPECT_EQ(solve(a, ones(100)), StopReason::NonFinite);
    trial.pose(convection(100, 0.1), {ones(100)});
    trial.x->assign(*scatter<double>(trial.map, {b}));
    EXPECT_EQ(trial.solve(), StopReason::NonFinite);
    EXPECT_EQ(trial.solve(), StopReason::Converged);
  }
}

TEST_P(HardCase, ANanFromAPreconditionerOnOneRankKeepsTheProgressSoFar) {
  trial.set("Num Blocks", 10);
  for (const int when : {17, 22, 23}) {  // In a cycle, in its update, and at its first step.
    trial.pose(convection(100, 0.1), {randomVector(100)});
    trial.solver.reset(Belos::RecycleSubspace);
    trial.problem->setRightPrec(faultyIdentity(trial.map, when, [](auto& y) { y.putScalar(NAN); }));
    EXPECT_EQ(trial.solve(), StopReason::NonFinite);
    EXPECT_LT(trial.relativeResidual(), 0.5);
    trial.iterationsFromZero();
  }
}

TEST_P(HardCase, AnExceptionOnOneRankReachesAllAndTheManagerStaysUsable) {
  trial.set("Num Blocks", 10);
  for (const int when : {2, 17, 22}) {
    trial.pose(convection(100, 0.1), {randomVector(100, when)});
    const auto faulty =
        faultyIdentity(trial.map, when, [](auto&) { throw std::range_error("mine"); });
    when % 2 == 0 ? trial.problem->setRightPrec(faulty) : trial.problem->setLeftPrec(faulty);
    expectComplaint([&] { trial.solve(); }, {isLastRank() ? "mine" : "another rank"});
    EXPECT_EQ(trial.report().reason, StopReason::NotSolved);
    EXPECT_LE(trial.relativeResidual(), 1);
    trial.iterationsFromZero();
  }
}

TEST_P(HardCase, AVaryingPreconditionerNeedsFlexibleModeButNeverLies) {
  trial.pose(convection(100, 0.05), {randomVector(100)});
  trial.problem->setRightPrec(
      rcp(new FunctionOperator<>(trial.map, [&, applies = 0](auto& x, auto& y) mutable {
        // One to three Jacobi sweeps.
        y.update(0.4, x, 0);
        MultiVector<double> product(x.getMap(), 1);
        for (int sweep = ++applies % 3; sweep > 0; --sweep) {
          trial.matrix->apply(y, product);
          y.update(0.4, x, -0.4, product, 1);
        }
      })));
  const int unpreconditioned = freshIterations(trial.rows, gather(*trial.b));
  EXPECT_TRUE(trial.solve() != StopReason::Converged || trial.relativeResidual() <= 1e-8);
  trial.set("Flexible Gmres", true);
  EXPECT_LT(trial.iterationsFromZero(), unpreconditioned);
  EXPECT_LT(trial.iterationsFromZero(), unpreconditioned);
}

TEST_P(HardCase, TheDistributionDoesNotChangeTheAnswer) {
  const auto world = Tpetra::getDefaultComm();
  std::vector<Global> cyclic;
  for (int i = 59 - world->getRank(); i >= 0; i -= world->getSize()) cyclic.push_back(i);
  const RCP<const Map> maps[] = {rcp(new Map(60, 0, world->split(world->getRank(), 0))),
                                 rcp(new Map(60, isLastRank() ? 60 : 0, 0, world)),
                                 rcp(new Map(60, cyclic.data(), cyclic.size(), 0, world)),
                                 rcp(new Map(60, 0, world->split(world->getRank() % 2, 0)))};
  // Blocks are local, so their weights do depend on the distribution.
  const bool isLocal = GetParam().transform == "Block DCT" || GetParam().transform == "Auto";
  std::vector<double> expected;
  int expectedIterations = 0;
  for (const auto& map : maps) {
    trial.pose(convection(60, 0.2), {randomVector(60)}, map);
    trial.set("Num Blocks", 10).solver.reset(Belos::RecycleSubspace);
    trial.iterationsFromZero();
    if (expected.empty())
      std::tie(expected, expectedIterations) = std::pair(gather(*trial.x), trial.iterations());
    EXPECT_LT(relativeDifference(gather(*trial.x), expected), 1e-6);
    EXPECT_NEAR(trial.iterations(), expectedIterations, isLocal ? 8 : 1);
  }
}

TEST_P(HardCase, APreconditionerMayNameTheMapOfOneRank) {
  trial.pose(convection(60, 0.2), {randomVector(60)});
  const auto world = Tpetra::getDefaultComm();
  const auto local = rcp(new Map(trial.x->getLocalLength(), 0, world->split(world->getRank(), 0)));
  trial.problem->setRightPrec(
      rcp(new FunctionOperator<>(local, [](auto& x, auto& y) { y.assign(x); })));
  EXPECT_EQ(trial.solve(), StopReason::Converged);
}

TEST_P(HardCase, ManagersOnSeparateCommunicatorsDoNotInterfere) {
  const auto world = Tpetra::getDefaultComm();
  const int colour = world->getRank() % 2;
  const auto map = rcp(new Map(40 + 17 * colour, 0, world->split(colour, 0)));
  for (int solve = 0; solve < 2 + 3 * colour; ++solve) {
    trial.pose(convection(40 + 17 * colour), {randomVector(40 + 17 * colour, solve)}, map);
    EXPECT_EQ(trial.solve(), StopReason::Converged);
  }
}

TEST_P(HardCase, StridedViewsAreSolvedInPlace) {
  trial.pose(convection(60, 0.2), {randomVector(60, 1), randomVector(60, 2), randomVector(60, 3)});
  trial.x->putScalar(7);
  const auto whole = trial.x;
  const std::vector<std::size_t> columns = {2, 0};
  trial.x = whole->subViewNonConst(columns);
  trial.b = trial.b->subViewNonConst(columns);
  trial.problem->setProblem(trial.x, trial.b);
  EXPECT_EQ(trial.solve(), StopReason::Converged);
  EXPECT_LT(relativeDifference(times(trial.rows, gather(*whole, 2)), randomVector(60, 3)), 1e-7);
  EXPECT_EQ(gather(*whole, 1), std::vector<double>(60, 7));
}

TEST_P(HardCase, HugeCyclesCostOnlyTheStepsTaken) {
  trial.shape(2000000000, 2000000000, 2000000000).set("Maximum Iterations", 2000000000);
  EXPECT_EQ(solve(convection(50), randomVector(50)), StopReason::Converged);

  const auto map = uniformMap(300000);
  const auto identity = rcp(new FunctionOperator<>(map, [](auto& x, auto& y) { y.assign(x); }));
  const auto b = rcp(new MultiVector<double>(map, 1));
  b->putScalar(1);
  trial.solver.setProblem(rcp(new Problem<>(identity, rcp(new MultiVector<double>(map, 1)), b)));
  trial.solver.reset(Belos::Problem);
  EXPECT_EQ(trial.solver.solve(), Belos::Converged);
  EXPECT_LE(trueResidual<double>(*identity, *trial.solver.getProblem().getLHS(), *b), 1e-8);
}

TEST(BadCalls, AreRefusedByNameAndLeaveXAlone) {
  Trial trial;
  const auto expectRefusal = [&](const char* words) {
    expectComplaint([&] { trial.solver.solve(); }, {words});
  };
  expectRefusal("no problem");
  trial.pose(convection(6), {randomVector(6)});
  trial.x->putScalar(3);
  expectRefusal("setProblem()");
  trial.problem->setProblem();

  trial.set("Weighting", "User");
  expectRefusal("setWeights()");
  for (const double bad : {0.0F, -1.0F, NAN, INFINITY}) {
    const auto weights = scatter<double>(trial.map, {{1, 1, 1, 1, 1, bad}});
    expectComplaint([&] { trial.solver.setWeights(*weights); }, {"weights", "positive"});
    trial.solver.setWeightCallback([&](auto&, auto& result) { result.assign(*weights); });
    expectRefusal("positive");
  }
  const auto shorter = scatter<double>(uniformMap(5), {{1, 1, 1, 1, 1}});
  trial.solver.setWeights(*shorter);
  expectRefusal("Map of the weights");
  trial.set("Weighting", "Residual").set("Transform", "User");
  expectRefusal("setTransform()");
  trial.set("Transform", "None").solver.setRecycleSpace(*shorter);
  expectRefusal("recycle space");
  trial.solver.reset(Belos::RecycleSubspace);
  trial.problem->setRightPrec(distribute(convection(5), uniformMap(5)));
  expectRefusal("right preconditioner");
  trial.problem->setRightPrec(Teuchos::null);
  trial.problem->setProblem(trial.x, trial.x);
  expectRefusal("same vector");
  trial.problem->setInitResVec(trial.b);  // Or Belos would fail first, on the residual.
  trial.problem->setProblem(trial.x, rcp(new MultiVector<double>(uniformMap(7), 1)));
  expectRefusal("Map of b");

  EXPECT_EQ(gather(*trial.x), std::vector<double>(6, 3));
  trial.solver.setProblem(trial.problem = rcp(new Problem<>(trial.matrix, trial.x, trial.b)));
  EXPECT_EQ(trial.solve(), StopReason::Converged);
}

}  // namespace
}  // namespace tests
