#include "deck/Selection.hpp"

#include <iostream>

#include "deck/Search.hpp"
#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "output/Text.hpp"
#include "solve/Settings.hpp"

namespace wgmres {
namespace {

constexpr const char* stockType = "Belos";
constexpr const char* ourType = "Belos Weighted";

bool isOurName(const std::string& name) {
  return name == ourType || isWeighted(name);
}

std::vector<Place> alternatives(const Place& place, const std::string& selector) {
  return place.has(selector + 's') ? place.child(selector + 's').children() : std::vector<Place>();
}

/// The sublist that `chosen` selects, if the file has it. Others must not be dropped unseen.
std::optional<Place> chosenSublist(const Place& place, const std::string& selector,
                                   const std::string& chosen) {
  const std::vector<Place> offered = alternatives(place, selector);
  for (const Place& sublist : offered) {
    if (sublist.name() == chosen) return sublist;
  }
  for (const Place& other : offered) {
    const std::string mismatch = inQuotes(selector) + " is " + inQuotes(chosen) + ", but " +
                                 inQuotes(selector + 's') + " has " + inQuotes(other.name()) +
                                 " and no sublist of that name";
    const bool isBelos =
        selector == "Solver Type" || other.name() == stockType || other.name() == ourType;
    if (!isBelos) continue;
    const std::string remedy = "--list " + shellWord(other.path());
    if (isOurName(other.name()) != isOurName(chosen)) {
      throw InputError(
          std::string(mismatch).append("; rename one of them, or pass ").append(remedy));
    }
    std::cerr << "wgmres: warning: " << mismatch << ". Stratimikos then uses the defaults, and so "
              << "does this run. To take that sublist, pass " << remedy << '\n';
  }
  return std::nullopt;
}

Selection fromBelosType(const Place& place) {
  const std::string stockDefault = "Pseudo Block GMRES";
  bool reliesOnStock = place.name() != ourType;
  for (const Place& sublist : alternatives(place, "Solver Type")) {
    reliesOnStock = reliesOnStock || sublist.name() == stockDefault;
  }
  const std::string solver =
      place.word("Solver Type").value_or(reliesOnStock ? stockDefault : "Weighted GCRODR");
  const std::optional<Place> sublist = chosenSublist(place, "Solver Type", solver);
  if (!sublist) return {place, solver, {}};
  return {*sublist, solver, sublist->list()};
}

Selection fromStratimikos(const Place& place) {
  const std::string selector = "Linear Solver Type";
  std::optional<Place> belos;
  for (const Place& sublist : alternatives(place, selector)) {
    if (sublist.name() == stockType || (sublist.name() == ourType && !belos)) belos = sublist;
  }
  const std::string type = place.word(selector).value_or(belos ? belos->name() : "");
  if (type != stockType && type != ourType) {
    throw InputError(place.path() + " selects " + (type.empty() ? "no solver" : inQuotes(type)) +
                     ", not Belos; " +
                     (belos ? "to take its Belos list, pass --list " + shellWord(belos->path())
                            : "pass its tolerance and limits with --set"));
  }
  if (const auto sublist = chosenSublist(place, selector, type)) return fromBelosType(*sublist);
  return {place, type == ourType ? "Weighted GCRODR" : "Pseudo Block GMRES", {}};
}

/// Applications name the solver in its list or beside it, or name the list after it.
Selection fromPlainList(const Place& place) {
  Selection selection{place, "", place.list()};
  for (const Place& holder : {place, place.parent()}) {
    for (const char* key : {"Solver Type", "Solver Name", "Solver"}) {
      const std::string name = holder.word(key).value_or("");
      if (!selection.solver.empty() || !isSolverName(name)) continue;
      selection.solver = name;
      if (&holder.list() == &place.list()) selection.parameters.remove(key);
    }
  }
  const bool isOneOfSeveral = place.parent().name() == "Solver Types";
  if (isOneOfSeveral || (selection.solver.empty() && isSolverName(place.name()))) {
    selection.solver = place.name();
  }
  return selection;
}

}  // namespace

Selection selectSolver(const Place& found) {
  if (isStratimikosList(found)) return fromStratimikos(found);
  const bool isType = found.parent().name() == "Linear Solver Types";
  return isType || isBelosTypeList(found) ? fromBelosType(found) : fromPlainList(found);
}

}  // namespace wgmres
