// Our keys from outside the application's list.
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "stock/Application.hpp"

namespace tests {
namespace {

struct StockDefaults : testing::Test {
  ~StockDefaults() override {
    unsetenv("BELOSWEIGHTED_DEFAULTS");
    unsetenv("BELOSWEIGHTED_OPTIONS");
    BelosWeighted::setDefaults({});
    if (isFirstRank()) std::filesystem::remove_all(folder);
  }

  /// Each has a name of its own, since a file is read once. Rank 0's names the same for all.
  void offerFile(const std::string& text) {
    static int count = 0;
    const std::string path = folder / (std::to_string(++count) + ".xml");
    if (isFirstRank()) std::filesystem::create_directories(folder);
    if (isFirstRank()) std::ofstream(path) << text;
    Tpetra::getDefaultComm()->barrier();
    setenv("BELOSWEIGHTED_DEFAULTS", path.c_str(), 1);
  }

  static std::string xml(const std::string& key, const std::string& type,
                         const std::string& value) {
    return "<ParameterList><Parameter name=\"" + key + "\" type=\"" + type + "\" value=\"" + value +
           "\"/></ParameterList>";
  }

  static Application solved(const ParameterList& list = {}) {
    Application application(Side::Ours, list);
    application.setMatrix(fivePoint(20, 0.1, 0));
    EXPECT_TRUE(application.solve({randomVector(400)}));
    EXPECT_LE(application.relativeResidual(), 1e-8);
    return application;
  }

  static void expectError(const std::string& words) {
    try {
      solved();
      ADD_FAILURE() << "nothing was thrown; expected: " << words;
    } catch (const std::invalid_argument& error) {
      EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
    }
    Tpetra::getDefaultComm()->barrier();
  }

  static std::filesystem::path sharedFolder() {
    int process = getpid();
    Teuchos::broadcast(*Tpetra::getDefaultComm(), 0, &process);
    return std::filesystem::temp_directory_path() / ("belosweighted-" + std::to_string(process));
  }

  std::filesystem::path folder = sharedFolder();
};

TEST_F(StockDefaults, TheApplicationGoesBeforeTheFileAndTheFileBeforeTheProgram) {
  const auto blocks = [](const Application& application) {
    return application.solver->getCurrentParameters()->get<int>("Num Blocks");
  };
  BelosWeighted::setDefaults(ParameterList().set("Num Blocks", 11).set("Record History", true));
  EXPECT_EQ(blocks(solved()), 11);
  EXPECT_EQ(solved().report().appliedDefaults,
            (std::vector<std::string>{"Num Blocks", "Record History"}));
  offerFile("\xEF\xBB\xBF<?xml version=\"1.0\"?>\n" + xml("Num Blocks", "int", "12"));
  EXPECT_EQ(blocks(solved()), 12);
  EXPECT_EQ(blocks(solved(*create(Side::Stock, "GMRES")->getValidParameters())), 12);
  const Application own = solved(ParameterList().set("Num Blocks", 13));
  EXPECT_EQ(blocks(own), 13);
  EXPECT_EQ(own.report().appliedDefaults, std::vector<std::string>{"Record History"});
  EXPECT_EQ(own.report().history.size(), 1U);
  EXPECT_FALSE(OurSolver().getCurrentParameters()->get<bool>("Record History"));
}

TEST_F(StockDefaults, ABadFileStopsEveryRankBeforeItsSolve) {
  setenv("BELOSWEIGHTED_DEFAULTS", "no-such-file.xml", 1);
  expectError("\"no-such-file.xml\": the file is missing");
  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {"<ParameterList><Parameter name=", "not a parameter list in XML"},
           {"Share Sequences: true", "not a parameter list in XML"},
           {xml("Share Sequence", "bool", "true"), "The nearest is \"Share Sequences\""},
           {xml("Colour", "int", "1"), "no parameter \"Colour\""},
           {xml("Share Sequences", "int", "1"), "It must be a bool"}}) {
    offerFile(text);
    expectError(words);
  }
}

TEST_F(StockDefaults, RanksThatDisagreeAreTold) {
  if (Tpetra::getDefaultComm()->getSize() == 1) GTEST_SKIP() << "It needs several ranks.";
  offerFile(xml("Num Blocks", "int", "12"));
  if (!isFirstRank()) unsetenv("BELOSWEIGHTED_DEFAULTS");
  expectError("the ranks have different defaults");
}

TEST_F(StockDefaults, ABadListThrowsAtOnceAndChangesNothing) {
  BelosWeighted::setDefaults(ParameterList().set("Record History", true));
  EXPECT_THROW(BelosWeighted::setDefaults(ParameterList().set("Share Sequence", true)),
               Teuchos::Exceptions::InvalidParameterName);
  EXPECT_EQ(solved().report().history.size(), 1U);
}

TEST_F(StockDefaults, OptionsGoBeforeTheFileAndAfterTheList) {
  offerFile(xml("Record History", "bool", "false"));
  setenv("BELOSWEIGHTED_OPTIONS",
         " Record History = True; Num Stored Solutions=3;Setup Cost=20;Weighting=None;", 1);
  const Application application = solved();
  EXPECT_EQ(application.report().history.size(), 1U);
  EXPECT_EQ(application.report().appliedDefaults.size(), 4U);
  EXPECT_TRUE(solved(ParameterList().set("Record History", false)).report().history.empty());
}

TEST_F(StockDefaults, ABadOptionNamesTheVariableAndTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"Preconditioner Resue=Auto", "The nearest is \"Preconditioner Reuse\""},
      {"reuse=Auto", "The nearest is \"Preconditioner Reuse\""},
      {"zzz=1", "The nearest is \""},
      {"Preconditioner Reuse=Always", "\"None\", \"Auto\""},
      {"Maximum Preconditioner Age=2.5", "\"Maximum Preconditioner Age\" is"},
      {"Maximum Preconditioner Age=-1", "\"Maximum Preconditioner Age\" is"},
      {"Share Sequences=maybe", "\"Share Sequences\" is"},
      {"Share Sequences", "has no value"}};
  for (const auto& [text, cause] : cases) {
    setenv("BELOSWEIGHTED_OPTIONS", text, 1);
    expectComplaint([] { solved(); }, {"BELOSWEIGHTED_OPTIONS", cause});
  }
}

}  // namespace
}  // namespace tests
