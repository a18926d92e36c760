// The twin test's part of `./dev bench ablate`: which promises fail without each automatic rule.
#include <iomanip>
#include <map>

#include "ablation/RuleSwitch.hpp"
#include "twin/Twins.hpp"

namespace twin {
namespace {

/// Of the scenarios in which one rule acts.
struct Earnings {
  void add(unsigned seed, const Twins& with, const Twins& without) {
    ++scenarios;
    const auto applies = [](const Twins& twins) {
      double sum = 1;
      for (const Scene& scene : twins.ours) sum += scene.calls.products + scene.calls.sweeps;
      return sum;
    };
    logApplies += std::log(applies(without) / applies(with));
    const Violation before = with.finding.violation, after = without.finding.violation;
    if (before != Violation::None && after == Violation::None) ++mended;
    if (before == Violation::None && after != Violation::None)
      caused[violationNames[int(after)]].push_back(seed);
  }

  int scenarios = 0;
  double logApplies = 0;
  int mended = 0;
  std::map<std::string, std::vector<unsigned>> caused;
};

void ablate(unsigned seed, const Scenario& scenario, std::map<std::string, Earnings>& earnings) {
  constexpr int mostScenarios = 150;  // For each rule; the common ones would take hours.
  const auto [with, acted] = [&] {
    const bench::RuleSwitch none;
    Twins twins(seed, scenario);
    return std::pair(std::move(twins), none.acted());
  }();
  for (const std::string& rule : acted) {
    if (earnings[rule].scenarios >= mostScenarios) continue;
    const bench::RuleSwitch off(rule);
    Twins without = with;
    without.playOurs();
    earnings[rule].add(seed, with, without);
  }
}

void print(const std::map<std::string, Earnings>& earnings) {
  std::cout << "| Rule | Scenarios in which it acts | Applies without it, over those with it | "
               "Violations only with it | Violations only without it (first seed) |\n"
               "| --- | ---: | ---: | ---: | --- |\n"
            << std::fixed << std::setprecision(2);
  for (const auto& [rule, sum] : earnings) {
    std::cout << "| " << rule << " | " << sum.scenarios << " | "
              << std::exp(sum.logApplies / sum.scenarios) << " | " << sum.mended << " |";
    for (const auto& [kind, seeds] : sum.caused)
      std::cout << ' ' << seeds.size() << ' ' << kind << " (" << seeds.front() << ')';
    std::cout << " |" << std::endl;
  }
}

// The scenarios that once failed count as seed 0.
TEST(Twin, DISABLED_Ablation) {
  std::map<std::string, Earnings> earnings;
  for (const Scenario& scenario : regressions()) ablate(0, scenario, earnings);
  const auto [first, count] = chosenSeeds(1000);
  for (unsigned seed = first; seed < first + count; ++seed) ablate(seed, generate(seed), earnings);
  EXPECT_FALSE(earnings.empty());
  if (Tpetra::getDefaultComm()->getRank() == 0) print(earnings);
}

}  // namespace
}  // namespace twin
