// Whether a Stratimikos list, or the keys from outside, ask for "Preconditioner Reuse".
#pragma once

#include "../Settings.hpp"
#include "BelosWeighted/dropin/Configuration.hpp"
#include "BelosWeighted/dropin/ManagerChoice.hpp"
#include "PreconditionerList.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

inline constexpr const char* reuseKey = "Preconditioner Reuse";

/// For a solver's own sublist. A bad entry is for the solver to report.
inline bool asksForReuse(const Teuchos::ParameterList& solverList, StockSolver name) {
  const bool isStockName = name != StockSolver::None;
  if (isStockName && isStockRequested()) return false;
  const bool isOutside = isStockName && UserDefaults::current()->list.isParameter(reuseKey);
  if (!isOutside && !solverList.isParameter(reuseKey)) return false;
  try {
    const Configuration configuration(Method::WeightedGcrodr, false, name);
    return optionsFor(configuration.merged(solverList)).reusesPreconditioner;
  } catch (const std::exception&) {
    return false;
  }
}

/// For the list that the builder gave a preconditioner's factory: whether a solver's sublist beside
/// it asks, or else the keys from outside. This only prepares. A solve with the key must follow.
inline bool isReuseAskedBeside(const RCP<Teuchos::ParameterList>& preconditionerList) {
  const auto deck = parentOf(parentOf(preconditionerList));
  const auto isOn = [](const std::string& key, const Teuchos::any& value) {
    return key == reuseKey && value.type() == typeid(std::string) &&
           lowerCase(Teuchos::any_cast<std::string>(value)) == "auto";
  };
  if (isStockRequested()) return false;
  if (!deck.is_null() && deck->isSublist("Linear Solver Types") &&
      hasEntry(deck->sublist("Linear Solver Types"), isOn)) {
    return true;
  }
  return hasEntry(UserDefaults::current()->list, isOn);
}

}  // namespace BelosWeighted::Details::ThyraAdapter
