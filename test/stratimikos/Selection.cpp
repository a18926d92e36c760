// Choosing the solver by name, and what the parameter list may hold.
#include <BelosSolverFactory_Tpetra.hpp>
#include <Belos_Details_Tpetra_registerLinearSolverFactory.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Teuchos_YamlParameterListHelpers.hpp>
#include <Trilinos_Details_LinearSolver.hpp>
#include <Trilinos_Details_LinearSolverFactory.hpp>

#include <regex>

#include "Support.hpp"

namespace StratimikosTest {

using BelosWeighted::Method;

std::string toXml(const ParameterList& list) {
  std::ostringstream xml;
  Teuchos::writeParameterListToXmlOStream(list, xml);
  return xml.str();
}

TEST(Selection, TakesTheIterationsOfTheDirectCall) {
  const System system;
  for (const auto& [name, method] : {std::pair{"Weighted GMRES", Method::WeightedGmres},
                                     std::pair{"Weighted GCRODR", Method::WeightedGcrodr}}) {
    const auto solver = Thyra::linearOpWithSolve(*makeFactory(selecting({}, name)), system.A);
    const Status status = system.solveFromZero(*solver);
    EXPECT_TRUE(converged(status));
    EXPECT_EQ(iterations(status), system.solveDirectly(method));
    EXPECT_LE(system.residual(), 1e-8);
    EXPECT_NEAR(status.achievedTol, system.residual(), 1e-13);
    EXPECT_EQ(status.extraParameters->get<int>("Belos/Iteration Count"), iterations(status));
    EXPECT_EQ(status.extraParameters->get<double>("Belos/Achieved Tolerance"), status.achievedTol);
  }
}

TEST(Selection, ReadsYaml) {
  const System system;
  const auto list = Teuchos::getParametersFromYamlString(
      "Stratimikos:\n"
      "  Linear Solver Type: Belos Weighted\n"
      "  Preconditioner Type: None\n"
      "  Linear Solver Types:\n"
      "    Belos Weighted:\n"
      "      Solver Types:\n"
      "        Weighted GCRODR:\n"
      "          Convergence Tolerance: 1e-11\n"
      "          Weight Power: 1\n");
  EXPECT_TRUE(converged(system.solve(*Thyra::linearOpWithSolve(*makeFactory(list), system.A))));
  EXPECT_LE(system.residual(), 1e-11);
}

TEST(Selection, TakesTheWholeStockSublistAfterRenaming) {
  const System system;
  ParameterList stock("Stratimikos");
  stock.set("Linear Solver Type", "Belos").set("Preconditioner Type", "None");
  auto& belos = stock.sublist("Linear Solver Types").sublist("Belos");
  belos.setParameters(Stratimikos::DefaultLinearSolverBuilder()
                          .getValidParameters()
                          ->sublist("Linear Solver Types")
                          .sublist("Belos"));
  for (const std::string name : {"Pseudo Block GMRES", "Block GMRES", "GCRODR"}) {
    belos.set("Solver Type", name);
    belos.sublist("Solver Types").sublist(name).set("Convergence Tolerance", 1e-10);
    const auto typeRenamed =
        std::regex_replace(toXml(stock), std::regex("\"Belos\""), "\"Belos Weighted\"");
    const auto allRenamed =
        std::regex_replace(typeRenamed, std::regex('"' + name + '"'), "\"Weighted GCRODR\"");
    for (const auto& xml : {typeRenamed, allRenamed}) {
      const auto factory = makeFactory(Teuchos::getParametersFromXmlString(xml));
      EXPECT_TRUE(converged(system.solveFromZero(*Thyra::linearOpWithSolve(*factory, system.A))));
      EXPECT_LE(system.residual(), 1e-10) << name;
    }
  }
}

TEST(Selection, FollowsAStockFileThatNamesNoSolverType) {
  const System system;
  const auto list = selecting(ParameterList().set("Maximum Iterations", 7), "Pseudo Block GMRES");
  ourSublist(list).remove("Solver Type");
  EXPECT_EQ(iterations(system.solve(*Thyra::linearOpWithSolve(*makeFactory(list), system.A))), 7);
}

TEST(Selection, TakesItsOwnValidParametersThroughXml) {
  const System system;
  const auto list = selecting();
  ourSublist(list) =
      *Teuchos::getParametersFromXmlString(toXml(*makeFactory()->getValidParameters()));
  const Status status = system.solve(*Thyra::linearOpWithSolve(*makeFactory(list), system.A));
  EXPECT_EQ(iterations(status), system.solveDirectly(Method::WeightedGcrodr));
}

TEST(Selection, RefusesBadListsBeforeAnySolve) {
  expectRefusal("Num Blocks", [] { makeFactory(selecting(ParameterList().set("Num Block", 5))); });
  expectRefusal("Weighted GCRODR", [] { makeFactory(selecting({}, "Block CG")); });
  const auto halfRenamed = selecting({}, "Block GMRES");
  ourSublist(halfRenamed).set("Solver Type", "Weighted GMRES");
  ourSublist(halfRenamed).sublist("Solver Types").sublist("GCRODR");
  expectRefusal("Rename one", [&] { makeFactory(halfRenamed); });
  const auto list = selecting();
  ourSublist(list).set("Convergence Test Frequency", 0);
  expectRefusal("at least 1", [&] { makeFactory(list); });
}

TEST(Selection, AFileRenamedInOnePlaceKeepsItsTolerance) {
  const System system;
  const ParameterList tight = ParameterList().set("Convergence Tolerance", 1e-11);
  const auto onlyType = stockList("Block GMRES", tight);
  onlyType->set("Linear Solver Type", "Belos Weighted");
  const auto onlySolver = selecting(tight, "Block GMRES");
  ourSublist(onlySolver).set("Solver Type", "Weighted GCRODR");
  const auto onlySublist = selecting(tight, "Weighted GCRODR");
  ourSublist(onlySublist).set("Solver Type", "Block GMRES");
  for (const auto& list : {onlyType, onlySolver, onlySublist}) {
    EXPECT_TRUE(
        converged(system.solveFromZero(*Thyra::linearOpWithSolve(*makeFactory(list), system.A))));
    EXPECT_LE(system.residual(), 1e-11);
  }
}

TEST(Selection, PassesOverTheSublistOfAnotherSolver) {
  const System system;
  const auto list = selecting(ParameterList().set("Maximum Iterations", 2), "Block CG");
  ourSublist(list).set("Solver Type", "Weighted GCRODR");
  expectSolves(*Thyra::linearOpWithSolve(*makeFactory(list), system.A), system.A);
}

TEST(Selection, EnablingTwiceLeavesTheStockTypeAlone) {
  const System system;
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::enableStratimikos(builder);
  BelosWeighted::enableStratimikos(builder);
  builder.setParameterList(selecting());
  const auto stock =
      Thyra::linearOpWithSolve(*builder.createLinearSolveStrategy("Belos"), system.A);
  EXPECT_TRUE(converged(system.solve(*stock)));
  expectRefusal("Linear Solver Type", [&] { BelosWeighted::getSolverManager(*stock); });
}

TEST(Selection, PrintsToTheVerboseObjectsStreamUnlessSilenced) {
  const System system;
  const auto factory = makeFactory(selecting(ParameterList().set("Verbosity", 127)));
  for (const auto level : {Teuchos::VERB_DEFAULT, Teuchos::VERB_NONE}) {
    const auto text = Teuchos::rcp(new std::ostringstream);
    factory->setOStream(Teuchos::fancyOStream(text));
    factory->setVerbLevel(level);
    system.solveFromZero(*Thyra::linearOpWithSolve(*factory, system.A));
    const bool prints = level != Teuchos::VERB_NONE && Tpetra::getDefaultComm()->getRank() == 0;
    EXPECT_EQ(!text->str().empty(), prints);
  }
}

TEST(Selection, GetLinearSolverFindsOurNames) {
  const System system;
  BelosWeighted::registerSolvers<double>();
  Belos::Details::Tpetra::registerLinearSolverFactory();
  for (const char* name : {"Weighted GMRES", "weighted gcrodr"}) {
    const auto solver = Trilinos::Details::getLinearSolver<MV, OP, double>("Belos", name);
    solver->setMatrix(system.matrix);
    solver->symbolic();
    solver->numeric();
    system.tpetraX->putScalar(0);
    solver->solve(*system.tpetraX, *system.tpetraB);
    EXPECT_LE(system.residual(), 1e-8) << name;
  }
}

}  // namespace StratimikosTest
