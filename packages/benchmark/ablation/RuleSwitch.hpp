// The library's private switches, for the benchmark and the twin test.
#pragma once

#include <set>
#include <string>

#include "BelosWeighted/policy/Rules.hpp"

namespace bench {

/// Switches one rule off while it lives, or none for an empty name, and notes the rules that act.
class RuleSwitch {
 public:
  explicit RuleSwitch(const std::string& off = "") : off_(off) {
    current_ = this;
    BelosWeighted::Details::ruleFilter = [](const char* rule) {
      if (current_->off_.empty() && !current_->acted_.count(rule)) current_->acted_.emplace(rule);
      return current_->off_ != rule;
    };
  }
  RuleSwitch(const RuleSwitch&) = delete;
  RuleSwitch& operator=(const RuleSwitch&) = delete;
  ~RuleSwitch() { BelosWeighted::Details::ruleFilter = nullptr; }

  using Rules = std::set<std::string, std::less<>>;
  /// While none is off.
  const Rules& acted() const { return acted_; }

 private:
  static inline RuleSwitch* current_ = nullptr;
  std::string off_;
  Rules acted_;
};

}  // namespace bench
