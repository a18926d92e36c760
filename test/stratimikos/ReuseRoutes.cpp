// "Preconditioner Reuse", however the application asks for its preconditioner.
#include "ReusingApplication.hpp"

namespace StratimikosTest {
namespace {

constexpr Call everyCall[] = {Call::KeptOperator,      Call::NewOperator, Call::AsNox,
                              Call::NewPreconditioner, Call::ByBuilder,   Call::AsPart};

TEST_P(Reuse, EveryWayOfCallingSavesMostSetUps) {
  for (const Call call : everyCall) {
    for (const char* type : {"MueLu", "Ifpack2", "Stranger"}) {
      for (const bool isInPlace : {true, false}) {
        SCOPED_TRACE(testing::Message() << type << ", call " << int(call) << ", " << isInPlace);
        ReusingApplication application(GetParam(), type);
        application.call = call;
        application.refillsInPlace = isInPlace;
        Stranger::setUps = 0;
        const std::string done = application.drift(20);
        EXPECT_GE(countOf(done, 'K'), 8) << done;
        EXPECT_LE(countOf(done, 'B'), 6) << done;
        if (type != std::string("Stranger")) continue;
        EXPECT_EQ(Stranger::setUps, 20 - countOf(done, 'K')) << done;
      }
    }
  }
}

TEST_P(Reuse, WithoutTheKeyEveryWayBuildsEachTime) {
  for (const Call call : everyCall) {
    ReusingApplication application(GetParam(), "Stranger",
                                   ParameterList().set("Preconditioner Reuse", "None"));
    application.call = call;
    Stranger::setUps = 0;
    EXPECT_EQ(application.drift(4), "----");
    EXPECT_EQ(Stranger::setUps, 4);
    EXPECT_NE(dynamic_cast<Stranger*>(application.maker.get()), nullptr);
  }
}

/// Each limit is just what new preconditioners need for the hardest system.
TEST_P(Reuse, NoWayOfCallingLosesASolveToSuddenChanges) {
  for (const Call call : everyCall) {
    const auto play = [&](const ParameterList& keys) {
      ReusingApplication application(GetParam(), int(call) % 2 == 0 ? "MueLu" : "Ifpack2", keys);
      application.call = call;
      application.refillsInPlace = true;
      int most = 0;
      for (const double wind : {0, 1, 2, 40, 41, -40, -41, 0}) {
        application.step(wind, wind == 0 ? 1 : 1e-3);
        most = std::max(most, application.steps);
      }
      return most;
    };
    const int limit = play(ParameterList().set("Preconditioner Reuse", "None")) + 2;
    EXPECT_LE(play(ParameterList().set("Maximum Iterations", limit)), limit);
  }
}

TEST_P(Reuse, TheMaximumAgeForcesBuilds) {
  ReusingApplication application(GetParam(), "MueLu",
                                 ParameterList().set("Maximum Preconditioner Age", 3));
  application.call = Call::AsNox;
  EXPECT_EQ(application.drift(7), "BKKBKKB");
}

TEST_P(Reuse, ACacheGoesWithItsGraph) {
  ReusingApplication application(GetParam(), "Stranger");
  application.call = Call::NewOperator;
  application.refillsInPlace = true;
  EXPECT_EQ(application.drift(3), "BKK");
  application.solver = Teuchos::null;
  EXPECT_GT(Stranger::lastBuilt.strong_count(), 0);
  application.matrix = Teuchos::null;
  EXPECT_EQ(Stranger::lastBuilt.strong_count(), 0);
}

TEST_P(Reuse, TwoOperatorsOnOneGraphEachHaveTheirOwn) {
  ReusingApplication application(GetParam(), "Stranger");
  application.step(40, 0.1);
  const auto other = Teuchos::rcp(new Matrix(*application.matrix, Teuchos::Copy));
  Kokkos::deep_copy(
      other->getLocalMatrixDevice().values,
      convectionDiffusion(ReusingApplication::side, -40, 0.1)->getLocalMatrixDevice().values);
  const int before = application.steps;
  expectSolves(*Thyra::linearOpWithSolve(*application.factory, wrap(other)), wrap(other));
  EXPECT_EQ(application.solve(), 'K');
  EXPECT_LE(application.steps, before + 2);
}

/// M b, by what the preconditioner object holds.
double fingerprintOf(const ThyraOp& m) {
  const System system;
  Thyra::apply(*m, Thyra::NOTRANS, *system.b, system.x.ptr());
  return system.x->col(0)->norm_2();
}

double fingerprintOfNew(const ReusingApplication& application) {
  Thyra::Ifpack2PreconditionerFactory<Matrix> plain;
  plain.setParameterList(Teuchos::parameterList(*application.settings));
  return fingerprintOf(Thyra::prec(plain, wrap(application.matrix))->getUnspecifiedPrecOp());
}

TEST_P(Reuse, WhatNoSolveWatchesIsBuiltForEachMatrix) {
  ReusingApplication application(GetParam(), "Ifpack2");
  application.call = Call::AsNox;
  for (const double wind : {10, 12, 14}) {
    application.pose(wind, 0.1);
    EXPECT_EQ(fingerprintOf(application.preconditioner->getUnspecifiedPrecOp()),
              fingerprintOfNew(application));
  }
}

TEST_P(Reuse, APartIsBuiltBeforeAnyoneElseAppliesIt) {
  ReusingApplication application(GetParam(), "Ifpack2");
  application.call = Call::AsPart;
  ASSERT_EQ(application.drift(4).back(), 'K');
  EXPECT_EQ(fingerprintOf(application.preconditioner->getUnspecifiedPrecOp()),
            fingerprintOfNew(application));
}

TEST_P(Reuse, ASolverThatCannotRebuildGetsANewOne) {
  ReusingApplication application(GetParam(), "Stranger");
  application.call = Call::AsNox;
  ASSERT_EQ(application.drift(3), "BKK");
  application.builder.setParameterList(stockList("TFQMR"));
  const auto other = application.builder.createLinearSolveStrategy("");
  const int before = Stranger::setUps;
  Thyra::initializePreconditionedOp<double>(*other, wrap(application.matrix),
                                            application.preconditioner, other->createOp().ptr());
  EXPECT_EQ(Stranger::setUps, before + 1);
  EXPECT_EQ(fingerprintOf(Stranger::lastBuilt), fingerprintOfNew(application));
}

TEST_P(Reuse, ABuildInMidSolveNeedsNothingOfTheApplications) {
  ReusingApplication application(GetParam(), "MueLu",
                                 ParameterList().set("Maximum Iterations", 25));
  application.call = Call::AsNox;
  application.step(0, 2);
  application.matrix = convectionDiffusion(ReusingApplication::side, 0, 0);
  {
    const auto scratch = convectionDiffusion(ReusingApplication::side, 0, 0);
    Thyra::initializePrec(*application.maker, wrap(scratch), application.preconditioner.ptr());
    Kokkos::deep_copy(scratch->getLocalMatrixDevice().values, NAN);
  }
  Thyra::initializePreconditionedOp<double>(*application.factory, wrap(application.matrix),
                                            application.preconditioner, application.solver.ptr());
  EXPECT_EQ(application.solve(3), '!');
}

TEST(ReuseInTransposedSolves, BuildsWhatIsStale) {
  ReusingApplication application(false, "Stranger");
  application.settings->set("Prec Type", "ILUT");
  ASSERT_EQ(application.drift(3), "BKK");
  const int before = Stranger::setUps;
  expectSolves(*application.solver, wrap(application.matrix), 1, Thyra::TRANS);
  EXPECT_EQ(Stranger::setUps, before + 1);
}

TEST(ReuseByBuilder, FindsTheKeyInTheListBeforeAnySolverFactoryIsMade) {
  ReusingApplication application(true, "MueLu");
  application.call = Call::ByBuilder;
  addPreconditioners(application.builder);
  BelosWeighted::replaceStockSolvers(application.builder);
  application.builder.setParameterList(application.deck);
  application.maker = application.builder.createPreconditioningStrategy("");
  application.matrix = convectionDiffusion(ReusingApplication::side, 10, 0.1);
  application.preconditioner = Thyra::prec(*application.maker, wrap(application.matrix));
  application.factory = application.builder.createLinearSolveStrategy("");
  application.solver = application.factory->createOp();
  Thyra::initializePreconditionedOp<double>(*application.factory, wrap(application.matrix),
                                            application.preconditioner, application.solver.ptr());
  EXPECT_EQ(application.solve(), 'B');
  EXPECT_EQ(application.step(12, 0.1), 'K');
}

}  // namespace
}  // namespace StratimikosTest
