#include "solve/Settings.hpp"

#include <iostream>
#include <limits>
#include <optional>

#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "output/Text.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterEntry;
using Teuchos::ParameterList;

/// The text of a number, a bool or a string.
std::optional<std::string> textOf(const ParameterEntry& entry) {
  const Teuchos::any& value = entry.getAny(false);
  if (entry.isType<std::string>()) return Teuchos::any_cast<std::string>(value);
  if (entry.isType<bool>()) return Teuchos::any_cast<bool>(value) ? "true" : "false";
  if (entry.isType<int>()) return std::to_string(Teuchos::any_cast<int>(value));
  if (entry.isType<long long>()) return std::to_string(Teuchos::any_cast<long long>(value));
  if (entry.isType<double>()) return exact(Teuchos::any_cast<double>(value));
  if (entry.isType<float>()) return exact(Teuchos::any_cast<float>(value));
  return std::nullopt;
}

std::optional<bool> parseBool(const std::string& text) {
  const std::string word = lowerCase(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  return std::nullopt;
}

/// Sets `key` to the text, read as a value of the type of `model`.
void setAsTypeOf(const ParameterEntry& model, const std::string& key, const std::string& text,
                 ParameterList& list) {
  const auto require = [&](const auto& value, const char* allowed) {
    if (!value) throw InputError(inQuotes(key) + " is " + inQuotes(text) + ", but " + allowed);
    return *value;
  };
  if (model.isType<bool>()) {
    list.set(key, require(parseBool(text), "must be true or false"));
  } else if (model.isType<int>()) {
    auto value = parseInteger(text);
    if (value && *value != static_cast<int>(*value)) value.reset();
    list.set(key, static_cast<int>(require(value, "must be a whole number below 2^31")));
  } else if (model.isType<double>()) {
    auto value = parseReal(text);
    if (value && !std::isfinite(*value)) value.reset();
    list.set(key, require(value, "must be a finite number"));
  } else if (model.isType<std::string>()) {
    list.set(key, text);
  } else {
    throw InputError(inQuotes(key) + " cannot be set from text; only a C++ program can set it");
  }
}

std::string keysOf(const ParameterList& list) {
  std::vector<std::string> keys;
  for (const auto& item : list) {
    if (textOf(item.second)) keys.push_back(inQuotes(item.first));
  }
  return join(keys, ", ");
}

/// Our solvers reject unknown keys themselves. Most stock ones ignore them in silence, and list
/// only some of the keys that they read.
void merge(const ParameterList& requested, bool isFromFile, Settings& settings) {
  const ParameterList valid = validParameters(settings.solver);
  const ParameterList common = validParameters("Block GMRES");
  for (const auto& item : requested) {
    const std::string& key = item.first;
    // Lists that Teuchos has written name the stream, but cannot bring it back.
    if (isFromFile && key == "Output Stream") continue;
    const ParameterEntry* model = valid.getEntryPtr(key);
    if (model == nullptr && !isWeighted(settings.solver)) {
      const std::string cause = inQuotes(settings.solver) + " does not list " + inQuotes(key);
      model = common.getEntryPtr(key);
      if (model == nullptr && !isFromFile) {
        throw InputError(cause + "; its parameters are " + keysOf(valid));
      }
      std::cerr << "wgmres: warning: " << cause << ", and may ignore it\n";
    }
    if (const auto text = textOf(item.second); text && model != nullptr) {
      setAsTypeOf(*model, key, *text, settings.parameters);
    } else {
      settings.parameters.setEntry(key, item.second);
    }
  }
}

}  // namespace

bool isWeighted(const std::string& solver) {
  return lowerCase(solver).rfind("weighted ", 0) == 0;
}

Settings makeSettings(const std::string& solver, const Requests& requests) {
  Settings settings{solver, ParameterList(solver)};
  settings.parameters.set("Convergence Tolerance", 1e-8).set("Maximum Iterations", 20000);
  // Stock solvers would stop after 20 or 100 restarts, long before the iteration limit.
  if (!isWeighted(solver) && validParameters(solver).isParameter("Maximum Restarts")) {
    settings.parameters.set("Maximum Restarts", std::numeric_limits<int>::max());
  }
  try {
    merge(requests.fromFile, true, settings);
  } catch (const InputError& error) {
    throw InputError(requests.filePath + ": " + error.what());
  }
  merge(requests.fromCommandLine, false, settings);
  checkSettings(settings);
  for (const char* key : {"Convergence Tolerance", "Maximum Iterations"}) {
    const std::string text = textOf(settings.parameters.getEntry(key)).value_or("");
    if (parseReal(text).value_or(-1) < 0) {
      throw InputError(inQuotes(key) + " is " + inQuotes(text) + ", but must be at least 0");
    }
  }
  return settings;
}

std::string toXml(const Settings& settings) {
  std::string xml = "<ParameterList name=\"" + xmlText(settings.solver) + "\">\n";
  for (const auto& item : settings.parameters) {
    if (const auto text = textOf(item.second)) {
      xml += "  <Parameter name=\"" + xmlText(item.first) + "\" type=\"" +
             item.second.getAny(false).typeName() + "\" value=\"" + xmlText(*text) + "\"/>\n";
    }
  }
  return xml + "</ParameterList>\n";
}

}  // namespace wgmres
