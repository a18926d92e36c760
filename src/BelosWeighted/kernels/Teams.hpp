// What the kernels for GPUs share: the size of their teams, and their scratch.
#pragma once

#include <Kokkos_Core.hpp>

namespace BelosWeighted::Details {

template <class ExecutionSpace>
inline constexpr bool runsOnHost =
    Kokkos::SpaceAccessibility<ExecutionSpace, Kokkos::HostSpace>::accessible;

/// A GPU has registers for 128 threads of any kernel. Kokkos::AUTO would differ between releases,
/// and with it the order of the sums.
template <class ExecutionSpace>
inline constexpr int defaultTeamSize = runsOnHost<ExecutionSpace> ? 1 : 128;

/// The hint makes a functor of up to 4 KiB travel in the launch itself, without a copy or a wait.
template <class ExecutionSpace, class... Traits>
using LightTeamPolicy =
    Kokkos::TeamPolicy<ExecutionSpace, Kokkos::Experimental::WorkItemProperty::HintLightWeight_t,
                       Traits...>;

/// The scratch to ask for, so that teamArray() can align its result.
template <class Element>
KOKKOS_INLINE_FUNCTION constexpr std::size_t scratchBytesFor(std::size_t count) {
  return count * sizeof(Element) + 2 * alignof(Element);
}

/// An array that the team shares. Level 0 is a GPU's shared memory, of which a team may have 40
/// KiB.
template <class Element, class Team>
KOKKOS_INLINE_FUNCTION Element* teamArray(const Team& team, int level, std::size_t count) {
  // A level that varied would put the team's handle on the stack.
  const std::size_t bytes = count * sizeof(Element);
  return static_cast<Element*>(
      level == 0 ? team.team_scratch(0).get_shmem_aligned(bytes, alignof(Element), 0)
                 : team.team_scratch(1).get_shmem_aligned(bytes, alignof(Element), 1));
}

}  // namespace BelosWeighted::Details
