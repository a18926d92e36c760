// What a stock list means to the replacement.
#include "stock/Support.hpp"

namespace tests {
namespace {

int occurrences(const std::string& text, const std::string& words) {
  int count = 0;
  for (auto at = text.find(words); at != std::string::npos; at = text.find(words, at + 1)) ++count;
  return count;
}

TEST(StockLists, KeysWithoutEffectWarnOnceAndOnlyOnRequest) {
  ParameterList list;
  list.set("Solver Name", "x").set("Num Block", 3).set("Deflation Quorum", 1).set("Weighting", 7);
  list.set("Explicit Residual Test", "yes").sublist("Application");
  EXPECT_TRUE(Solved(Side::Stock, {"GMRES", list}).hasConverged);
  EXPECT_EQ(Solved(Side::Ours, {"GMRES", list}).log(), "");

  Solved ours(Side::Ours, {"GMRES", ParameterList(list).set("Verbosity", Belos::Warnings)});
  ours.solver->setParameters(Teuchos::parameterList(list));
  ours.solve();
  EXPECT_LE(ours.system.relativeResidual(), 1e-8);
  if (!isFirstRank()) return;
  EXPECT_EQ(occurrences(ours.log(), "\n"), list.numParams()) << ours.log();
  for (const auto& item : list) EXPECT_EQ(occurrences(ours.log(), '"' + item.first + '"'), 1);
  EXPECT_EQ(occurrences(ours.log(), "The nearest is \"Num Blocks\""), 1);
}

TEST(StockLists, ValuesOutOfRangeCountAsInStock) {
  for (const ParameterList& list :
       {ParameterList(ParameterList().set("Maximum Iterations", 0)),
        ParameterList(ParameterList().set("Maximum Restarts", -1).set("Num Blocks", 6)),
        ParameterList(
            ParameterList().set("Convergence Tolerance", -1.0).set("Maximum Iterations", 9)),
        ParameterList(ParameterList().set("Output Frequency", "often"))}) {
    const Solved stock(Side::Stock, {"GMRES", list});
    const Solved ours(Side::Ours, {"GMRES", list});
    EXPECT_EQ(ours.iterations(), stock.iterations()) << list;
    EXPECT_EQ(ours.hasConverged, stock.hasConverged) << list;
  }
  for (const Side side : {Side::Stock, Side::Ours}) {
    EXPECT_ANY_THROW(create(side, "GMRES", ParameterList().set("Num Blocks", 0)));
    EXPECT_ANY_THROW(create(side, "GMRES", ParameterList().set("Convergence Tolerance", "1")));
  }
}

TEST(StockLists, LimitsGrantTheStepsThatStockGets) {
  for (const std::string& name : stockManagers) {
    SCOPED_TRACE(name);
    Case posed{name, ParameterList().set("Convergence Tolerance", 1e-13), convection(2000)};
    posed.b = {randomVector(2000)};
    posed.list.set("Maximum Restarts", 0);
    EXPECT_EQ(Solved(Side::Ours, posed).iterations(), Solved(Side::Stock, posed).iterations());
    posed.list.set("Num Blocks", 8).set("Maximum Restarts", 3);
    EXPECT_EQ(Solved(Side::Ours, posed).iterations(), Solved(Side::Stock, posed).iterations());
    posed.list.remove("Maximum Restarts");
    EXPECT_GE(Solved(Side::Ours, posed).iterations(), Solved(Side::Stock, posed).iterations());
  }
}

TEST(StockLists, TheExplicitScalingAppliesWhereStockAppliesIt) {
  for (const std::string& name : stockManagers) {
    for (const bool isRequested : {false, true}) {
      Case posed{name, ParameterList().set("Explicit Residual Scaling", "None")};
      posed.list.set("Explicit Residual Test", isRequested);
      for (double& entry : posed.b[0]) entry *= 10;
      const Solved ours(Side::Ours, posed);
      EXPECT_EQ(ours.iterations(), Solved(Side::Stock, posed).iterations()) << name;
      EXPECT_EQ(ours.system.residual() <= 1e-8,
                name == "GCRODR" || (name == "Block GMRES" && isRequested));
    }
  }
}

TEST(StockLists, FilledInDefaultsDoNotCountAsSet) {
  for (const std::string& name : stockManagers) {
    SCOPED_TRACE(name);
    Case posed{name, ParameterList().set("Maximum Iterations", 20000), grid(30, 5)};
    posed.b = {randomVector(900)};
    posed.hidesMatrix = false;  // Cycles on an unknown operator are as long as stock's.
    posed.list.set("Verbosity", int(Belos::Warnings));
    const Solved bare(Side::Ours, posed);
    const ParameterList valid = *create(Side::Stock, name)->getValidParameters();
    ParameterList validated = posed.list;
    validated.validateParametersAndSetDefaults(valid);
    for (const ParameterList& list : {validated, ParameterList(valid).setParameters(posed.list)}) {
      posed.list = list;
      const Solved filled(Side::Ours, posed);
      const auto current = filled.solver->getCurrentParameters();
      EXPECT_EQ(current->get<std::string>("Orthogonalization"), "DCGS2");
      EXPECT_GT(current->get<int>("Maximum Restarts"), 100);
      EXPECT_GT(filled.report().restarts, 0);
      EXPECT_EQ(filled.iterations(), bare.iterations());
      EXPECT_LE(filled.system.relativeResidual(), 1e-8);
      EXPECT_EQ(filled.log(), "");
    }
    posed.list = ParameterList().set("Num Blocks", 300).set("Orthogonalization", "ICGS");
    const Solved chosen(Side::Ours, posed);
    EXPECT_EQ(chosen.solver->getCurrentParameters()->get<int>("Num Blocks"), 300);
    EXPECT_EQ(chosen.solver->getCurrentParameters()->get<std::string>("Orthogonalization"), "ICGS");
  }
}

}  // namespace
}  // namespace tests
