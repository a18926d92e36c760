#pragma once

#include <Teuchos_ParameterList.hpp>

#include <map>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "BelosWeighted/dropin/StockList.hpp"
#include "BelosWeighted/dropin/UserDefaults.hpp"
#include "BelosWeighted/parameters/Method.hpp"
#include "BelosWeighted/parameters/Parameter.hpp"
#include "BelosWeighted/policy/Event.hpp"

namespace BelosWeighted::Details {

/// A manager's parameters, both as lists and as settings.
class Configuration {
 public:
  /// Under a stock name, lists are read as that manager reads them, on top of the user's
  /// defaults.
  Configuration(Method method, bool isSinglePrecision, StockSolver stock = StockSolver::None);

  /// The listed values with these changes. Throws one of Teuchos::Exceptions::InvalidParameter's
  /// kinds if an entry is bad.
  ManagerSettings merged(const Teuchos::ParameterList& changes) const;

  /// Adopts changes that merged() has accepted.
  void adopt(const Teuchos::ParameterList& changes, const ManagerSettings& merged);

  const ManagerSettings& listed() const { return listed_; }
  Teuchos::RCP<const Teuchos::ParameterList> validList() const;
  Teuchos::RCP<const Teuchos::ParameterList> currentList() const { return current_; }

  /// Collective.
  void requireGoodDefaults(const Teuchos::Comm<int>& comm) const {
    if (users_) users_->requireAgreed(comm);
  }
  /// Notes the keys and values of those that no list has overruled, and returns the keys.
  std::vector<std::string> recordAppliedDefaults(EventLog& log) const;

  /// A sentence on each key without effect that no earlier call has returned.
  std::vector<std::string> takeWarnings() { return std::exchange(warnings_, {}); }
  /// Those keys, each with the reason.
  const std::map<std::string, std::string>& idleKeys() const { return idleKeys_; }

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

  struct Defaults;

  const Defaults* defaults_;
  std::shared_ptr<const UserDefaults> users_;
  std::map<std::string, std::string> applied_;
  ManagerSettings listed_;

  mutable Teuchos::RCP<Teuchos::ParameterList> valid_;  ///< A copy, since callers cast const away.
  Teuchos::RCP<Teuchos::ParameterList> current_;
  std::map<std::string, std::string> idleKeys_;
  std::vector<std::string> warnings_;
};

/// What tells one caller of Belos from another, as a name that no user would choose. Tolerances and
/// limits are left out, since applications change those from solve to solve.
template <class Problem>
std::string nameOfCaller(const ManagerSettings& s, const Problem& problem) {
  const auto timer = problem.getTimers()[0];
  // Stock's GCRODR recycles from one solve to the next whatever their widths, and so must we.
  const int columns = s.stock == StockSolver::Gcrodr ? 0 : problem.getRHS()->getNumVectors();
  std::ostringstream name;
  name << '\n' << s.timerLabel << '\n' << (timer.is_null() ? "" : timer->name());
  for (const int trait :
       {int(s.stock), s.numBlocks, s.numRecycled, s.numAugmentation, s.numStoredSolutions,
        int(s.isFlexible || s.isFlexibleGcrodr), int(s.weighting), int(s.transform),
        int(problem.isLeftPrec()), int(problem.isRightPrec()), columns}) {
    name << ' ' << trait;
  }
  return name.str();
}

}  // namespace BelosWeighted::Details
