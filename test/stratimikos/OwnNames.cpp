// Our solver names as a "Solver Type", under both linear solver types.
#include "Support.hpp"

namespace StratimikosTest {
namespace own_names {

using BelosWeighted::Method;

Factory withTheLine(const RCP<ParameterList>& list) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::replaceStockSolvers(builder);
  builder.setParameterList(list);
  return builder.createLinearSolveStrategy("");
}

/// What making the factory prints, on rank 0.
std::string warningsOf(Factory (*make)(const RCP<ParameterList>&), const RCP<ParameterList>& list) {
  const auto text = Teuchos::rcp(new std::ostringstream);
  const auto before = Teuchos::VerboseObjectBase::getDefaultOStream();
  Teuchos::VerboseObjectBase::setDefaultOStream(Teuchos::fancyOStream(text));
  make(list);
  Teuchos::VerboseObjectBase::setDefaultOStream(before);
  return text->str();
}

TEST(OwnNames, WorkUnderBothTypesAsInTheDirectCall) {
  const System system;
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr, Method::WGmres,
                              Method::WGmresDct, Method::WGmresDr}) {
    const std::string name = toString(method);
    for (const Factory& factory :
         {withTheLine(stockList(name)), makeFactory(selecting({}, name))}) {
      const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
      EXPECT_EQ(iterations(system.solveFromZero(*solver)), system.solveDirectly(method)) << name;
      EXPECT_LE(system.residual(), 1e-8);
      EXPECT_EQ(BelosWeighted::getSolverManager(*solver)->getValidParameters()->name(), name);
    }
  }
}

TEST(OwnNames, AfterTheLineKeepTheStockSublistAndTheApplicationsPreconditioner) {
  const System system;
  const auto list = stockList("Block GMRES", ParameterList().set("Convergence Tolerance", 1e-11));
  belosSublist(list).set("Solver Type", "W-GMRES-DR");
  const Factory factory = withTheLine(list);
  const auto solver = factory->createOp();
  Thyra::initializePreconditionedOp<double>(*factory, system.A, Thyra::rightPrec(system.A),
                                            solver.ptr());
  system.solve(*solver);
  EXPECT_GT(BelosWeighted::getSolverManager(*solver)->getReport().preconditionerApplies, 0);
  Thyra::uninitializeOp(*factory, solver.ptr());
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  EXPECT_TRUE(converged(system.solveFromZero(*solver)));
  EXPECT_LE(system.residual(), 1e-11);

  factory->setParameterList(Teuchos::parameterList(belosSublist(stockList("TFQMR"))));
  const auto stock = Thyra::linearOpWithSolve(*factory, system.A);
  EXPECT_TRUE(BelosWeighted::getSolverManager(*stock).is_null());
}

TEST(OwnNames, ASublistThatIsNotSelectedGivesOneWarning) {
  const bool prints = Tpetra::getDefaultComm()->getRank() == 0;
  const auto ours = selecting(ParameterList().set("Num Blocks", 7), "W-GMRES");
  EXPECT_EQ(warningsOf(makeFactory, ours), "");
  ourSublist(ours).remove("Solver Type");
  EXPECT_EQ(warningsOf(makeFactory, ours),
            prints
                ? "BelosWeighted: warning: the sublist \"W-GMRES\" has no effect, because the "
                  "solver is \"Weighted GCRODR\". To use it, set \"Solver Type\" to \"W-GMRES\".\n"
                : "");
  EXPECT_EQ(warningsOf(makeFactory, ours), "");

  const auto stock = stockList();
  belosSublist(stock).sublist("Solver Types").sublist("Weighted GCRODR").set("Num Blocks", 7);
  EXPECT_EQ(
      warningsOf(withTheLine, stock).find("\"Weighted GCRODR\" has no effect") != std::string::npos,
      prints);
  EXPECT_FALSE(belosSublist(stock).sublist("Solver Types").isSublist("W-GMRES"));
  const System system;
  expectSolves(*Thyra::linearOpWithSolve(*withTheLine(stock), system.A), system.A);

  ourSublist(ours) = *makeFactory()->getValidParameters();
  EXPECT_EQ(warningsOf(makeFactory, ours), "");
}

}  // namespace own_names
}  // namespace StratimikosTest
