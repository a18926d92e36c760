// What each automatic rule earns: the cost of a case without it, over the cost with it.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "ablation/RuleSwitch.hpp"

namespace bench {

struct Cost {
  double seconds = 0;
  long applies = 0;  ///< Or iterations, where the case counts no applies.
  int failures = 0;
};

class Earnings {
 public:
  /// A section; the group in it, which is what one kind of user runs; and the case in that.
  struct Label {
    std::string text() const { return section + ", " + group + ", " + name; }

    std::string section;
    std::string group;
    std::string name = {};
  };

  /// Runs a case without each of these rules, in turn. An empty name stands for all rules on.
  using Race = std::function<std::vector<Cost>(const std::vector<std::string>& rules)>;

  /// Runs the case without each rule that acts in it. Any other rule earns nothing there.
  void addCase(const Label& label, const std::function<Cost()>& run);
  void addCase(const Label& label, const RuleSwitch::Rules& acted, const Race& race);

  void print() const;

 private:
  struct Sum {
    double logTime = 0;  ///< Of the ratios, in cases that are solved either way.
    double logApplies = 0;
    int acted = 0;
    int lost = 0;  ///< Solves that fail only without the rule.
    int won = 0;   ///< And only with it.
  };

  void printRule(const std::string& rule) const;

  using Group = std::pair<std::string, std::string>;
  std::map<Group, int> cases_;
  std::map<std::string, std::map<Group, Sum>> sums_;
};

void ablateApplications(Earnings& earnings);
void ablateSimulations(Earnings& earnings);

}  // namespace bench
