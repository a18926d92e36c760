// Hosts that make a new manager for each solve.
#include "stock/Host.hpp"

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
      Host host(Side::Ours, listOf(field));
      host.setMatrix(fivePoint(20, spread * (field - 1), 0.5 + spread * field));
      Column b = randomVector(n, 1 + field);
      for (int i = 0; i < n; ++i) b[i] += std::sin((7.0 + 9 * field) * i / n + 0.03 * time * i / n);
      EXPECT_TRUE(host.solve({b}));
      EXPECT_LE(host.relativeResidual(), 1e-8);
      steps += host.steps();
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
    Host host(Side::Ours, sharing(0).set("Timer Label", label));
    host.setMatrix(fivePoint(20, 0.1, 0.5));
    EXPECT_TRUE(host.solve({randomVector(400)}));
    return host.steps();
  };
  const int first = steps("pressure");
  EXPECT_EQ(steps("heat"), first);
  EXPECT_LE(steps("pressure"), 1);
  BelosWeighted::clearSequences();
  EXPECT_EQ(steps("pressure"), first);
  BelosWeighted::clearSequences();
}

}  // namespace
}  // namespace tests
