#pragma once

#include "commands/Commands.hpp"

namespace wgmres {

struct Workload {
  Systems systems;      ///< One for each solve, in their order.
  std::string summary;  ///< Lines that describe A, b, the deck and the preconditioner.
  std::string title;    ///< For a plot.
};

/// Checks the output paths, reads the matrices, the right-hand sides and the guess, pairs them,
/// and sets up the preconditioners. `shape` says whether b may have several columns.
Workload loadWorkload(const Options& options, const std::optional<Deck>& deck, Shape shape,
                      const CommPtr& comm);

}  // namespace wgmres
