#include "deck/Search.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "output/Text.hpp"
#include "solve/Settings.hpp"

namespace wgmres {
namespace {

using Places = std::vector<Place>;
using Condition = std::function<bool(const Place&)>;

/// The list and all inside it, parents first.
Places everyList(const Place& place) {
  Places result = {place};
  for (const Place& child : place.children()) {
    const Places inner = everyList(child);
    result.insert(result.end(), inner.begin(), inner.end());
  }
  return result;
}

Places those(const Places& places, const Condition& holds) {
  Places result;
  std::copy_if(places.begin(), places.end(), std::back_inserter(result), holds);
  return result;
}

/// Whether the list only serves a solver list further out.
bool isPartOfSolverList(const Place& place) {
  static const std::set<std::string> parts = {"Linear Solver Types", "Solver Types",
                                              "User Status Tests", "Outer Solver Params"};
  return !place.isTop() && (parts.count(place.name()) > 0 || isPartOfSolverList(place.parent()));
}

/// Leaves out the keys that nonlinear solvers, time integrators and smoothers have too.
bool hasTellingKey(const Place& place) {
  static const std::set<std::string> common = {
      "Maximum Iterations", "Verbosity",     "Block Size", "Output Frequency", "Random Seed",
      "Transform",          "Output Stream", "Weighting",  "Timer Label",      "Polynomial Degree"};
  const Teuchos::ParameterList valid = validParameters("Weighted GCRODR");
  for (const auto& item : place.list()) {
    if (valid.isParameter(item.first) && common.count(item.first) == 0) return true;
  }
  return false;
}

bool isLikelySolverList(const Place& place) {
  const bool isNamedBelos = place.name() == "Belos" && place.children().empty();
  return isStratimikosList(place) || isBelosTypeList(place) || isNamedBelos || hasTellingKey(place);
}

/// NOX's status tests have that key too.
bool hasIterationLimit(const Place& place) {
  return place.list().isParameter("Maximum Iterations") && !place.word("Test Type");
}

/// A file that is one flat list needs no telling key.
Places flatList(const Place& place) {
  const Places children = place.children();
  if (children.empty()) return {place};
  return place.list().numParams() == 1 ? flatList(children[0]) : Places();
}

Places candidatesIn(const Place& top) {
  const Places lists = those(everyList(top), std::not_fn(isPartOfSolverList));
  Places found = those(lists, isLikelySolverList);
  if (found.empty()) found = those(lists, hasIterationLimit);
  return found.empty() ? flatList(top) : found;
}

Places matching(const Places& candidates, const std::string& wanted) {
  Places byEnd = those(candidates, [&](const Place& place) {
    const std::string path = place.path(), end = '/' + wanted;
    return path.size() >= end.size() && path.substr(path.size() - end.size()) == end;
  });
  if (!byEnd.empty()) return byEnd;
  return those(candidates,
               [&](const Place& place) { return place.path().find(wanted) != std::string::npos; });
}

std::string choices(const Places& candidates) {
  std::string text;
  for (const Place& place : candidates) text += "\n  --list " + shellWord(place.path());
  return text;
}

}  // namespace

bool isStratimikosList(const Place& place) {
  return place.has("Linear Solver Types") ||
         (place.word("Linear Solver Type") && !hasTellingKey(place));
}

bool isBelosTypeList(const Place& place) {
  return place.has("Solver Types");
}

Place findSolverList(const Place& top, const std::string& wanted) {
  const Places named =
      those(everyList(top), [&](const Place& place) { return place.path() == wanted; });
  if (!named.empty()) return named[0];
  const Places candidates = candidatesIn(top);
  if (candidates.empty()) {
    throw InputError(
        "no list in it has \"Linear Solver Type\" or a key of Belos, such as \"Convergence "
        "Tolerance\"; name one with --list /FULL/PATH, or pass the values with --set");
  }
  const Places found = wanted.empty() ? candidates : matching(candidates, wanted);
  if (found.size() == 1) return found[0];
  if (found.empty()) {
    throw InputError("no solver list's path has " + inQuotes(wanted) +
                     "; choose one of:" + choices(candidates));
  }
  throw InputError(
      std::to_string(found.size()) +
      " lists could be the solver's; choose one by its path, or by a part of it:" + choices(found));
}

}  // namespace wgmres
