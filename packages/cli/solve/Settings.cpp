#include "solve/Settings.hpp"

#include <BelosTypes.hpp>
#include <BelosWeighted/parameters/MethodNames.hpp>
#include <BelosWeighted/parameters/Synonyms.hpp>

#include <algorithm>
#include <iostream>
#include <limits>
#include <optional>
#include <set>

#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "output/Text.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterEntry;
using Teuchos::ParameterList;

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

/// Ends a complaint about a key that the solver lacks.
std::string helpWith(const std::string& key, const ParameterList& valid, const char* whose) {
  const auto advice = BelosWeighted::Details::adviceOnSynonym(key);
  const auto isNamed = [&](const auto& item) {
    return advice->find(inQuotes(item.first)) != std::string::npos;
  };
  if (advice && std::any_of(valid.begin(), valid.end(), isNamed)) return ". " + *advice;
  return std::string("; ") + whose + " parameters are " + keysOf(valid);
}

/// Several solvers may meet the same key.
void warnOnce(const std::string& warning) {
  static std::set<std::string> given;
  if (given.insert(warning).second) std::cerr << "wgmres: warning: " << warning << '\n';
}

/// Our solvers reject misspelt keys themselves. Most stock ones ignore them in silence, and list
/// only some of the keys that they read.
void merge(const ParameterList& requested, bool isFromFile, Settings& settings) {
  const ParameterList valid = validParameters(settings.solver);
  const ParameterList ours = validParameters("Weighted GCRODR");
  const ParameterList common = validParameters("Block GMRES");
  for (const auto& item : requested) {
    const std::string& key = item.first;
    // Lists that Teuchos has written name the stream, but cannot bring it back.
    if (isFromFile && key == "Output Stream") continue;
    const ParameterEntry* model = valid.getEntryPtr(key);
    if (model == nullptr && settings.isReplaced) model = ours.getEntryPtr(key);
    if (model == nullptr && !isWeighted(settings.solver)) {
      const std::string cause = inQuotes(settings.solver) + " does not list " + inQuotes(key);
      model = common.getEntryPtr(key);
      if (model == nullptr && !isFromFile) {
        throw InputError(cause + helpWith(key, valid, "its"));
      }
      warnOnce(cause + ", and may ignore it");
    }
    if (const auto text = textOf(item.second); text && model != nullptr) {
      setAsTypeOf(*model, key, *text, settings.parameters);
    } else {
      settings.parameters.setEntry(key, item.second);
    }
  }
}

/// Our solvers tell of the keys that they ignore only at a verbosity that asks for warnings.
void reportForeignKeys(const Requests& requests, const Settings& settings) {
  const ParameterList valid = validParameters(settings.solver);
  for (const auto& item : settings.parameters) {
    if (valid.isParameter(item.first)) continue;
    const std::string cause = "our solvers have no parameter " + inQuotes(item.first);
    if (requests.fromCommandLine.isParameter(item.first)) {
      throw InputError(cause + helpWith(item.first, valid, "their"));
    }
    const auto advice = BelosWeighted::Details::adviceOnSynonym(item.first);
    warnOnce(cause + ", and ignore it" + (advice ? ". " + *advice : ""));
  }
}

void withholdWhatCrashesStock(Settings& settings) {
  ParameterList& list = settings.parameters;
  const auto withhold = [&list](const char* key) {
    list.remove(key);
    warnOnce("stock solvers run without " + inQuotes(key) +
             ", as Belos 13.2 crashes or hangs on it here");
  };
  // The style for tagged tests reads through a null pointer in the solvers that have none.
  if (valueOr(list, "Output Style", 0) == Belos::User &&
      !validParameters(settings.solver).isParameter("User Status Tests Combo Type")) {
    withhold("Output Style");
  }
  // Under a stock name, stock's manager may get the style, but none of the rest.
  if (settings.isReplaced) return;
  // A quorum of none passes before the first step, for ever.
  const int quorum = valueOr(list, "Deflation Quorum", 1);
  if (quorum < 1 && quorum != -1) withhold("Deflation Quorum");
  // These pad each block with as many columns as it lacks.
  const bool pads =
      !valueOr(list, "Adaptive Block Size", true) || lowerCase(settings.solver) == "fixed point";
  if (pads && valueOr(list, "Block Size", 1) > 10000) withhold("Block Size");
  // It writes the constant through a null pointer.
  const char* const constant = "Orthogonalization Constant";
  if (valueOr(list, "Orthogonalization", std::string()) == "DGKS" &&
      valueOr(list, constant, 0.0) > 0 && lowerCase(settings.solver) != "gcrodr") {
    withhold(constant);
  }
  // It looks for the largest residual among the columns that pad a block, too.
  const char* const largestOnly = "Show Maximum Residual Norm Only";
  if (valueOr(list, largestOnly, false) && !valueOr(list, "Adaptive Block Size", true) &&
      valueOr(list, "Block Size", 1) > 1) {
    withhold(largestOnly);
  }
}

Settings withRequests(Settings settings, const Requests& requests) {
  try {
    merge(requests.fromFile, true, settings);
  } catch (const InputError& error) {
    throw InputError(requests.filePath + ": " + error.what());
  }
  merge(requests.fromCommandLine, false, settings);
  if (!isWeighted(settings.solver)) withholdWhatCrashesStock(settings);
  checkSettings(settings);
  if (isWeighted(settings.solver)) reportForeignKeys(requests, settings);
  for (const char* key : {"Convergence Tolerance", "Maximum Iterations"}) {
    if (!settings.parameters.isParameter(key)) continue;
    const std::string text = textOf(settings.parameters.getEntry(key)).value_or("");
    if (parseReal(text).value_or(-1) < 0) {
      throw InputError(inQuotes(key) + " is " + inQuotes(text) + ", but must be at least 0");
    }
  }
  return settings;
}

/// The tolerance is Belos' default too.
Settings withTolerance(const std::string& solver, bool isReplaced) {
  return {solver, ParameterList(solver).set("Convergence Tolerance", 1e-8), isReplaced};
}

}  // namespace

Requests parseAssignments(const std::vector<std::string>& assignments) {
  Requests requests;
  for (const std::string_view assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    const std::string key(trim(assignment.substr(0, equals)));
    if (equals == std::string::npos || key.empty()) {
      throw InputError("--set needs \"Key=Value\", in quotation marks, not " +
                       inQuotes(assignment));
    }
    requests.fromCommandLine.set(key, std::string(trim(assignment.substr(equals + 1))));
  }
  return requests;
}

Settings makeSettings(const std::string& solver, const Requests& requests, bool isReplaced) {
  Settings settings = withTolerance(solver, isReplaced);
  settings.parameters.set("Maximum Iterations", 20000);
  // Stock solvers would stop after 20 or 100 restarts, long before the iteration limit.
  if (!isWeighted(solver) && validParameters(solver).isParameter("Maximum Restarts")) {
    settings.parameters.set("Maximum Restarts", std::numeric_limits<int>::max());
  }
  return withRequests(settings, requests);
}

Settings settingsAsWritten(const std::string& solver, const Requests& requests, bool isReplaced) {
  return withRequests(withTolerance(solver, isReplaced), requests);
}

bool isWeighted(const std::string& solver) {
  return BelosWeighted::Details::methodNamed(solver).has_value();
}

bool isOurs(const Settings& settings) {
  return settings.isReplaced || isWeighted(settings.solver);
}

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

int effectiveValue(const Settings& settings, const char* key, int fallback) {
  return valueOr(settings.parameters, key,
                 valueOr(validParameters(settings.solver), key, fallback));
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
