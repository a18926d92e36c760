#include "ablation/Earnings.hpp"

#include <algorithm>
#include <cmath>

#include "Environment.hpp"
#include "Race.hpp"

namespace bench {

void Earnings::addCase(const Label& label, const std::function<Cost()>& run) {
  if (!isSelected("BENCH_CASES", label.text())) return;
  const auto [first, acted] = [&] {
    const RuleSwitch none;
    const Cost cost = run();
    return std::pair(cost, none.acted());
  }();
  const int rounds = std::clamp(int(0.2 / first.seconds), 2, 7);
  addCase(label, acted, [&](const std::vector<std::string>& rules) {
    std::vector<Cost> costs(rules.size(), {HUGE_VAL});
    for (std::size_t turn = 0; turn < rounds * rules.size(); ++turn) {
      Cost& best = costs[turn % rules.size()];
      if (best.failures > 0) continue;  // Its time does not count.
      const RuleSwitch off(rules[turn % rules.size()]);
      const Cost cost = run();
      if (cost.seconds < best.seconds) best = cost;
    }
    return costs;
  });
}

void Earnings::addCase(const Label& label, const RuleSwitch::Rules& acted, const Race& race) {
  std::vector<std::string> rules = {""};
  std::copy_if(acted.begin(), acted.end(), std::back_inserter(rules),
               [](const std::string& rule) { return isSelected("BENCH_RULES", rule); });
  const Group group(label.section, label.group);
  ++cases_[group];
  if (rules.size() == 1) return;
  const std::vector<Cost> costs = race(rules);
  for (std::size_t i = 1; i < rules.size(); ++i) {
    const Cost &with = costs[0], &without = costs[i];
    if (isSwitchedOn("BENCH_VERBOSE")) {
      say("%s | %s | %.3f | %ld %ld | %d %d\n", rules[i].c_str(), label.text().c_str(),
          without.seconds / with.seconds, with.applies, without.applies, with.failures,
          without.failures);
    }
    Sum& sum = sums_[rules[i]][group];
    ++sum.acted;
    sum.lost += std::max(without.failures - with.failures, 0);
    sum.won += std::max(with.failures - without.failures, 0);
    if (with.failures > 0 || without.failures > 0 || with.applies == 0) continue;
    sum.logTime += std::log(without.seconds / with.seconds);
    sum.logApplies += std::log(1.0 * without.applies / with.applies);
  }
}

void Earnings::printRule(const std::string& rule) const {
  const auto& groups = sums_.at(rule);
  const auto mean = [&](const Group& group, double sum) {
    return std::exp(sum / cases_.at(group));
  };
  const auto gainsLess = [&](const auto& a, const auto& b) {
    return mean(a.first, a.second.logTime) < mean(b.first, b.second.logTime);
  };
  Sum all;
  for (const auto& [group, sum] : groups) {
    all = {all.logTime + sum.logTime, 0, all.acted + sum.acted, all.lost + sum.lost,
           all.won + sum.won};
  }
  say("| %s | %d | %.2f |", rule.c_str(), all.acted, std::exp(all.logTime / all.acted));
  const auto [worst, best] = std::minmax_element(groups.begin(), groups.end(), gainsLess);
  for (const auto& [group, sum] : {*best, *worst}) {
    say(" %.2f (%.2f) %s, %s |", mean(group, sum.logTime), mean(group, sum.logApplies),
        group.first.c_str(), group.second.c_str());
  }
  say(" %d | %d |\n", all.lost, all.won);
}

void Earnings::print() const {
  say("\nTime (applies) without the rule, over that with it, as geometric means. A rule that is "
      "not listed never acted. Where the applies are equal, suspect noise.\n");
  sayHeader("Rule", {"Cases in which it acts", "Time in those", "Its best group", "Its worst group",
                     "Solves lost without it", "Solves won without it"});
  for (const auto& [rule, groups] : sums_) printRule(rule);
}

}  // namespace bench
