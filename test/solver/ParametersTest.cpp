#include <Teuchos_XMLParameterListCoreHelpers.hpp>

#include "BelosWeighted/parameters/KeysAsText.hpp"
#include "support/Trial.hpp"

namespace tests {
namespace {

TEST(Parameters, ABadEntryIsNamedWithItsValueAndWhatIsAllowed) {
  Trial trial;
  expectComplaint([&] { trial.set("Num Blocks", 0); }, {"\"Num Blocks\"", " 0.", "an int >= 1"});
  expectComplaint([&] { trial.set("Num Blocks", "30"); },
                  {"\"Num Blocks\"", "string \"30\"", "int"});
  expectComplaint([&] { trial.set("Num Blocks", 1LL << 40); }, {"\"Num Blocks\"", "1099511627776"});
  expectComplaint([&] { trial.set("Minimum Weight", 1.5); }, {"Minimum Weight", "1.5", "(0, 1]"});
  expectComplaint([&] { trial.set("Weight Power", NAN); }, {"Weight Power", "nan", ">= 0"});
  expectComplaint([&] { trial.set("Weighting", "Essai"); }, {"Weighting", "Essai", "\"Residual\""});
  expectComplaint([&] { trial.set("Stagnation Guard", 1); }, {"Stagnation Guard", "bool"});
  expectComplaint([&] { trial.set("Random Weight Minimum", 2); }, {"Minimum\" is 2", "1.5"});
  expectComplaint([&] { trial.set("num block", 5); }, {"\"num block\"", "\"Num Blocks\""});
  EXPECT_THROW(trial.set("Restart", 5), Teuchos::Exceptions::InvalidParameterName);
  EXPECT_THROW(trial.set("Num Blocks", 2.5), Teuchos::Exceptions::InvalidParameterType);
  EXPECT_THROW(trial.set("Num Blocks", -2), Teuchos::Exceptions::InvalidParameterValue);
}

TEST(Parameters, AMisspeltKeyThrowsAndAForeignOneWarnsOnce) {
  Trial trial(convection(), randomVector(100));
  expectComplaint([&] { trial.set("Max Iters", 5); }, {"\"Maximum Iterations\""});
  expectComplaint([&] { trial.set("Tolerance", 0.1); }, {"\"Convergence Tolerance\""});
  expectComplaint([&] { trial.set("Orthogonalisation", "ICGS"); }, {"\"Orthogonalization\""});
  std::ostringstream out;
  trial.set("Output Stream", Teuchos::rcpFromRef<std::ostream>(out)).set("Keep Hessenberg", true);
  std::string expected;
  for (const std::string key :
       {"Solver Name", "number of equations", "PreconditionerPosition", "preconditioner"}) {
    trial.set(key, 1);
    expected += "BelosWeighted: warning: \"" + key + "\" has no effect.\n";
  }
  trial.iterationsFromZero();
  EXPECT_EQ(out.str(), "");
  trial.set("Verbosity", Belos::Warnings).iterationsFromZero();
  trial.set("Solver Name", 2).iterationsFromZero();
  EXPECT_EQ(out.str(), trial.map->getComm()->getRank() == 0 ? expected : "");
}

// A word that resembles no key of ours may be meant for someone else, so it only warns.
TEST(Parameters, TheWordsOfThePaperPetscAndScipyPointToTheRightKey) {
  const std::pair<std::string, std::string> words[] = {
      {"Restart", "Num Blocks"},
      {"-ksp_gmres_restart", "Num Blocks"},
      {"m", "Num Blocks"},
      {"Num Deflated Vectors", "Num Recycled Blocks"},
      {"k", "Num Recycled Blocks"},
      {"Use DCT", "Transform"},
      {"outer_k", "Num Correction Blocks"},
      {"rtol", "Convergence Tolerance"},
      {"ksp_atol", "Implicit Residual Scaling"},
      {"maxiter", "Maximum Iterations"},
      {"ksp_max_it", "Maximum Iterations"}};
  for (const auto& pair : words) {
    const std::string word = pair.first, key = '"' + pair.second + '"';
    expectComplaint([&] { BelosWeighted::Details::readKeys(word + "=1"); }, {key});
    expectComplaint([&] { BelosWeighted::setDefaults(ParameterList().set(word, 1)); }, {key});
    Trial trial(convection(), randomVector(100));
    if (word == "Restart") {
      expectComplaint([&] { trial.set(word, 1); }, {key});
      continue;
    }
    std::ostringstream out;
    trial.set("Output Stream", Teuchos::rcpFromRef<std::ostream>(out));
    trial.set("Verbosity", Belos::Warnings).set(word, 1).iterationsFromZero();
    EXPECT_EQ(out.str().find(key) != std::string::npos, trial.map->getComm()->getRank() == 0);
  }
}

TEST(Parameters, FlexibleGcrodrAllowsAPreconditionerThatChanges) {
  Trial trial(convection(100, 1), randomVector(100), Method::WeightedGcrodr);
  int applies = 0;
  trial.problem->setRightPrec(rcp(new FunctionOperator<>(
      trial.map, [&](const auto& x, auto& y) { y.update(1 + ++applies % 3, x, 0); })));
  const int flexible =
      trial.set("Flexible GCRODR", true).set("Flexible Gmres", false).iterationsFromZero();
  EXPECT_EQ(
      flexible,
      Trial(convection(100, 1), randomVector(100), Method::WeightedGcrodr).iterationsFromZero());
}

TEST(Parameters, ListsMergeAndABadListChangesNothing) {
  Trial trial(convection(), randomVector(100));
  const int before = trial.set("Num Blocks", 7).set("Weighting", "none").iterationsFromZero();
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 50).set("Weight Power", -1.0);
  EXPECT_ANY_THROW(trial.solver.setParameters(list));
  list->remove("Weight Power");
  list->sublist("User Status Tests").set("Test Type", "None such");
  EXPECT_ANY_THROW(trial.solver.setParameters(list));
  EXPECT_EQ(trial.solver.getCurrentParameters()->get<int>("Num Blocks"), 7);
  EXPECT_EQ(trial.solver.getValidParameters()->get<int>("Num Blocks"), 30);
  EXPECT_EQ(trial.iterationsFromZero(), before);
}

TEST(Parameters, DefaultListsOfStockSolversAndOursSurviveXmlAndSolve) {
  BelosWeighted::registerSolvers<double>();
  for (const char* name : {"Pseudoblock GMRES", "Block GMRES", "GCRODR", "Weighted GCRODR"}) {
    const auto defaults = Factory<>().create(name, Teuchos::null)->getValidParameters();
    std::ostringstream xml;
    Teuchos::writeParameterListToXmlOStream(*defaults, xml);
    for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
      SCOPED_TRACE(name);
      Trial trial(convection(), randomVector(100), method);
      trial.solver.setParameters(Teuchos::parameterList(*defaults));
      trial.solver.setParameters(Teuchos::getParametersFromXmlString(xml.str()));
      EXPECT_EQ(trial.solve(), StopReason::Converged);
    }
  }
}

}  // namespace
}  // namespace tests
