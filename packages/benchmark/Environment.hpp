// The environment variables that narrow a run and tune our solvers. The usage text lists them.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include <string>
#include <vector>

namespace bench {

/// The variable's value, which is empty if it is not set.
std::string environment(const char* variable);

bool isSwitchedOn(const char* variable);

/// Whether `name` passes the variable's filter: "a&b|c" wants the substrings a and b, or c.
bool isSelected(const char* variable, const std::string& name);

/// The contenders that BENCH_CONTENDERS selects.
template <class Named>
std::vector<Named> selected(const std::vector<Named>& contenders) {
  std::vector<Named> kept;
  for (const Named& contender : contenders) {
    if (isSelected("BENCH_CONTENDERS", contender.name)) kept.push_back(contender);
  }
  return kept;
}

/// Sets the keys of BENCH_SET, "Key=Value;...". Each value gets the type that it looks like.
void setExtraParameters(Teuchos::ParameterList& list);

}  // namespace bench
