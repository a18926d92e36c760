#pragma once

#include <string>

#include "deck/Place.hpp"

namespace wgmres {

struct Selection {
  Place place;         ///< Of the solver's own list, or of the nearest list that exists.
  std::string solver;  ///< Empty if the file names none.
  Teuchos::ParameterList parameters;
};

/// Follows "Linear Solver Type" and "Solver Type" to the solver's keys, as Stratimikos does.
/// Throws InputError if they lead to no Belos solver, or were renamed apart from their sublists.
Selection selectSolver(const Place& found);

}  // namespace wgmres
