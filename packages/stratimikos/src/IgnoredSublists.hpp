// Warns of a sublist for one of our solvers that "Solver Type" does not select.
#pragma once

#include <BelosOutputManager.hpp>
#include <Thyra_LinearOpWithSolveFactoryBase.hpp>

#include <mutex>
#include <set>

#include "Settings.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

inline std::vector<std::string> ourSublistsIn(const Teuchos::ParameterList& list) {
  std::vector<std::string> names;
  for (const Method method : allMethods) {
    if (list.isSublist(solverTypesKey) && list.sublist(solverTypesKey).isSublist(toString(method)))
      names.push_back(toString(method));
  }
  return names;
}

/// Whether it holds more than a copy of that solver's valid parameters would.
inline bool hasUsersEntry(const Teuchos::ParameterList& sublist, const std::string& name) {
  const auto valid = Manager(methodsByName().at(name)).getValidParameters();
  return std::any_of(sublist.begin(), sublist.end(), [&](const auto& item) {
    const Teuchos::ParameterEntry& entry = item.second;
    if (entry.isList() || item.first == "Output Stream") return false;
    const auto* byDefault = valid->getEntryPtr(item.first);
    return !byDefault || entry.docString().empty() ||
           entry.getAny(false) != byDefault->getAny(false);
  });
}

/// Applications may make a factory for each solve.
inline bool isFirstTime(const std::string& warning) {
  static std::mutex mutex;
  static std::set<std::string> given;
  const std::lock_guard lock(mutex);
  return given.insert(warning).second;
}

/// `inForce` names the sublist that the solver reads.
inline void warnOfIgnoredSublists(const Teuchos::ParameterList& list, const std::string& solver,
                                  const std::string& inForce,
                                  const Thyra::LinearOpWithSolveFactoryBase<Scalar>& factory) {
  if (factory.getVerbLevel() == Teuchos::VERB_NONE) return;
  for (const std::string& name : ourSublistsIn(list)) {
    if (name == inForce || !hasUsersEntry(list.sublist(solverTypesKey).sublist(name), name))
      continue;
    std::ostringstream warning;
    warning << "BelosWeighted: warning: the sublist \"" << name << "\" has no effect, because the "
            << "solver is \"" << solver << "\". To use it, set \"Solver Type\" to \"" << name
            << "\".\n";
    if (isFirstTime(warning.str())) {
      Belos::OutputManager<Scalar>(Belos::Warnings, factory.getOStream())
          .print(Belos::Warnings, warning.str());
    }
  }
}

}  // namespace BelosWeighted::Details::ThyraAdapter
