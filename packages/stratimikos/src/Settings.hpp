// The "Belos Weighted" sublist, which is laid out like Stratimikos' "Belos" one.
#pragma once

#include <Teuchos_StandardParameterEntryValidators.hpp>
#include <Teuchos_VerboseObjectParameterListHelpers.hpp>

#include <map>
#include <string>

#include "Types.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

struct Settings {
  Method method = Method::WeightedGcrodr;
  Teuchos::ParameterList solverParameters;
  int testFrequency = 1;
  bool leftIfUnspecified = false;
};

inline constexpr const char* solverTypeKey = "Solver Type";
inline constexpr const char* solverTypesKey = "Solver Types";
inline constexpr const char* testFrequencyKey = "Convergence Test Frequency";
inline constexpr const char* leftIfUnspecifiedKey = "Left Preconditioner If Unspecified";
inline constexpr const char* gmresName = "Weighted GMRES";
inline constexpr const char* gcrodrName = "Weighted GCRODR";
inline constexpr const char* stockDefaultName = "Pseudo Block GMRES";

/// Stock names select their counterparts, so that a stock sublist works as it stands.
inline const std::map<std::string, Method>& methodsByName() {
  static const std::map<std::string, Method> methods{{gmresName, Method::WeightedGmres},
                                                     {gcrodrName, Method::WeightedGcrodr},
                                                     {stockDefaultName, Method::WeightedGmres},
                                                     {"Block GMRES", Method::WeightedGmres},
                                                     {"GCRODR", Method::WeightedGcrodr}};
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
  for (const char* name : {gmresName, gcrodrName}) {
    list->sublist(solverTypesKey)
        .sublist(name)
        .setParameters(*Manager(methodsByName().at(name)).getValidParameters());
  }
  Teuchos::setupVerboseObjectSublist(list.get());
  return list;
}

/// The sublist of the chosen solver. A half-renamed file must not fall back to defaults unseen.
inline Teuchos::ParameterList solverSublist(const Teuchos::ParameterList& types,
                                            const std::string& name) {
  if (types.isSublist(name)) return types.sublist(name);
  for (auto entry = types.begin(); entry != types.end(); ++entry) {
    const std::string& other = types.name(entry);
    if (other == gmresName || other == gcrodrName) continue;
    std::ostringstream cause;
    cause << "\"Solver Type\" is \"" << name << "\", but \"Solver Types\" has \"" << other
          << "\" and no sublist of that name. Rename it, or add an empty one to use the defaults.";
    refuse(cause.str());
  }
  return {};
}

/// Takes a copy, to which Teuchos adds defaults.
inline Settings readSettings(Teuchos::ParameterList list, const Teuchos::ParameterList& valid) {
  list.validateParameters(valid, 0);
  const Teuchos::ParameterList& types = list.sublist(solverTypesKey);
  const bool reliesOnStockDefault =
      types.isSublist(stockDefaultName) && !types.isSublist(gcrodrName);
  const std::string name =
      list.get<std::string>(solverTypeKey, reliesOnStockDefault ? stockDefaultName : gcrodrName);
  Settings settings{methodsByName().at(name), solverSublist(types, name),
                    list.get(testFrequencyKey, 1), list.get(leftIfUnspecifiedKey, false)};
  if (settings.testFrequency < 1) refuse("\"Convergence Test Frequency\" must be at least 1.");
  return settings;
}

}  // namespace BelosWeighted::Details::ThyraAdapter
