#pragma once

#include <Teuchos_ParameterList.hpp>

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "BelosWeighted/parameters/Method.hpp"
#include "BelosWeighted/parameters/Parameter.hpp"
#include "BelosWeighted/solver/UserDefaults.hpp"

namespace BelosWeighted::Details {

/// A manager's parameters, both as lists and as settings.
class Configuration {
 public:
  /// Under a stock name, lists are read as that manager reads them, on top of the user's
  /// defaults.
  Configuration(Method method, bool isSinglePrecision, StockSolver stock = StockSolver::None);

  /// The listed values with these changes. Throws one of Teuchos::Exceptions::InvalidParameter's
  /// kinds if an entry is bad.
  Settings merged(const Teuchos::ParameterList& changes) const;

  /// Adopts changes that merged() has accepted.
  void adopt(const Teuchos::ParameterList& changes, const Settings& merged);

  /// What a solve acts on.
  const Settings& settings() const { return effective_; }
  Teuchos::RCP<const Teuchos::ParameterList> validList() const;
  Teuchos::RCP<const Teuchos::ParameterList> currentList() const { return current_; }

  /// Collective.
  void requireGoodDefaults(const Teuchos::Comm<int>& comm) const {
    if (users_) users_->requireAgreed(comm);
  }
  /// The keys and values of those that no list has overruled.
  const std::map<std::string, std::string>& appliedDefaults() const { return applied_; }

  /// A sentence on each key without effect that no earlier call has returned.
  std::vector<std::string> takeWarnings() { return std::exchange(warnings_, {}); }

 private:
  /// What becomes of one entry of a list.
  struct Reading {
    const Parameter* parameter;  ///< Null if the entry is passed over.
    Teuchos::any value = {};
    bool isSet = false;
    std::string warning = {};  ///< Completes "The key has no effect".
  };

  Reading interpret(const std::string& key, const Teuchos::ParameterEntry& entry) const;
  Reading interpretUnknown(const std::string& key) const;
  bool isFilledIn(const Parameter& parameter, const Teuchos::ParameterEntry& entry) const;
  void adoptUsersDefaults();
  void takeEffect();

  struct Defaults;

  const Defaults* defaults_;
  std::shared_ptr<const UserDefaults> users_;
  std::map<std::string, std::string> applied_;
  Settings listed_;
  Settings effective_;
  mutable Teuchos::RCP<Teuchos::ParameterList> valid_;  ///< A copy, since callers cast const away.
  Teuchos::RCP<Teuchos::ParameterList> current_;
  std::set<std::string> warnedKeys_;
  std::vector<std::string> warnings_;
};

}  // namespace BelosWeighted::Details
