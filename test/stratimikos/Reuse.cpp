// "Preconditioner Reuse", for the replaced type "Belos" and for ours.
#include <random>

#include "ReusingApplication.hpp"

namespace StratimikosTest {
namespace {

INSTANTIATE_TEST_SUITE_P(Replaced, Reuse, testing::Bool());

/// From a factory that knows nothing of the key.
RCP<const Preconditioner> fromElsewhere(const RCP<Matrix>& a) {
  ReusingApplication plain(true, "MueLu", ParameterList().set("Preconditioner Reuse", "None"));
  plain.start();
  return Thyra::prec(*plain.maker, wrap(a));
}

TEST_P(Reuse, KeepsAndRefreshesAlikeForRefilledAndNewMatrices) {
  for (const char* type : {"MueLu", "Ifpack2", "Stranger"}) {
    ReusingApplication anew(GetParam(), type), inPlace(GetParam(), type);
    inPlace.refillsInPlace = true;
    const std::string done = anew.drift(20);
    EXPECT_EQ(done, inPlace.drift(20));
    EXPECT_EQ(done[0], 'B');
    EXPECT_GE(countOf(done, 'K'), 8) << done;
    EXPECT_EQ(countOf(done, 'R') > 0, type != std::string("Stranger")) << done;
    EXPECT_FALSE(anew.settings->isParameter("reuse: type"));
    EXPECT_EQ(anew.factory->getPreconditionerFactory()->getParameterList().get(), anew.settings);
  }
}

TEST(OwnNamesAfterTheLine, ReuseAsUnderOurOwnType) {
  for (const Call call : {Call::KeptOperator, Call::AsNox, Call::ByBuilder}) {
    ReusingApplication ours(false, "MueLu"), replaced(true, "MueLu");
    belosSublist(replaced.deck) = ourSublist(ours.deck);
    ours.call = replaced.call = call;
    const std::string done = ours.drift(8);
    EXPECT_GE(countOf(done, 'K'), 2) << done;
    EXPECT_EQ(replaced.drift(8), done);
  }
}

TEST_P(Reuse, ARefreshedFactorizationIsANewOne) {
  const auto keys = ParameterList().set("Num Stored Solutions", 0).set("Setup Cost", 0.01);
  ReusingApplication application(GetParam(), "Ifpack2",
                                 ParameterList(keys).set("Num Recycled Blocks", 0));
  application.drift(2);
  ASSERT_EQ(application.step(60, 2), 'R');
  const auto reference = Thyra::linearOpWithSolve(*application.factory, wrap(application.matrix));
  const System system;
  EXPECT_EQ(iterations(system.solveFromZero(*application.solver)),
            iterations(system.solveFromZero(*reference)));
}

TEST_P(Reuse, ARefreshThatThrowsEndsInABuild) {
  namespace tools = Kokkos::Tools::Experimental;
  const auto failOnce = [](Kokkos::Tools::SpaceHandle, const char*, const void*, std::uint64_t) {
    tools::set_allocate_data_callback(nullptr);
    throw std::runtime_error("There is no room.");
  };
  ReusingApplication undisturbed(GetParam(), "MueLu"), application(GetParam(), "MueLu");
  const int beforeRefresh = undisturbed.drift(20).find('R');
  ASSERT_GT(beforeRefresh, 0);
  application.drift(beforeRefresh);
  application.matrix = convectionDiffusion(ReusingApplication::side, 10 + 2 * beforeRefresh, 0.1);
  const auto next = wrap(application.matrix);
  tools::set_allocate_data_callback(failOnce);
  Thyra::initializeOp(*application.factory, next, application.solver.ptr());
  tools::set_allocate_data_callback(nullptr);
  EXPECT_EQ(application.solve(), 'B');
  EXPECT_EQ(countOf(application.drift(20), 'R'), 0);
}

TEST_P(Reuse, ANewGraphMapOrListMeansABuild) {
  ReusingApplication application(GetParam(), "MueLu");
  EXPECT_EQ(application.drift(2), "BK");
  const int side = 20;
  EXPECT_EQ(application.step(12, 0.1, side), 'B');
  EXPECT_EQ(application.step(12, 0.1, side), 'K');
  application.settings->set("coarse: max size", 60);
  EXPECT_EQ(application.step(12, 0.1, side), 'B');

  const auto diagonal = Teuchos::rcp(new Matrix(application.matrix->getRowMap(), 1));
  const Map& map = *diagonal->getRowMap();
  for (auto row = map.getMinGlobalIndex(); row <= map.getMaxGlobalIndex(); ++row) {
    diagonal->insertGlobalValues(row, Teuchos::tuple(row), Teuchos::tuple(2.0));
  }
  diagonal->fillComplete();
  Thyra::initializeOp(*application.factory, wrap(application.matrix = diagonal),
                      application.solver.ptr());
  EXPECT_EQ(application.solve(), 'B');
}

TEST_P(Reuse, AValueThatIsNotFiniteMeansABuildAndAnotherAfterIt) {
  ReusingApplication application(GetParam(), "Ifpack2");
  EXPECT_EQ(application.drift(2), "BK");
  application.pose(10, NAN);
  EXPECT_EQ(application.step(10, 0.1), 'B');
}

TEST_P(Reuse, ASolveThatFallsBehindGoesOnWithANewOne) {
  ReusingApplication application(GetParam(), "MueLu",
                                 ParameterList().set("Maximum Iterations", 25));
  EXPECT_EQ(application.step(0, 2), 'B');
  application.pose(0, 0);
  EXPECT_EQ(application.solve(3), '!');
}

/// Each limit is just what new preconditioners need for the hardest system.
TEST_P(Reuse, NoSolveOfARandomHistoryIsLost) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    const char* type = seed % 2 == 0 ? "MueLu" : "Ifpack2";
    const auto play = [&](const ParameterList& keys) {
      ReusingApplication application(GetParam(), type, keys);
      std::mt19937 dice(seed);
      int most = 0;
      for (int i = 0; i < 12; ++i) {
        const double wind = 20.0 * (dice() % 3) - 20;
        application.step(wind, std::pow(10.0, 1.0 - dice() % 5));
        most = std::max(most, application.steps);
      }
      return most;
    };
    const int limit = play(ParameterList().set("Preconditioner Reuse", "None")) + 2;
    EXPECT_LE(play(ParameterList().set("Maximum Iterations", limit)), limit);
  }
}

