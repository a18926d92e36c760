// X* diag(w) Y in one launch, shaped for GPUs. Neighbouring threads read neighbouring rows, so that
// accesses coalesce, and all sums are formed in a fixed order.
#pragma once

#include "BelosWeighted/kernels/Entry.hpp"
#include "BelosWeighted/kernels/Teams.hpp"

namespace BelosWeighted::Details {

/// The columns of one launch, which travel in its arguments. Those past the counts are null.
template <class Value, class Stored>
struct GramOperands {
  static constexpr int mostX = 64;
  static constexpr int mostY = 16;

  const Stored* x[mostX] = {};
  Column<Value> y[mostY] = {};
  int xCount = 0;
  int yCount = 0;
  const RealOf<Value>* w = nullptr;
  std::size_t rows = 0;
  Value* result = nullptr;
  int resultStride = 0;
};

/// A team takes one tile of the result and one share of the rows, which its threads divide among
/// them. The last team of a tile to finish adds up the shares.
template <class Value, class Stored, int tileY>
struct TeamGram {
  static constexpr int tileX = sizeof(Value) > 8 ? 4 : 8;
  static constexpr int tileSize = tileX * tileY;
  /// The threads that add to scratch at once. Its stride keeps the entries in different banks.
  static constexpr int lanes = 64;
  static constexpr int stride = lanes + 1;
  static constexpr std::size_t scratchBytes = scratchBytesFor<Value>(tileSize * stride);

  GramOperands<Value, Stored> operands;
  int shares;
  Value* shareSums;  ///< By tile, then entry, then share.
  int* finished;     ///< For each tile; zero before and after the kernel.

  KOKKOS_INLINE_FUNCTION int tilesAcross() const { return (operands.xCount + tileX - 1) / tileX; }
  KOKKOS_INLINE_FUNCTION int tiles() const {
    return tilesAcross() * ((operands.yCount + tileY - 1) / tileY);
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    // The teams of one share are neighbours, so that they find its rows in the cache.
    const int tile = team.league_rank() % tiles(), share = team.league_rank() / tiles();
    const int firstX = tile % tilesAcross() * tileX, firstY = tile / tilesAcross() * tileY;
    Value* const scratch = teamArray<Value>(team, 0, tileSize * stride);
    Value* const ofTile = shareSums + std::size_t(tile) * tileSize * shares;

    sumOverTeam(team, scratch, sumRows(team, firstX, firstY, share));
    for (int entry = team.team_rank(); entry < tileSize; entry += team.team_size()) {
      ofTile[entry * shares + share] = scratch[entry * stride];
    }
    if (!isLastToFinish(team, tile)) return;

    sumOverTeam(team, scratch, sumShares(team, ofTile));
    for (int entry = team.team_rank(); entry < tileSize; entry += team.team_size()) {
      const int i = firstX + entry % tileX, j = firstY + entry / tileX;
      if (i < operands.xCount && j < operands.yCount)
        operands.result[j * operands.resultStride + i] = scratch[entry * stride];
    }
  }

  /// Only loops with constant bounds index it, so that it stays in registers.
  struct Sums {
    Value of[tileSize] = {};
  };

  /// A row's loads all come before the first use of one, so that they are in flight together.
  template <class Team>
  KOKKOS_INLINE_FUNCTION Sums sumRows(const Team& team, int firstX, int firstY, int share) const {
    Sums sums;
    const std::size_t step = std::size_t(shares) * team.team_size();
    for (std::size_t row = std::size_t(share) * team.team_size() + team.team_rank();
         row < operands.rows; row += step) {
      Stored left[tileX];
      Value right[tileY];
      const RealOf<Value> weight = operands.w ? operands.w[row] : 1;
      for (int i = 0; i < tileX; ++i) left[i] = entryOrZero(operands.x[firstX + i], row);
      for (int j = 0; j < tileY; ++j) right[j] = entryOrZero(operands.y[firstY + j], row);
      for (int j = 0; j < tileY; ++j) {
        const Value weighted = right[j] * weight;
        for (int i = 0; i < tileX; ++i)
          sums.of[j * tileX + i] += conjugateOf(Value(left[i])) * weighted;
      }
    }
    return sums;
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION Sums sumShares(const Team& team, const Value* ofTile) const {
    Sums sums;
    for (int share = team.team_rank(); share < shares; share += team.team_size()) {
      for (int entry = 0; entry < tileSize; ++entry)
        sums.of[entry] += loadPastCache(ofTile + entry * shares + share);
    }
    return sums;
  }

  /// Leaves each total in scratch[entry * stride], for thread entry % team_size(). Kokkos'
  /// team_reduce would take a round of barriers for each entry, and before 3.7.01 lacks one.
  template <class Team>
  KOKKOS_INLINE_FUNCTION static void sumOverTeam(const Team& team, Value* scratch,
                                                 const Sums& sums) {
    const int rank = team.team_rank(), size = team.team_size();
    for (int round = 0; round * lanes < size; ++round) {
      if (rank / lanes == round) {
        for (int entry = 0; entry < tileSize; ++entry) {
          Value& slot = scratch[entry * stride + rank % lanes];
          slot = round == 0 ? sums.of[entry] : slot + sums.of[entry];
        }
      }
      team.team_barrier();
    }
    for (int entry = rank; entry < tileSize; entry += size) {
      Value total(0);
      for (int lane = 0; lane < lanes && lane < size; ++lane)
        total += scratch[entry * stride + lane];
      scratch[entry * stride] = total;
    }
  }

  /// The counter decides only which team adds the shares, not the order of the sum.
  template <class Team>
  KOKKOS_INLINE_FUNCTION bool isLastToFinish(const Team& team, int tile) const {
    if (team.team_rank() < tileSize) Kokkos::memory_fence();
    team.team_barrier();
    int earlier = 0;
    if (team.team_rank() == 0) {
      earlier = Kokkos::atomic_fetch_add(finished + tile, 1);
      if (earlier == shares - 1) finished[tile] = 0;
      Kokkos::memory_fence();
    }
    team.team_broadcast(earlier, 0);
    return earlier == shares - 1;
  }

  /// A GPU's first-level caches do not see what other teams have written.
  KOKKOS_INLINE_FUNCTION static Value loadPastCache(const Value* from) {
    using Real = RealOf<Value>;
    const volatile Real* parts = reinterpret_cast<const Real*>(from);
    if constexpr (std::is_same_v<Value, Real>) {
      return parts[0];
    } else {
      return Value(Real(parts[0]), Real(parts[1]));
    }
  }
};

}  // namespace BelosWeighted::Details
