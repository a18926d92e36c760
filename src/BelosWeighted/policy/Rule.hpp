#pragma once

namespace BelosWeighted::Details {

/// Only `./dev bench ablate` sets it, to switch off one rule at a time.
inline bool (*ruleFilter)(const char* rule) = nullptr;

/// Ask it last in a condition, so that the benchmark sees in which solves the rule acts.
inline bool isOn(const char* rule) {
  return !ruleFilter || ruleFilter(rule);
}

}  // namespace BelosWeighted::Details