TEST_P(Reuse, LeavesTheApplicationsOwnWaysAlone) {
  ReusingApplication withSetting(GetParam(), "MueLu"), application(GetParam(), "MueLu");
  withSetting.settings->set("reuse: type", "RP");
  EXPECT_EQ(withSetting.drift(3), "---");

  EXPECT_EQ(application.drift(2), "BK");
  RCP<const Thyra::PreconditionerBase<double>> given;
  application.factory->uninitializeOp(application.solver.get(), nullptr, &given);
  EXPECT_TRUE(given.is_null());
  Thyra::initializeAndReuseOp(*application.factory, wrap(application.matrix),
                              application.solver.ptr());
  EXPECT_EQ(application.solve(), 'K');
  given = fromElsewhere(application.matrix);
  Thyra::initializePreconditionedOp(*application.factory, wrap(application.matrix), given,
                                    application.solver.ptr());
  EXPECT_EQ(application.solve(), '-');
}

TEST_P(Reuse, AListThatRefusesARefreshIsKeptOrBuilt) {
  ReusingApplication application(GetParam(), "MueLu");
  application.settings->set("repartition: enable", false)
      .set("repartition: rebalance P and R", true);
  const std::string done = application.drift(20);
  EXPECT_GE(countOf(done, 'K'), 8) << done;
}

TEST_P(Reuse, AdvisesAnApplicationThatBuildsItsOwn) {
  ReusingApplication application(GetParam(), "MueLu");
  application.pose(0, 0.1);
  const auto given = fromElsewhere(application.matrix);
  const auto advice = [&](double wind) {
    const ThyraOp a = wrap(convectionDiffusion(ReusingApplication::side, wind, 0.1));
    Thyra::initializePreconditionedOp<double>(*application.factory, a, given,
                                              application.solver.ptr());
    return expectSolves(*application.solver, a)
        .extraParameters->isParameter("Belos Weighted/Advises Rebuild");
  };
  for (int i = 0; i < 8; ++i) EXPECT_FALSE(advice(0));
  EXPECT_TRUE(advice(50) || advice(50));
}

TEST(ReuseByDefault, ReachesAnUneditedListAndNewOperatorsShareASequence) {
  BelosWeighted::setDefaults(
      ParameterList().set("Preconditioner Reuse", "Auto").set("Share Sequences", true));
  ReusingApplication application(true, "Ifpack2");
  belosSublist(application.deck)
      .sublist("Solver Types")
      .sublist("Pseudo Block GMRES")
      .remove("Preconditioner Reuse");
  EXPECT_EQ(application.drift(2), "BK");
  const System system;
  EXPECT_GT(
      iterations(system.solveFromZero(*Thyra::linearOpWithSolve(*application.factory, system.A))),
      10);
  EXPECT_LE(
      iterations(system.solveFromZero(*Thyra::linearOpWithSolve(*application.factory, system.A))),
      2);
  EXPECT_LE(system.residual(), 1e-8);
  BelosWeighted::setDefaults({});
  BelosWeighted::clearSequences();
}

}  // namespace
}  // namespace StratimikosTest
