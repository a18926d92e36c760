// What an application's input file says about one of its linear solvers.
#pragma once

#include <string>
#include <vector>

#include "input/Ranks.hpp"
#include "solve/PreconditionerChoice.hpp"

namespace wgmres {

struct Deck {
  std::string file;
  std::string listPath;
  /// A name for Belos' factory, or empty if the file has none.
  std::string solver;
  Teuchos::ParameterList parameters;
  PreconditionerChoice preconditioner;
  /// Why the file's preconditioner cannot be used, if so.
  std::string preconditionerObstacle;
  /// Whether `parameters` is all that the file holds.
  bool isWholeFile = false;
};

/// `wantedList` is as for findSolverList. Collective; throws InputError on every rank.
Deck readDeck(const std::string& file, const std::string& wantedList, const Comm& comm);

/// Lines that say which list was taken, and what it holds.
std::string describe(const Deck& deck);
/// One indented line for each entry.
std::string describeEntries(const Teuchos::ParameterList& list);

}  // namespace wgmres
