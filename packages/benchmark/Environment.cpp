#include "Environment.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace bench {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) {
    if (!part.empty()) parts.push_back(part);
  }
  return parts;
}

template <class Value>
bool setIfItParses(Teuchos::ParameterList& list, const std::string& key, const std::string& text) {
  std::istringstream stream(text);
  Value value{};
  if (!(stream >> std::boolalpha >> value) || stream.peek() != EOF) return false;
  list.set(key, value);
  return true;
}

}  // namespace

std::string environment(const char* variable) {
  const char* value = std::getenv(variable);
  return value ? value : "";
}

bool isSwitchedOn(const char* variable) {
  const std::string value = environment(variable);
  return !value.empty() && value != "0";
}

bool isSelected(const char* variable, const std::string& name) {
  const auto isInName = [&](const std::string& part) {
    return name.find(part) != std::string::npos;
  };
  const auto matches = [&](const std::string& alternative) {
    const auto parts = split(alternative, '&');
    return std::all_of(parts.begin(), parts.end(), isInName);
  };
  const auto alternatives = split(environment(variable), '|');
  return alternatives.empty() || std::any_of(alternatives.begin(), alternatives.end(), matches);
}

void setExtraParameters(Teuchos::ParameterList& list) {
  for (const std::string& setting : split(environment("BENCH_SET"), ';')) {
    const auto parts = split(setting, '=');
    if (parts.size() != 2) throw std::runtime_error("BENCH_SET: not Key=Value: " + setting);
    const std::string &key = parts[0], &text = parts[1];
    const bool isSet = setIfItParses<bool>(list, key, text) ||
                       setIfItParses<int>(list, key, text) ||
                       setIfItParses<double>(list, key, text);
    if (!isSet) list.set(key, text);
  }
}

}  // namespace bench
