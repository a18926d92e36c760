#pragma once

namespace BelosWeighted {

/// Frees all that managers have shared through "Sequence Name" or "Share Sequences", as
/// Kokkos::finalize does. To clear one name, call reset(Belos::RecycleSubspace) on a manager that
/// has it.
void clearSequences();

}  // namespace BelosWeighted
