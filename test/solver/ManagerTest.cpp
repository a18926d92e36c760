// The manager as Belos' users meet it.
#include "support/DenseReference.hpp"
#include "support/Trial.hpp"

namespace tests {
namespace {

template <class Scalar>
RCP<const Operator<Scalar>> roughDiagonal(const RCP<const Map>& map, unsigned seed) {
  auto entries = randomVector<Scalar>(map->getGlobalNumElements(), seed);
  for (Scalar& entry : entries) entry = Scalar(1) + RealOf<Scalar>(0.1) * entry;
  return distribute(diagonal(entries), map);
}

template <class Scalar>
class Manager : public testing::Test {};
TYPED_TEST_SUITE(Manager, Scalars);

TYPED_TEST(Manager, TheFactoryKnowsBothNamesInAnyCase) {
  BelosWeighted::registerSolvers<TypeParam>();
  const int known = Factory<TypeParam>().numSupportedSolvers();
  BelosWeighted::registerSolvers<TypeParam>();
  EXPECT_EQ(Factory<TypeParam>().numSupportedSolvers(), known);
  for (const auto& [name, recycles] :
       {std::pair{"weighted gmres", false}, {"WEIGHTED Gcrodr", true}}) {
    Trial<TypeParam> trial(convection<TypeParam>(100, 0.05), randomVector<TypeParam>(100));
    const auto solver = Factory<TypeParam>().create(name, Teuchos::null)->clone();
    EXPECT_EQ(solver->getCurrentParameters()->template get<int>("Num Recycled Blocks") > 0,
              recycles);
    const auto list = Teuchos::parameterList();
    list->set("Convergence Tolerance", RealOf<TypeParam>(trial.tolerance()));
    solver->setParameters(list);
    solver->setProblem(trial.problem);
    solver->reset(Belos::Problem);
    EXPECT_EQ(solver->solve(), Belos::Converged);
    EXPECT_LE(trial.relativeResidual(), 1.1 * trial.tolerance());
    EXPECT_EQ(&solver->getProblem(), trial.problem.get());
  }
}

TYPED_TEST(Manager, PreconditionsOnEitherSideFromAGuessForSeveralRightHandSides) {
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
    for (int choice = 0; choice < 16; ++choice) {
      SCOPED_TRACE(choice);
      Trial<TypeParam> trial(method);
      trial.pose(convection<TypeParam>(80, 0.1),
                 {randomVector<TypeParam>(80, 1), randomVector<TypeParam>(80, 2)});
      if (choice & 1) trial.problem->setLeftPrec(roughDiagonal<TypeParam>(trial.map, 3));
      if (choice & 2) trial.problem->setRightPrec(roughDiagonal<TypeParam>(trial.map, 4));
      trial.set("Transform", choice & 4 ? "Block DCT" : "None").set("Flexible Gmres", choice >= 8);
      trial.x->putScalar(1);
      EXPECT_EQ(trial.set("Num Blocks", 8).solve(), StopReason::Converged);
      EXPECT_GT(trial.report().restarts, 2);
    }
  }
}

TYPED_TEST(Manager, ResultsRepeatExactly) {
  Trial<TypeParam> trial(convection<TypeParam>(5000, 0.05), randomVector<TypeParam>(5000),
                         Method::WeightedGcrodr);
  trial.set("Transform", "Block DCT").iterationsFromZero();
  const auto first = gather(*trial.x);
  trial.solver.reset(Belos::RecycleSubspace);
  trial.iterationsFromZero();
  EXPECT_TRUE(gather(*trial.x) == first);
}

TYPED_TEST(Manager, ABasisInSinglePrecisionReachesTheFullTolerance) {
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
    Trial<TypeParam> trial(convection<TypeParam>(300, 0.02), randomVector<TypeParam>(300), method);
    const int full = trial.iterationsFromZero();
    trial.solver.reset(Belos::RecycleSubspace);
    EXPECT_LE(trial.set("Basis Precision", "Single").iterationsFromZero(), 1.15 * full);
  }
}

