#pragma once

namespace BelosWeighted {

/// Frees all that managers have shared through "Sequence Name". Kokkos::finalize does so too.
/// To clear one name, call reset(Belos::RecycleSubspace) on a manager that has it.
void clearSequences();

}  // namespace BelosWeighted
