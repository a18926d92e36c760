// The manual's tables of keys come from the library's parameter table. Each ends its page, and with
// BELOSWEIGHTED_UPDATE_DOCS set these tests rewrite it.
#include <fstream>

#include "BelosWeighted/parameters/MethodNames.hpp"
#include "BelosWeighted/parameters/ParameterTable.hpp"
#include "support/Trial.hpp"

namespace tests {
namespace {

using BelosWeighted::Details::allMethods;
using BelosWeighted::Details::parameterTable;

std::string shownDefault(const Teuchos::any& value) {
  if (value.type() == typeid(ParameterList) || value == Teuchos::any(std::string())) return "empty";
  if (value.type() == typeid(RCP<std::ostream>)) return "`std::cout`";
  if (value == Teuchos::any(std::numeric_limits<int>::max())) return "no limit";
  std::ostringstream text;
  text << std::boolalpha << value;
  return text.str();
}

bool dependsOnSolver(std::size_t row) {
  const auto shown = [&](Method method) {
    return shownDefault(parameterTable(method, false)[row].byDefault);
  };
  return std::any_of(std::begin(allMethods), std::end(allMethods),
                     [&](Method method) { return shown(method) != shown(allMethods[0]); });
}

void expectToEndPage(const std::string& name, const std::string& table) {
  const std::string path = BELOSWEIGHTED_DOCS "/reference/" + name + ".md";
  std::ostringstream page;
  page << std::ifstream(path).rdbuf();
  const std::string current = page.str().substr(0, page.str().find("| Key |")) + table;
  if (std::getenv("BELOSWEIGHTED_UPDATE_DOCS")) std::ofstream(path) << current;
  EXPECT_TRUE(page.str() == current) << path << ": run this with BELOSWEIGHTED_UPDATE_DOCS=1.";
}

TEST(ReferencePages, TheListOfKeysIsCurrent) {
  const auto ours = parameterTable(Method::WeightedGmres, false);
  const auto papers = parameterTable(Method::WGmres, false);
  std::ostringstream table;
  table << "| Key | Must be | Default | Meaning |\n| --- | --- | --- | --- |\n";
  for (std::size_t i = 0; i < ours.size(); ++i) {
    table << "| `" << ours[i].name << "` | " << ours[i].allowed << " | "
          << (dependsOnSolver(i) ? "by solver" : shownDefault(ours[i].byDefault)) << " | "
          << ours[i].meaning;
    if (papers[i].meaning != ours[i].meaning)
      table << " **Under the paper's names:** " << papers[i].meaning;
    table << " |\n";
  }
  expectToEndPage("keys", table.str());
}

TEST(ReferencePages, EachSolversDefaultsAreCurrent) {
  const std::set<std::string> alwaysShown = {"Weight Power", "Minimum Weight",
                                             "Convergence Tolerance", "Maximum Iterations"};
  for (const Method method : allMethods) {
    const auto rows = parameterTable(method, false);
    std::ostringstream table;
    table << "| Key | Default |\n| --- | --- |\n";
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (dependsOnSolver(i) || alwaysShown.count(rows[i].name) > 0)
        table << "| `" << rows[i].name << "` | " << shownDefault(rows[i].byDefault) << " |\n";
    }
    std::string name = BelosWeighted::Details::lowerCase(toString(method));
    std::replace(name.begin(), name.end(), ' ', '-');
    expectToEndPage(name, table.str());
  }
}

}  // namespace
}  // namespace tests
