#pragma once

#include "deck/Deck.hpp"
#include "deck/Place.hpp"

namespace wgmres {

/// Sets the deck's preconditioner, or its obstacle, from the lists round the solver's. The keys
/// that it reads leave the deck's parameters. Collective.
void readPreconditioner(const Place& solverList, const Comm& comm, Deck& deck);

}  // namespace wgmres
