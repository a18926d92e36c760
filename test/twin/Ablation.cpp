// The twin test's part of `./dev bench ablate`: which promises fail without each automatic rule.
#include <iomanip>
#include <map>

#include "ablation/RuleSwitch.hpp"
#include "twin/Twins.hpp"

namespace twin {
namespace {

/// Of the lives in which one rule acts.
struct Earnings {
  void add(unsigned seed, const Twins& with, const Twins& without) {
    ++lives;
    const auto applies = [](const Twins& twins) {
      double sum = 1;
      for (const Scene& scene : twins.ours) sum += scene.calls.products + scene.calls.sweeps;
      return sum;
    };
    logApplies += std::log(applies(without) / applies(with));
    const Breach before = with.finding.breach, after = without.finding.breach;
    if (before != Breach::None && after == Breach::None) ++mended;
    if (before == Breach::None && after != Breach::None)
      caused[breachNames[int(after)]].push_back(seed);
  }

  int lives = 0;
  double logApplies = 0;
  int mended = 0;
  std::map<std::string, std::vector<unsigned>> caused;
};

void ablate(unsigned seed, const Life& life, std::map<std::string, Earnings>& earnings) {
  constexpr int mostLives = 150;  // For each rule; the common ones would take hours.
  const auto [with, acted] = [&] {
    const bench::RuleSwitch none;
    Twins twins(seed, life);
    return std::pair(std::move(twins), none.acted());
  }();
  for (const std::string& rule : acted) {
    if (earnings[rule].lives >= mostLives) continue;
    const bench::RuleSwitch off(rule);
    Twins without = with;
    without.playOurs();
    earnings[rule].add(seed, with, without);
  }
}

void print(const std::map<std::string, Earnings>& earnings) {
  std::cout << "| Rule | Lives in which it acts | Applies without it, over those with it | "
               "Breaches only with it | Breaches only without it (first seed) |\n"
               "| --- | ---: | ---: | ---: | --- |\n"
            << std::fixed << std::setprecision(2);
  for (const auto& [rule, sum] : earnings) {
    std::cout << "| " << rule << " | " << sum.lives << " | " << std::exp(sum.logApplies / sum.lives)
              << " | " << sum.mended << " |";
    for (const auto& [kind, seeds] : sum.caused)
      std::cout << ' ' << seeds.size() << ' ' << kind << " (" << seeds.front() << ')';
    std::cout << " |" << std::endl;
  }
}

// The lives that once failed count as seed 0.
TEST(Twin, DISABLED_Ablation) {
  std::map<std::string, Earnings> earnings;
  for (const Life& life : regressions()) ablate(0, life, earnings);
  const auto [first, count] = chosenSeeds(1000);
  for (unsigned seed = first; seed < first + count; ++seed) ablate(seed, generate(seed), earnings);
  EXPECT_FALSE(earnings.empty());
  if (Tpetra::getDefaultComm()->getRank() == 0) print(earnings);
}

}  // namespace
}  // namespace twin