TEST(ManagerHistory, WithoutWeightsItEqualsStockGmres) {
  for (int sides = 0; sides < 4; ++sides) {
    Trial trial(grid(14, 20), randomVector(196));
    if (sides & 1) trial.problem->setLeftPrec(roughDiagonal<double>(trial.map, 3));
    if (sides & 2) trial.problem->setRightPrec(roughDiagonal<double>(trial.map, 4));
    trial.set("Weighting", "None").set("Num Blocks", 10).set("Record History", true);
    trial.iterationsFromZero();

    std::map<int, double> expected;
    const auto list = Teuchos::parameterList();
    list->set("Num Blocks", 10).set("Maximum Restarts", 100);
    const auto stock = Factory<>().create("GMRES", list);
    stock->setDebugStatusTest(rcp(new FunctionTest([&](Iteration& iteration) {
      std::vector<double> norms(1);
      iteration.getNativeResiduals(&norms);
      expected[iteration.getNumIters()] = norms[0];
      return false;
    })));
    trial.x->putScalar(0);
    trial.problem->setProblem();
    stock->setProblem(trial.problem);
    ASSERT_EQ(stock->solve(), Belos::Converged);

    EXPECT_NEAR(trial.iterations(), stock->getNumIters(), sides & 1);
    for (int i = 0; i < std::min(trial.iterations(), stock->getNumIters()); ++i) {
      EXPECT_NEAR(trial.report().history[0][i] / (expected.at(i) / expected[0]), 1, 1e-6) << i;
    }
  }
}

TEST(ManagerHistory, WithWeightsItHoldsTheTwoNormOfEachIterate) {
  for (const char* transform : {"None", "Block DCT"}) {
    Trial trial(convection(), randomVector(100), Method::WeightedGcrodr);
    trial.set("Weighting", "Residual").shape(7, 3, 0).set("Transform", transform);
    trial.problem->setRightPrec(roughDiagonal<double>(trial.map, 4));
    const int unwatched = trial.iterationsFromZero();

    std::vector<double> expected;
    trial.solver.setDebugStatusTest(rcp(new FunctionTest([&](Iteration& iteration) {
      const auto x = iteration.getProblem().updateSolution(iteration.getCurrentUpdate());
      expected.push_back(relativeDifference(times(trial.rows, gather(*x)), gather(*trial.b)));
      return false;
    })));
    trial.solver.reset(Belos::RecycleSubspace);
    EXPECT_EQ(trial.set("Record History", true).iterationsFromZero(), unwatched);
    ASSERT_EQ(trial.report().history[0].size(), expected.size());
    EXPECT_LT(relativeDifference(trial.report().history[0], expected), 1e-12);
    EXPECT_EQ(trial.report().history[0].back(), trial.solver.achievedTol());
  }
}

TEST(ManagerReport, CountsEveryOperatorApply) {
  Trial trial(convection(), randomVector(100), Method::WeightedGcrodr);
  int applies = 0;
  trial.problem->setOperator(rcp(new FunctionOperator<>(trial.map, [&](auto& x, auto& y) {
    ++applies;
    trial.matrix->apply(x, y);
  })));
  for (int solve = 0; solve < 2; ++solve) {
    applies = -1;  // For the problem's own initial residual.
    trial.iterationsFromZero();
    EXPECT_EQ(trial.report().operatorApplies, applies);
    EXPECT_TRUE(trial.report().history.empty());
  }
}

TEST(ManagerScalings, EachDividesByItsNorm) {
  Trial trial(convection(), randomVector(100));
  trial.x->putScalar(50);
  const double initial = trial.residual();
  const std::pair<const char*, double> scalings[] = {{"Norm of RHS", norm(gather(*trial.b))},
                                                     {"Norm of Initial Residual", initial},
                                                     {"None", 1},
                                                     {"User Provided", 1e3}};
  for (const auto& [scaling, scale] : scalings) {
    trial.set("Implicit Residual Scaling", scaling).set("User Defined Residual Scaling", 1e3);
    trial.x->putScalar(50);
    trial.problem->setProblem();
    EXPECT_EQ(trial.solver.solve(), Belos::Converged);
    EXPECT_NEAR(trial.solver.achievedTol(), trial.residual() / scale, 1e-12);
    EXPECT_NEAR(trial.residual() / scale, 0.55e-8, 0.45e-8) << scaling;
  }
  trial.set("Explicit Residual Scaling", "None");
  EXPECT_EQ(trial.solver.solve(), Belos::Converged);
  EXPECT_LE(trial.residual(), 1e-8);
}

TEST(ManagerScalings, ASecondSolveOfTheSameProblemContinuesTheFirst) {
  Trial trial(convection(), randomVector(100));
  EXPECT_EQ(trial.set("Maximum Iterations", 60).solve(), StopReason::MaximumIterations);
  EXPECT_EQ(trial.set("Maximum Iterations", 1000).solver.solve(), Belos::Converged);
  EXPECT_NEAR(trial.relativeResidual(), 0.55e-8, 0.45e-8);
  EXPECT_EQ(trial.solver.solve(), Belos::Converged);
  EXPECT_EQ(trial.iterations(), 0);
}

}  // namespace
}  // namespace tests
