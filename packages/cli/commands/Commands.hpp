// The commands, and what they share. Every function that takes a communicator is collective.
#pragma once

#include <memory>
#include <string>

#include "commands/Options.hpp"
#include "solve/System.hpp"

namespace wgmres {

using CommPtr = Teuchos::RCP<const Comm>;

ExitStatus solveCommand(const Options& options, const CommPtr& comm);
ExitStatus compareCommand(const Options& options, const CommPtr& comm);
ExitStatus analyzeCommand(const Options& options, const CommPtr& comm);
ExitStatus paperCommand(const Options& options, const CommPtr& comm);

struct LoadedSystem {
  std::unique_ptr<System> system;
  std::string summary;  ///< Lines that describe A, b and the preconditioner.
};

/// Checks the output paths, reads A, b and the guess, and sets up the preconditioner.
LoadedSystem loadSystem(const Options& options, const CommPtr& comm);

/// "name: 2395 rows, 17319 entries", as a line.
std::string describeMatrix(const std::string& name, const System& system);
/// The file's name without its folder, and the preconditioner.
std::string plotTitle(const Options& options);

/// Rank 0 writes to the real standard output, wherever std::cout leads.
void print(const Comm& comm, const std::string& text);

}  // namespace wgmres
