#pragma once

#include <string>
#include <vector>

#include "solve/Settings.hpp"

namespace wgmres {

enum class Role {
  Stock,       ///< The user's list under its stock solver.
  Adopted,     ///< The same list under ours.
  Alternative  ///< Another method, with those of the list's keys that it knows.
};

struct Contender {
  std::string label;
  Settings settings;
  Role role = Role::Alternative;
};

/// The stock solver that a list's keys suggest.
std::string likelySolver(const Teuchos::ParameterList& list);

/// The solvers of "wgmres compare", a stock one first. If the user's solver is named, they start
/// with it and with what replaces it, both on the list as it is written.
std::vector<Contender> makeContenders(const Requests& requests, const std::string& usersSolver);

}  // namespace wgmres
