#pragma once

#include <Teuchos_ParameterList.hpp>

#include <vector>

#include "BelosWeighted/parameters/Method.hpp"
#include "BelosWeighted/parameters/Parameter.hpp"

namespace BelosWeighted::Details {

/// A manager's parameters, both as lists and as settings.
class Configuration {
 public:
  Configuration(Method method, bool isSinglePrecision);

  /// The settings with these changes. Throws one of Teuchos::Exceptions::InvalidParameter's kinds
  /// if an entry is bad.
  Settings merged(const Teuchos::ParameterList& changes) const;

  /// Adopts changes that merged() has accepted.
  void adopt(const Teuchos::ParameterList& changes, const Settings& merged);

  const Settings& settings() const { return settings_; }
  Teuchos::RCP<const Teuchos::ParameterList> validList() const { return valid_; }
  Teuchos::RCP<const Teuchos::ParameterList> currentList() const { return current_; }

 private:
  const Parameter& find(const std::string& name) const;

  std::vector<Parameter> table_;
  Settings settings_;
  Teuchos::RCP<Teuchos::ParameterList> valid_;
  Teuchos::RCP<Teuchos::ParameterList> current_;
};

}  // namespace BelosWeighted::Details
