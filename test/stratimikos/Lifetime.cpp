// What lasts from one initializeOp to the next, and what must not.
#include <Thyra_DefaultBlockedLinearOp.hpp>

#include "Support.hpp"

namespace StratimikosTest {

using BelosWeighted::getSolverManager;

TEST(Lifetime, TheRecycleSpaceSurvivesInitializeOp) {
  const System first(32, 1);
  const System second(32, 1.1);
  const auto factory = makeFactory();
  const auto solver = Thyra::linearOpWithSolve(*factory, first.A);
  first.solve(*solver);
  Thyra::uninitializeOp<double>(*factory, solver.ptr());
  Thyra::initializeOp(*factory, second.A, solver.ptr());
  const int recycled = iterations(second.solve(*solver));
  EXPECT_LE(second.residual(), 1e-8);
  EXPECT_LT(recycled, 0.9 * second.solveDirectly(BelosWeighted::Method::WeightedGcrodr));
}

TEST(Lifetime, InitializeOpOverrulesOperatorUnchangedOnce) {
  const System system;
  ParameterList keys;
  keys.set("Operator Unchanged", true).set("Weighting", "User").set("Num Stored Solutions", 0);
  const auto factory = makeFactory(selecting(keys));
  const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
  auto& manager = *getSolverManager(*solver);
  bool isPromised = false;
  manager.setWeightCallback([&](const MV&, MV& weights) {
    isPromised = manager.getCurrentParameters()->get<bool>("Operator Unchanged");
    weights.putScalar(1);
  });
  system.solve(*solver);
  system.matrix->resumeFill();
  system.matrix->scale(-3);
  system.matrix->fillComplete();
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  for (const bool isSecond : {false, true}) {
    isPromised = !isSecond;
    system.solveFromZero(*solver);
    EXPECT_LE(system.residual(), 1e-8);
    EXPECT_EQ(isPromised, isSecond);
  }
}

TEST(Lifetime, AnOperatorOfAnotherSizeMayFollow) {
  const auto factory = makeFactory();
  const auto solver = factory->createOp();
  for (const int n : {20, 1, 15}) {  // With n = 1, all ranks but the first are empty.
    const ThyraOp A = wrap(convectionDiffusion(n, 1));
    Thyra::initializeOp(*factory, A, solver.ptr());
    expectSolves(*solver, A, 3);
    expectSolves(*solver, A, 1);
  }
}

TEST(Lifetime, WhatIsSetOnTheManagerLasts) {
  const System system;
  const auto factory = makeFactory();
  const auto solver = factory->createOp();
  const auto manager = getSolverManager(*solver);
  int calls = 0;
  manager->setWeightCallback([&](const MV&, MV& weights) {
    ++calls;
    weights.putScalar(1);
  });
  manager->setParameters(Teuchos::parameterList(ParameterList().set("Weighting", "User")));
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  const Status status = system.solve(*solver);
  EXPECT_GT(calls, 0);
  EXPECT_EQ(manager->getReport().iterations, iterations(status));
}

TEST(Lifetime, InitializeOpReadsTheListAgain) {
  const System system;
  const auto list = selecting();
  const auto factory = makeFactory(list);
  const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
  system.solve(*solver);
  ourSublist(list).set("Solver Type", "Weighted GMRES");
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  EXPECT_EQ(iterations(system.solveFromZero(*solver)),
            system.solveDirectly(BelosWeighted::Method::WeightedGmres));
  ourSublist(list).sublist("Solver Types").sublist("Weighted GMRES").set("Maximum Iterations", 4);
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  EXPECT_EQ(iterations(system.solveFromZero(*solver)), 4);
}

TEST(Lifetime, UninitializeOpHandsBackAndLetsGo) {
  const System system;
  const int references = system.matrix.strong_count();
  const auto factory = makeFactory();
  const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
  system.solve(*solver);
  ThyraOp returned;
  Thyra::uninitializeOp<double>(*factory, solver.ptr(), Teuchos::outArg(returned));
  EXPECT_EQ(returned.get(), system.A.get());
  EXPECT_EQ(system.matrix.strong_count(), references);
  EXPECT_TRUE(solver->range().is_null());
  expectRefusal("initializeOp", [&] { system.solve(*solver); });
}

/// Product vectors do not own their space, which goes with each operator.
TEST(Lifetime, AReplacedOperatorTakesNewProductSpacesAndSizes) {
  const auto factory = BelosWeighted::replaceStockSolvers(makeFactory(stockList()));
  const auto solver = factory->createOp();
  for (const int n : {8, 8, 8, 6}) {
    const ThyraOp coupling = Thyra::scale(0.1, System(n, 0).A);
    const ThyraOp a = Thyra::block2x2(System(n, 5).A, coupling, coupling, System(n, -5).A);
    Thyra::initializeOp(*factory, a, solver.ptr());
    expectSolves(*solver, a);
  }
}

TEST(Lifetime, DelayedConstructionWorks) {
  const System system;
  const auto list = selecting();
  list->set("Enable Delayed Solver Construction", true);
  expectSolves(*Thyra::linearOpWithSolve(*makeFactory(list), system.A), system.A);
}

}  // namespace StratimikosTest
