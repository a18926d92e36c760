// X* diag(w) Y in one launch, shaped for GPUs. Neighbouring threads read neighbouring rows, so that
// accesses coalesce, and all sums are formed in a fixed order.
#pragma once

#include "BelosWeighted/kernels/DeviceList.hpp"
#include "BelosWeighted/kernels/Entry.hpp"

namespace BelosWeighted::Details {

/// A team takes one tile of the result and one share of the rows, which its threads divide among
/// them. The last team of a tile to finish adds up the shares.
template <class Value>
struct TeamGram {
  static constexpr int tileX = 8;
  static constexpr int tileY = 2;
  static constexpr int tileSize = tileX * tileY;

  DeviceList<Column<Value>> columns;  ///< X, then Y.
  int xCount;
  int yCount;
  const RealOf<Value>* w;
  std::size_t rows;
  int shares;
  Value* shareSums;  ///< By tile, then entry, then share.
  int* finished;     ///< For each tile; zero before and after the kernel.
  Value* result;

  KOKKOS_INLINE_FUNCTION static int tilesOf(int xCount, int yCount) {
    return (xCount + tileX - 1) / tileX * ((yCount + tileY - 1) / tileY);
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    if (team.league_rank() == 0 && team.team_rank() == 0) columns.storeTail();
    // The teams of one share are neighbours, so that they find its rows of Y in the cache.
    const int tiles = tilesOf(xCount, yCount);
    const Tile tile = tileAt(team.league_rank() % tiles);
    const int share = team.league_rank() / tiles;

    Value sums[tileSize];
    sumRows(team, tile, share, sums);
    for (int entry = 0; entry < tileSize; ++entry) {
      if (!tile.has(entry)) continue;
      team.team_reduce(Kokkos::Sum<Value>(sums[entry]));
      if (team.team_rank() == 0) sumsOf(tile, entry)[share] = sums[entry];
    }
    if (isLastToFinish(team, tile)) addShares(team, tile);
  }

  struct Tile {
    int index, firstX, firstY, xCount, yCount;

    KOKKOS_INLINE_FUNCTION bool has(int entry) const {
      return entry % tileX < xCount && entry / tileX < yCount;
    }
  };

  KOKKOS_INLINE_FUNCTION Tile tileAt(int index) const {
    const int across = (xCount + tileX - 1) / tileX;
    const int i = index % across * tileX, j = index / across * tileY;
    return {index, i, j, xCount - i < tileX ? xCount - i : tileX,
            yCount - j < tileY ? yCount - j : tileY};
  }

  KOKKOS_INLINE_FUNCTION Value* sumsOf(const Tile& tile, int entry) const {
    return shareSums + std::size_t(tile.index * tileSize + entry) * shares;
  }

  /// The loops over a tile have constant bounds, so that its sums can stay in registers.
  template <class Team>
  KOKKOS_INLINE_FUNCTION void sumRows(const Team& team, const Tile& tile, int share,
                                      Value* sums) const {
    Column<Value> x[tileX], y[tileY];
    for (int i = 0; i < tileX; ++i) x[i] = columns[tile.firstX + (i < tile.xCount ? i : 0)];
    for (int j = 0; j < tileY; ++j)
      y[j] = columns[xCount + tile.firstY + (j < tile.yCount ? j : 0)];
    for (int entry = 0; entry < tileSize; ++entry) sums[entry] = Value(0);

    const std::size_t length = (rows / shares + 32) / 32 * 32;
    const std::size_t end = (share + 1) * length < rows ? (share + 1) * length : rows;
    for (std::size_t row = share * length + team.team_rank(); row < end; row += team.team_size()) {
      Value right[tileY];
      for (int j = 0; j < tileY; ++j) {
        right[j] = w ? loadEntry(y[j], row) * w[row] : loadEntry(y[j], row);
      }
      for (int i = 0; i < tileX; ++i) {
        if (i >= tile.xCount) break;
        const Value left = conjugateOf(loadEntry(x[i], row));
        for (int j = 0; j < tileY; ++j) sums[j * tileX + i] += left * right[j];
      }
    }
  }

  /// The counter decides only which team adds the shares, not the order of the sum.
  template <class Team>
  KOKKOS_INLINE_FUNCTION bool isLastToFinish(const Team& team, const Tile& tile) const {
    int earlier = 0;
    if (team.team_rank() == 0) {
      Kokkos::memory_fence();
      earlier = Kokkos::atomic_fetch_add(finished + tile.index, 1);
      if (earlier == shares - 1) finished[tile.index] = 0;
      Kokkos::memory_fence();
    }
    team.team_broadcast(earlier, 0);
    return earlier == shares - 1;
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION void addShares(const Team& team, const Tile& tile) const {
    for (int entry = 0; entry < tileSize; ++entry) {
      if (!tile.has(entry)) continue;
      Value sum(0);
      for (int share = team.team_rank(); share < shares; share += team.team_size()) {
        sum += loadPastCache(sumsOf(tile, entry) + share);
      }
      team.team_reduce(Kokkos::Sum<Value>(sum));
      const int i = tile.firstX + entry % tileX, j = tile.firstY + entry / tileX;
      if (team.team_rank() == 0) result[j * xCount + i] = sum;
    }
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
