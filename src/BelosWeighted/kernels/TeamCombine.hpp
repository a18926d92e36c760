// Y = X C in one launch, shaped for GPUs.
#pragma once

#include "BelosWeighted/kernels/DeviceList.hpp"
#include "BelosWeighted/kernels/Entry.hpp"

namespace BelosWeighted::Details {

/// A thread for each row. A row's results wait in team scratch until all its inputs are read, so
/// that Y may share columns with X.
template <class Value>
struct TeamCombine {
  static constexpr std::size_t tileRows = 128;

  DeviceList<Column<Value>> columns;  ///< X, then Y.
  int xCount;
  int yCount;
  DeviceList<Value> coefficients;
  std::size_t rows;

  KOKKOS_INLINE_FUNCTION std::size_t scratchBytes() const {
    return (tileRows * yCount + 1) * sizeof(Value);
  }

  /// Level 0 is a GPU's shared memory, of which a team may count on 32 KiB.
  KOKKOS_INLINE_FUNCTION int scratchLevel() const { return scratchBytes() < 32768 ? 0 : 1; }

  template <class Team>
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    auto* results = static_cast<Value*>(
        team.team_scratch(scratchLevel())
            .get_shmem_aligned(tileRows * yCount * sizeof(Value), alignof(Value)));
    const std::size_t begin = team.league_rank() * tileRows;
    const int count = rows - begin < tileRows ? rows - begin : tileRows;
    Kokkos::parallel_for(Kokkos::TeamThreadRange(team, count), [&](int offset) {
      for (int j = 0; j < yCount; ++j) {
        Value sum(0);
        for (int i = 0; i < xCount; ++i) {
          sum += coefficients[j * xCount + i] * loadEntry(columns[i], begin + offset);
        }
        results[j * tileRows + offset] = sum;
      }
      for (int j = 0; j < yCount; ++j) {
        storeEntry(columns[xCount + j], begin + offset, results[j * tileRows + offset]);
      }
    });
  }
};

}  // namespace BelosWeighted::Details
