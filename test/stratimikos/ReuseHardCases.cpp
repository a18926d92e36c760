// Applications that reuse could harm.
#include <Ifpack2_RILUK.hpp>
#include <Thyra_BelosLinearOpWithSolve.hpp>
#include <Thyra_XpetraLinearOp.hpp>

#include "ReusingApplication.hpp"

namespace StratimikosTest {
namespace {

const ParameterList withoutKey = ParameterList().set("Preconditioner Reuse", "None");

/// As in defect correction: the preconditioner is for a matrix with added diffusion.
TEST_P(Reuse, InitializeAndReuseOpKeepsWhatTheApplicationBuilt) {
  const auto play = [&](const ParameterList& keys) {
    ReusingApplication application(GetParam(), "Stranger", keys);
    Stranger::setUps = 0;
    application.pose(45, 0.5);
    for (int i = 0; i < 6; ++i) {
      const ThyraOp central = wrap(convectionDiffusion(ReusingApplication::side, 150 + 10 * i));
      const ThyraOp a = i % 2 == 0 ? central : Thyra::scale(1.0, central);
      Thyra::initializeAndReuseOp(*application.factory, a, application.solver.ptr());
      expectSolves(*application.solver, a);
    }
    return Stranger::setUps;
  };
  EXPECT_EQ(play({}), 1);
  EXPECT_EQ(play(withoutKey), 1);
}

TEST_P(Reuse, AMatrixWithSpareRoomMayGainEntries) {
  ReusingApplication application(GetParam(), "Ifpack2");
  application.start();
  const auto map = System().matrix->getRowMap();
  const auto a = application.matrix = Teuchos::rcp(new Matrix(map, map, 5));
  const auto addBand = [&](int offset, double value) {
    a->resumeFill();
    for (int row = 0; map->isNodeLocalElement(row); ++row) {
      if (!map->isNodeLocalElement(row + offset)) continue;
      a->insertLocalValues(row, Teuchos::tuple(row + offset), Teuchos::tuple(value));
    }
    a->fillComplete(Teuchos::parameterList(ParameterList().set("Optimize Storage", false)));
  };
  addBand(0, 4);
  for (const int offset : {1, -1, 24, -24}) {
    application.setUp();
    EXPECT_EQ(application.solve(), 'B');
    addBand(offset, -0.9);
  }
  application.setUp();
  EXPECT_EQ(application.solve(), 'B');
  application.setUp();
  EXPECT_EQ(application.solve(), 'K');
}

TEST_P(Reuse, ADirectSolveStaysExact) {
  const auto play = [&](const ParameterList& keys) {
    ReusingApplication application(GetParam(), "MueLu", keys);
    application.settings->set("coarse: max size", 2000);
    double worst = 0;
    for (int i = 0; i < 6; ++i) {
      application.step(10 + i, 0.1);
      worst = std::max(worst, application.residual);
    }
    return worst;
  };
  const double stocks = play(withoutKey);
  if (stocks > 1e-13) GTEST_SKIP() << "MueLu does not solve directly here, but leaves " << stocks;
  EXPECT_LE(play({}), 1e-13);
}

TEST(ReuseOfReplaced, TheApplicationMayCastThePreconditioner) {
  for (const char* type : {"MueLu", "Ifpack2"}) {
    ReusingApplication application(true, type);
    ASSERT_EQ(application.drift(2), "BK");
    auto& solver = dynamic_cast<Thyra::BelosLinearOpWithSolve<double>&>(*application.solver);
    const ThyraOp m = solver.extract_prec()->getUnspecifiedPrecOp();
    using Local = Matrix::local_ordinal_type;
    using Global = Matrix::global_ordinal_type;
    if (type == std::string("MueLu")) {
      using Wrapper = Thyra::XpetraLinearOp<double, Local, Global, Matrix::node_type>;
      EXPECT_NE(dynamic_cast<const Wrapper*>(m.get()), nullptr);
    } else {
      using Wrapper = Thyra::TpetraLinearOp<double, Local, Global, Matrix::node_type>;
      const auto inner = dynamic_cast<const Wrapper&>(*m).getConstTpetraOperator();
      EXPECT_NE(dynamic_cast<const Ifpack2::RILUK<Tpetra::RowMatrix<double>>*>(inner.get()),
                nullptr);
    }
  }
}

/// Expects each set-up to give what a new preconditioner would. Returns the number of refreshes.
int refreshesAsGoodAsNew(ReusingApplication& application) {
  const auto fingerprint = [](const Preconditioner& m) {
    const System system;
    Thyra::apply(*m.getUnspecifiedPrecOp(), Thyra::NOTRANS, *system.b, system.x.ptr());
    return system.x->col(0)->norm_2();
  };
  application.call = Call::AsNox;
  std::string done;
  for (int i = 0; i < 12; ++i) {
    done += application.step(10 + 3 * i, 0.1 * i);
    if (done.back() != 'R' && done.back() != 'B') continue;
    const double ours = fingerprint(*application.preconditioner);
    const auto fresh = Thyra::prec(*application.maker, wrap(application.matrix));
    EXPECT_NEAR(ours, fingerprint(*fresh), 1e-12 * ours) << done;
  }
  EXPECT_LT(countOf(done, 'K'), 11);
  return countOf(done, 'R');
}

TEST_P(Reuse, Ifpack2IsRefreshedOnlyWhereThatGivesWhatABuildWould) {
  const auto keys = ParameterList().set("Setup Cost", 2.0);
  const bool isAlone = Tpetra::getDefaultComm()->getSize() == 1;
  for (const int overlap : {0, 1}) {
    ReusingApplication schwarz(GetParam(), "Ifpack2", keys);
    schwarz.settings->set("Prec Type", "SCHWARZ").set("Overlap", overlap);
    schwarz.settings->sublist("Ifpack2 Settings").set("schwarz: use reordering", false);
    EXPECT_EQ(refreshesAsGoodAsNew(schwarz) > 0, overlap == 0 || isAlone);
  }
  ReusingApplication blocks(GetParam(), "Ifpack2", keys);
  auto& settings =
      blocks.settings->set("Prec Type", "BLOCK RELAXATION").sublist("Ifpack2 Settings");
  settings.set("relaxation: container", "Dense")
      .set("partitioner: type", "linear")
      .set("partitioner: local parts", 24);
  EXPECT_EQ(refreshesAsGoodAsNew(blocks), 0);
}

TEST_P(Reuse, MueLuWithRowSumsIsNeverRefreshed) {
  for (const bool hasRowSums : {false, true}) {
    ReusingApplication application(GetParam(), "MueLu");
    application.settings->set("smoother: type", "CHEBYSHEV")
        .sublist("smoother: params")
        .set("chebyshev: use rowsumabs diagonal scaling", hasRowSums);
    EXPECT_EQ(countOf(application.drift(12), 'R') > 0, !hasRowSums);
  }
}

TEST_P(Reuse, ActsUnderAListThatTurnsMueLusOwnReuseOff) {
  ReusingApplication application(GetParam(), "MueLu");
  application.settings->set("reuse: type", "none");
  EXPECT_GE(countOf(application.drift(20), 'K'), 8);
  EXPECT_EQ(application.settings->get<std::string>("reuse: type"), "none");
}

TEST_P(Reuse, MueLuWarnsOfNothing) {
  ReusingApplication application(GetParam(), "MueLu");
  application.settings->set("verbosity", "low");
  testing::internal::CaptureStdout();
  const std::string done = application.drift(20);
  const std::string log = testing::internal::GetCapturedStdout();
  EXPECT_GT(countOf(done, 'R'), 0);
  EXPECT_EQ(log.find("WARNING"), std::string::npos) << log;
}

}  // namespace
}  // namespace StratimikosTest
