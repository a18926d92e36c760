// Applications that make a new manager for each solve.
#include "stock/Application.hpp"
#include "support/KokkosEvents.hpp"

namespace tests {
namespace {

using ListOfField = std::function<ParameterList(int field)>;

/// The steps of fields that take turns on one Map. Their matrices differ by `spread`.
int stepsInTurn(int fields, double spread, const ListOfField& listOf) {
  BelosWeighted::clearSequences();
  constexpr int n = 20 * 20;
  int steps = 0;
  for (int time = 0; time < 24; ++time) {
    for (int field = 0; field < fields; ++field) {
      Application application(Side::Ours, listOf(field));
      application.setMatrix(fivePoint(20, spread * (field - 1), 0.5 + spread * field));
      Column b = randomVector(n, 1 + field);
      for (int i = 0; i < n; ++i) b[i] += std::sin((7.0 + 9 * field) * i / n + 0.03 * time * i / n);
      EXPECT_TRUE(application.solve({b}));
      EXPECT_LE(application.relativeResidual(), 1e-8);
      steps += application.steps();
    }
  }
  BelosWeighted::clearSequences();
  return steps;
}

ParameterList sharing(int) {
  return ParameterList().set("Share Sequences", true);
}

TEST(StockSharing, FieldsThatTakeTurnsGetMostOfTheGainOfNames) {
  const auto named = [](int field) {
    return ParameterList().set("Sequence Name", std::to_string(field));
  };
  for (const auto& [fields, spread] : {std::pair{1, 0.0}, {3, 0.0}, {3, 0.3}}) {
    const int alone = stepsInTurn(fields, spread, [](int) { return ParameterList(); });
    const int withNames = stepsInTurn(fields, spread, named);
    const int shared = stepsInTurn(fields, spread, sharing);
    EXPECT_LT(withNames, 0.6 * alone);
    EXPECT_GE(alone - shared, 0.8 * (alone - withNames)) << fields << ' ' << spread;
  }
}

TEST(StockSharing, MoreFieldsThanTheStoreHoldsAreAllSolvedAndRunsRepeat) {
  EXPECT_EQ(stepsInTurn(8, 0.1, sharing), stepsInTurn(8, 0.1, sharing));
}

TEST(StockSharing, AnotherLabelIsAnotherSequence) {
  const auto steps = [](const char* label) {
    Application application(Side::Ours, sharing(0).set("Timer Label", label));
    application.setMatrix(fivePoint(20, 0.1, 0.5));
    EXPECT_TRUE(application.solve({randomVector(400)}));
    return application.steps();
  };
  const int first = steps("pressure");
  EXPECT_EQ(steps("heat"), first);
  EXPECT_LE(steps("pressure"), 1);
  BelosWeighted::clearSequences();
  EXPECT_EQ(steps("pressure"), first);
  BelosWeighted::clearSequences();
}

TEST(StockSharing, ManagersThatLiveForGoodKeepTheirOwnSequences) {
  const auto steps = [](const ParameterList& list) {
    BelosWeighted::clearSequences();
    const auto map = uniformMap(400);
    std::vector<Application> applications;
    for (int field = 0; field < 16; ++field) {
      applications.emplace_back(Side::Ours, list).setMatrix(fivePoint(20, 0.01 * field, 0.5), map);
    }
    int total = 0;
    for (int time = 0; time < 8; ++time) {
      for (int field = 0; field < 16; ++field) {
        Column b = randomVector(400, 1 + field);
        for (int i = 0; i < 400; ++i) b[i] += std::sin((7.0 + 9 * field + 0.03 * time) * i / 400);
        EXPECT_TRUE(applications[field].solve({b}));
        total += applications[field].steps();
      }
    }
    return total;
  };
  EXPECT_EQ(steps(sharing(0)), steps({}));
}

TEST(StockSharing, AManagerThatStillLivesLeavesACopyToOneWithALikeSystem) {
  BelosWeighted::clearSequences();
  const auto map = uniformMap(400);
  std::vector<Application> applications;
  for (int time = 0; time < 8; ++time) {
    applications.emplace_back(Side::Ours, sharing(0)).setMatrix(fivePoint(20, 0.1, 0.5), map);
    EXPECT_TRUE(applications.back().solve({relatedRhs(400, time)}));
  }
  EXPECT_LT(applications.back().steps(), applications.front().steps() / 2);
}

TEST(StockSharing, TheVectorsOfAMeshGoWithIt) {
  for (const bool remakesMaps : {false, true}) {
    BelosWeighted::clearSequences();
    const KokkosEvents events("MV::DualView");
    long long ofOneMesh = 0;
    for (int n = 27; n >= 20; --n) {
      const auto map = uniformMap(std::size_t(n) * n);
      for (int time = 0; time < 4; ++time) {
        Application application(Side::Ours, sharing(0));
        application.setMatrix(fivePoint(n, 0.1, 0.5), remakesMaps ? Teuchos::null : map);
        EXPECT_TRUE(application.solve({relatedRhs(application.rows.size(), time)}));
      }
      if (n == 27) ofOneMesh = events.liveBytes;
    }
    EXPECT_GT(ofOneMesh, 0);
    // Where each solve has a Map of its own, nothing shows that the last mesh has gone.
    EXPECT_LE(events.liveBytes, remakesMaps ? ofOneMesh : 0);
  }
}

TEST(StockSharing, AClosedBoxKeepsItsMassBesideAnOpenOneIfTheyDoNotShare) {
  const auto drift = [](const ListOfField& listOf) {
    BelosWeighted::clearSequences();
    const Rows<double> boxes[] = {shifted(neumannGrid(20), 1), fivePoint(20, 0, 1)};
    const auto map = uniformMap(400);
    Column x[] = {Column(400, 1), Column(400, 1)};
    for (int time = 0; time < 20; ++time) {
      for (int box = 0; box < 2; ++box) {
        Application application(Side::Ours, listOf(box).set("Convergence Tolerance", 1e-6));
        application.setMatrix(boxes[box], map);
        EXPECT_TRUE(
            application.solve({minus(x[box], withZeroMean(relatedRhs(400, time)))}, {x[box]}));
        x[box] = application.x();
      }
    }
    return std::abs(mean(x[0]) - 1);
  };
  EXPECT_LT(drift([](int box) { return sharing(0).set("Sequence Name", std::to_string(box)); }),
            1e-12);
  EXPECT_LT(drift([](int) { return sharing(0).set("Independent Solves", true); }), 1e-12);
  // Shared solutions keep it only to the tolerance.
  EXPECT_LT(drift(sharing), 20 * 1e-6);
}

}  // namespace
}  // namespace tests
