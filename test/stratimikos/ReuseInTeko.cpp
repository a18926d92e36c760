// Teko's sub-preconditioners under "Preconditioner Reuse".
#include <Teko_StratimikosFactory.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>

#include "ReusingApplication.hpp"

namespace StratimikosTest {
namespace {

/// Twelve solves with block Gauss-Seidel. Returns the set-ups of its two blocks.
int setUpsInTeko(const std::string& reuse, bool isLineFirst, bool hasInnerSolves) {
  ParameterList keys;
  const auto list =
      stockList("Block GMRES", keys.set("Flexible Gmres", true).set("Preconditioner Reuse", reuse));
  auto& teko =
      list->set("Preconditioner Type", "Teko").sublist("Preconditioner Types").sublist("Teko");
  auto& library = teko.set("Inverse Type", "Blocks").sublist("Inverse Factory Library");
  library.sublist("Blocks")
      .set("Type", "Block Gauss-Seidel")
      .set("Inverse Type", hasInnerSolves ? "Inner" : "ILU");
  library.sublist("ILU").set("Type", "Stranger").set("Prec Type", "RILUK");
  auto& inner = library.sublist("Inner").set("Type", "Belos").set("Use Preconditioner", "ILU");
  inner.sublist("Solver Types")
      .sublist("Pseudo Block GMRES")
      .set("Convergence Tolerance", 1e-2)
      .setParameters(ParameterList().set("Preconditioner Reuse", reuse));

  Stratimikos::DefaultLinearSolverBuilder builder;
  if (isLineFirst) BelosWeighted::replaceStockSolvers(builder);
  addPreconditioners(builder);
  Teko::addTekoToStratimikosBuilder(builder);
  if (!isLineFirst) BelosWeighted::replaceStockSolvers(builder);
  builder.setParameterList(list);
  const Factory factory = builder.createLinearSolveStrategy("");
  EXPECT_NE(
      dynamic_cast<Teko::StratimikosFactory*>(builder.createPreconditioningStrategy("").get()),
      nullptr);

  const auto solver = factory->createOp();
  const ThyraOp coupling = Thyra::scale(0.1, System(20, 0).A);
  Stranger::setUps = 0;
  for (int i = 0; i < 12; ++i) {
    const ThyraOp a =
        Thyra::block2x2(System(20, 5 + i).A, coupling, coupling, System(20, -5 - i).A);
    Thyra::initializeOp(*factory, a, solver.ptr());
    expectSolves(*solver, a);
  }
  return Stranger::setUps;
}

TEST(ReuseInTeko, KeepsTheSubPreconditioners) {
  for (const bool hasInnerSolves : {false, true}) {
    EXPECT_EQ(setUpsInTeko("None", true, hasInnerSolves), 24);
    EXPECT_LE(setUpsInTeko("Auto", true, hasInnerSolves), 8) << hasInnerSolves;
    EXPECT_LE(setUpsInTeko("Auto", false, hasInnerSolves), 8) << hasInnerSolves;
  }
}

}  // namespace
}  // namespace StratimikosTest
