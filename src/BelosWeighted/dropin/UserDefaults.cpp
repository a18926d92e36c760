#include "BelosWeighted/dropin/UserDefaults.hpp"

#include <Teuchos_XMLParameterListCoreHelpers.hpp>

#include <cstdlib>
#include <fstream>
#include <map>
#include <mutex>
#include <sstream>

#include "BelosWeighted/dropin/Configuration.hpp"
#include "BelosWeighted/linalg/Communicator.hpp"
#include "BelosWeighted/parameters/KeysAsText.hpp"
#include "BelosWeighted/parameters/ParameterTable.hpp"
#include "BelosWeighted/parameters/Spelling.hpp"

namespace BelosWeighted::Details {
namespace {

using Teuchos::ParameterList;

constexpr const char* variable = "BELOSWEIGHTED_DEFAULTS";
constexpr const char* optionsVariable = "BELOSWEIGHTED_OPTIONS";
const std::string prefix = "BelosWeighted: ";

struct Sources {
  std::mutex mutex;
  ParameterList ofProgram;
  std::string path;
  std::string options;
  std::shared_ptr<const UserDefaults> merged;
};

/// Never destroyed, since Teuchos' own statics may go first.
Sources& sources() {
  static auto* const all = new Sources;
  return *all;
}

/// An application's list may hold keys for others. This one is for us alone.
void check(const ParameterList& list) {
  const Configuration ours(Method::WeightedGcrodr, false);
  ours.merged(list);
  for (const auto& item : list) {
    const std::string& key = item.first;
    const bool isList = item.second.isList();
    if (ours.validList()->isParameter(key) && !isList) continue;
    const auto table = parameterTable(Method::WeightedGcrodr, false);
    const Parameter* meant = isList ? nullptr : probablyMeant(key, table);
    std::ostringstream message;
    message << prefix << (isList ? "defaults cannot hold the sublist" : "there is no parameter")
            << " \"" << key << "\".";
    if (!isList) message << hintFor(key, meant);
    throw Teuchos::Exceptions::InvalidParameterName(message.str());
  }
}

/// Teuchos puts a source file, a throw number and a failed condition before the cause.
std::string causeOf(const std::exception& error) {
  std::string text = error.what();
  if (text.rfind(prefix, 0) == 0) return text.substr(prefix.size());
  const std::size_t condition = text.rfind("Throw test that evaluated");
  if (condition != std::string::npos) text.erase(0, text.find("\n\n", condition) + 2);
  return "it is not a parameter list in XML. " + text;
}

ParameterList readFile(const std::string& path) {
  std::ifstream file(path);
  std::ostringstream contents;
  if (!(contents << file.rdbuf())) {
    throw std::runtime_error(prefix + "the file is missing, unreadable or empty.");
  }
  // Teuchos takes neither a byte-order mark nor most declarations.
  std::string text = contents.str();
  if (text.rfind("\xEF\xBB\xBF", 0) == 0) text.erase(0, 3);
  if (text.rfind("<?xml", 0) == 0) text.erase(0, text.find('>') + 1);
  return *Teuchos::getParametersFromXmlString(text);
}

long long digestOf(const UserDefaults& defaults) {
  std::size_t sum = std::hash<std::string>()(defaults.error);
  for (const auto& item : defaults.list) {
    if (item.first == "Output Stream") continue;  // It prints as an address.
    sum += std::hash<std::string>()(item.first + toString(item.second.getAny()));
  }
  return static_cast<long long>(sum >> 2);
}

UserDefaults merge(const Sources& from) {
  UserDefaults defaults{from.ofProgram, "", 0};
  std::string source = variable + (" names \"" + from.path);
  try {
    if (!from.path.empty()) check(defaults.list.setParameters(readFile(from.path)));
    source = optionsVariable + (" is \"" + from.options);
    if (!from.options.empty()) check(defaults.list.setParameters(readKeys(from.options)));
  } catch (const std::exception& error) {
    defaults = {{}, prefix + source + "\": " + causeOf(error), 0};
  }
  defaults.digest = digestOf(defaults);
  return defaults;
}

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value ? value : "";
}

}  // namespace

std::shared_ptr<const UserDefaults> UserDefaults::current() {
  Sources& all = sources();
  const std::lock_guard lock(all.mutex);
  const std::string path = environment(variable), options = environment(optionsVariable);
  if (!all.merged || path != all.path || options != all.options) {
    all.path = path;
    all.options = options;
    all.merged = std::make_shared<UserDefaults>(merge(all));
  }
  return all.merged;
}

void UserDefaults::set(const ParameterList& list) {
  check(list);
  Sources& all = sources();
  const std::lock_guard lock(all.mutex);
  all.ofProgram = list;
  all.merged = nullptr;
}

void UserDefaults::requireAgreed(const Teuchos::Comm<int>& comm) const {
  if (!isSameOnAllRanks(comm, digest)) {
    throw std::invalid_argument(prefix + "the ranks have different defaults. Each must see " +
                                optionsVariable + ", " + variable +
                                " and its file, and make the same calls of setDefaults.");
  }
  if (!error.empty()) throw std::invalid_argument(error);
}

}  // namespace BelosWeighted::Details
