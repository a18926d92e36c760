// The commands, and what they share. Every function that takes a communicator is collective.
#pragma once

#include <optional>
#include <string>

#include "commands/Options.hpp"
#include "deck/Deck.hpp"
#include "solve/System.hpp"

namespace wgmres {

using CommPtr = Teuchos::RCP<const Comm>;

ExitStatus solveCommand(const Options& options, const CommPtr& comm);
ExitStatus compareCommand(const Options& options, const CommPtr& comm);
ExitStatus analyzeCommand(const Options& options, const CommPtr& comm);
ExitStatus paperCommand(const Options& options, const CommPtr& comm);

/// What --params and --list name, if anything.
std::optional<Deck> deckOf(const Options& options, const Comm& comm);
Requests requestsOf(const Options& options, const std::optional<Deck>& deck);

/// "name: 2395 rows, 17319 entries", as a line.
std::string describeMatrix(const std::string& name, const System& system);
/// With --json, it goes to standard error if it tells what was taken from a deck.
void printSummary(const Options& options, const Comm& comm, const std::string& summary);

/// Rank 0 writes to the real standard output, wherever std::cout leads.
void print(const Comm& comm, const std::string& text);

}  // namespace wgmres
