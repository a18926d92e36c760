// The "Belos Weighted" sublist, which is laid out like Stratimikos' "Belos" one.
#pragma once

#include <Teuchos_StandardParameterEntryValidators.hpp>
#include <Teuchos_VerboseObjectParameterListHelpers.hpp>

#include <map>
#include <string>
#include <vector>

#include "BelosWeighted/adapters/thyra/Types.hpp"
#include "BelosWeighted/parameters/MethodNames.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

struct Settings {
  Method method = Method::WeightedGcrodr;
  std::string solverName;
  std::string sublistName;  ///< Empty if the solver has none.
  Teuchos::ParameterList solverParameters;
  int testFrequency = 1;
  bool leftIfUnspecified = false;
};

inline constexpr const char* solverTypeKey = "Solver Type";
inline constexpr const char* solverTypesKey = "Solver Types";
inline constexpr const char* testFrequencyKey = "Convergence Test Frequency";
inline constexpr const char* leftIfUnspecifiedKey = "Left Preconditioner If Unspecified";
inline constexpr const char* gcrodrName = "Weighted GCRODR";
inline constexpr const char* stockDefaultName = "Pseudo Block GMRES";

/// Stock names select their counterparts, so that a stock sublist works as it stands.
inline const std::map<std::string, Method>& methodsByName() {
  static const std::map<std::string, Method> methods = [] {
    std::map<std::string, Method> all{{stockDefaultName, Method::WeightedGmres},
                                      {"Block GMRES", Method::WeightedGmres},
                                      {"GCRODR", Method::WeightedGcrodr}};
    for (const Method method : allMethods) all[toString(method)] = method;
    return all;
  }();
  return methods;
}

inline RCP<const Teuchos::ParameterList> makeValidParameters() {
  Teuchos::Array<std::string> names;
  for (const auto& entry : methodsByName()) names.push_back(entry.first);
  auto list = Teuchos::parameterList(typeName);
  list->set(solverTypeKey, gcrodrName, "The solver, and its sublist in \"Solver Types\".",
            Teuchos::rcp(new Teuchos::StringValidator(names)));
  list->set(testFrequencyKey, 1,
            "Iterations between tests of solve criteria that need the current solution.");
  list->set(leftIfUnspecifiedKey, false,
            "Put a preconditioner that names no side on the left, not on the right.");
  for (const Method method : allMethods) {
    list->sublist(solverTypesKey)
        .sublist(toString(method))
        .setParameters(*Manager(method).getValidParameters());
  }
  Teuchos::setupVerboseObjectSublist(list.get());
  return list;
}

inline bool isOurName(const std::string& name) {
  return methodNamed(name).has_value();
}

/// The sublist of the chosen solver. In a half-renamed file that is the only one on the other side
/// of the renaming. Sublists of other solvers, such as CG, are passed over.
inline std::string sublistNameOf(const Teuchos::ParameterList& types, const std::string& name,
                                 bool wasChosen) {
  if (types.isSublist(name)) return name;
  std::vector<std::string> candidates;
  for (const auto& [other, method] : methodsByName()) {
    if (types.isSublist(other) && isOurName(other) != isOurName(name)) candidates.push_back(other);
  }
  if (candidates.size() == 1) return candidates.front();
  if (candidates.empty() || !wasChosen || !isOurName(name)) return {};
  refuse("\"Solver Type\" is \"" + name +
         "\", but \"Solver Types\" has no sublist of that name, and both \"" + candidates[0] +
         "\" and \"" + candidates[1] + "\" could be meant. Rename one.");
}

/// The builder's pointer to a sublist carries its parent. Null stays null.
inline RCP<Teuchos::ParameterList> parentOf(const RCP<Teuchos::ParameterList>& list) {
  using List = Teuchos::ParameterList;
  if (list.is_null()) return list;
  const auto parent = Teuchos::getOptionalEmbeddedObj<List, RCP<List>>(list);
  return parent.is_null() ? Teuchos::null : *parent;
}

/// Our sublist, or the "Belos" one beside it if only "Linear Solver Type" has been renamed.
inline RCP<Teuchos::ParameterList> listInForce(const RCP<Teuchos::ParameterList>& ours) {
  if (ours->isParameter(solverTypeKey) || ours->isParameter(solverTypesKey)) return ours;
  const auto parent = parentOf(ours);
  if (parent.is_null() || !parent->isSublist("Belos")) return ours;
  const auto stock = Teuchos::sublist(parent, "Belos");
  const auto* name = stock->getPtr<std::string>(solverTypeKey);
  if (name != nullptr && methodsByName().count(*name) == 0) return ours;
  const auto merged = Teuchos::parameterList(*stock);
  merged->setParametersNotAlreadySet(*ours);
  return merged;
}

/// Takes a copy, to which Teuchos adds defaults.
inline Settings readSettings(Teuchos::ParameterList list, const Teuchos::ParameterList& valid) {
  list.validateParameters(valid, 0);
  const Teuchos::ParameterList& types = list.sublist(solverTypesKey);
  const bool reliesOnStockDefault =
      types.isSublist(stockDefaultName) && !types.isSublist(gcrodrName);
  const bool wasChosen = list.isParameter(solverTypeKey);
  const std::string name =
      list.get<std::string>(solverTypeKey, reliesOnStockDefault ? stockDefaultName : gcrodrName);
  const std::string sublist = sublistNameOf(types, name, wasChosen);
  Settings settings{methodsByName().at(name),
                    name,
                    sublist,
                    sublist.empty() ? Teuchos::ParameterList() : types.sublist(sublist),
                    list.get(testFrequencyKey, 1),
                    list.get(leftIfUnspecifiedKey, false)};
  if (settings.testFrequency < 1) refuse("\"Convergence Test Frequency\" must be at least 1.");
  return settings;
}

}  // namespace BelosWeighted::Details::ThyraAdapter
