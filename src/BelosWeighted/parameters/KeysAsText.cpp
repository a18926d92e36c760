#include "BelosWeighted/parameters/KeysAsText.hpp"

#include <algorithm>
#include <optional>
#include <sstream>

#include "BelosWeighted/parameters/ParameterTable.hpp"
#include "BelosWeighted/parameters/Spelling.hpp"

namespace BelosWeighted::Details {
namespace {

std::string trimmed(const std::string& text) {
  constexpr const char* blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string::npos) return "";
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

template <class Value>
std::optional<Value> parsed(const std::string& text) {
  std::istringstream stream(lowerCase(text));
  stream.imbue(std::locale::classic());
  if (text != "0" && text != "1") stream >> std::boolalpha;
  Value value;
  if (stream >> value && stream.peek() == EOF) return value;
  return std::nullopt;
}

template <class Value>
bool setIfOfType(const Parameter& parameter, const std::string& text,
                 Teuchos::ParameterList& list) {
  const auto value =
      parameter.byDefault.type() == typeid(Value) ? parsed<Value>(text) : std::nullopt;
  if (value) list.set(parameter.name, *value);
  return value.has_value();
}

[[noreturn]] void refuse(const std::string& cause) {
  throw std::invalid_argument("BelosWeighted: " + cause);
}

}  // namespace

Teuchos::ParameterList readKeys(const std::string& text) {
  const std::vector<Parameter> table = parameterTable(Method::WeightedGcrodr, false);
  Teuchos::ParameterList list;
  std::istringstream items(text);
  for (std::string item; std::getline(items, item, ';');) {
    if (trimmed(item).empty()) continue;
    const std::size_t equals = item.find('=');
    const std::string key = trimmed(item.substr(0, equals));
    const Parameter& row = nearestTo(key, table);
    if (row.name != key) refuse("there is no parameter \"" + key + "\"." + hintFor(key, &row));
    if (equals == std::string::npos)
      refuse("\"" + key + "\" has no value. Write \"Key=value;Key=value\".");
    const std::string value = trimmed(item.substr(equals + 1));
    if (!setIfOfType<bool>(row, value, list) && !setIfOfType<int>(row, value, list) &&
        !setIfOfType<double>(row, value, list)) {
      list.set(key, value);
    }
  }
  return list;
}

}  // namespace BelosWeighted::Details
