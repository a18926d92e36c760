// Which names are replaced, and the way back.
#include <cstdlib>

#include "stock/Support.hpp"

namespace tests {
namespace {

TEST(StockNames, EveryAliasTakesStocksStepsInAShortSolve) {
  for (const char* name :
       {"GMRES", "gmres", "Pseudoblock GMRES", "Pseudo Block GMRES", "PseudoBlockGmres",
        "Block GMRES", "Flexible GMRES", "GCRODR", "Recycling GMRES"}) {
    SCOPED_TRACE(name);
    Case posed{name};
    posed.right = tridiagonal<double>(400, 0.02, 0.25, 0.03);
    const Solved stock(Side::Stock, posed);
    const Solved ours(Side::Ours, posed);
    EXPECT_TRUE(ours.hasConverged);
    EXPECT_LE(ours.system.relativeResidual(), 1e-8);
    EXPECT_EQ(ours.iterations(), stock.iterations());
    EXPECT_EQ(ours.solver->getCurrentParameters()->get<bool>("Flexible Gmres"),
              posed.name == "Flexible GMRES");
  }
}

TEST(StockNames, OtherSolversStayStock) {
  for (const char* name : {"CG", "MINRES", "BiCGStab", "TFQMR"}) {
    EXPECT_FALSE(isOurs(create(Side::Ours, name))) << name;
  }
  EXPECT_TRUE(isOurs(create(Side::Stock, "Weighted GCRODR")));
  EXPECT_TRUE(isOurs(Factory<>().create("Flexible GMRES", Teuchos::null)));
}

TEST(StockNames, TheEnvironmentSwitchesBack) {
  setenv("BELOSWEIGHTED_USE_STOCK", "1", 1);
  EXPECT_FALSE(isOurs(create(Side::Ours, "GMRES")));
  setenv("BELOSWEIGHTED_USE_STOCK", "0", 1);
  EXPECT_TRUE(isOurs(create(Side::Ours, "GMRES")));
  unsetenv("BELOSWEIGHTED_USE_STOCK");
}

TEST(StockNames, ACloneIsAsLenientAsItsOriginal) {
  const auto list = Teuchos::parameterList(ParameterList().set("Num Block", 5));
  EXPECT_NO_THROW(create(Side::Ours, "GMRES")->clone()->setParameters(list));
  EXPECT_ANY_THROW(create(Side::Ours, "Weighted GMRES")->clone()->setParameters(list));
}

TEST(StockNames, TheCountIsThatOfTheLastBlock) {
  for (const std::string& name : stockManagers) {
    for (const int blockSize : {1, 3, 8}) {
      // Stock's block method and its recycling take other steps than ours.
      if (name == "GCRODR" || (name == "Block GMRES" && blockSize > 1)) continue;
      Case posed{name, absoluteTolerance().set("Block Size", blockSize)};
      posed.b = unevenColumns();
      const Solved ours(Side::Ours, posed);
      EXPECT_EQ(ours.iterations(), Solved(Side::Stock, posed).iterations()) << name << blockSize;
      for (int j = 0; j < 5; ++j) EXPECT_LE(ours.system.residual(j), 1e-7);
    }
  }
}

TEST(StockNames, EarlierSolutionsServeAlsoANewManager) {
  Solved first(Side::Ours, {"GMRES", ParameterList().set("Sequence Name", "steps")});
  const Solved second(Side::Ours, {"GMRES", ParameterList().set("Sequence Name", "steps")});
  EXPECT_LT(second.iterations(), first.iterations() / 2);
  EXPECT_LE(second.system.relativeResidual(), 1e-8);
  BelosWeighted::clearSequences();
}

}  // namespace
}  // namespace tests
