// The GPU-shaped kernels. Neighbouring lanes always touch neighbouring rows, so that accesses
// coalesce, and sums are formed in a fixed order, without atomics.
#pragma once

#include "BelosWeighted/kernels/Entry.hpp"

namespace BelosWeighted::Details {

/// Each team sums X* diag(w) Y over its tiles: a thread takes a column of X, its lanes the rows.
/// A tile of Y and w stays in the cache while the columns of X pass.
template <class Value>
struct TeamGram {
  static constexpr std::size_t tileRows = 1024;

  const Column<Value>* x;
  int xCount;
  const Column<Value>* y;
  int yCount;
  const RealOf<Value>* w;
  std::size_t rows;
  Value* teamSums;  ///< Entry e of team t is at e * (number of teams) + t.

  template <class Team>
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    const std::size_t first = team.league_rank() * tileRows;
    for (std::size_t begin = first; begin < rows; begin += team.league_size() * tileRows) {
      Kokkos::parallel_for(Kokkos::TeamThreadRange(team, xCount), [&](int i) {
        for (int j = 0; j < yCount; ++j) {
          const Value sum = dot(team, x[i], y[j], begin);
          Value& total = teamSums[(j * xCount + i) * team.league_size() + team.league_rank()];
          Kokkos::single(Kokkos::PerThread(team),
                         [&]() { total = begin == first ? sum : total + sum; });
        }
      });
    }
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION Value dot(const Team& team, Column<Value> left, Column<Value> right,
                                   std::size_t begin) const {
    const int count = rows - begin < tileRows ? rows - begin : tileRows;
    Value sum(0);
    Kokkos::parallel_reduce(
        Kokkos::ThreadVectorRange(team, count),
        [&](int offset, Value& partial) {
          const std::size_t row = begin + offset;
          const Value entry = w ? loadEntry(right, row) * w[row] : loadEntry(right, row);
          partial += conjugateOf(loadEntry(left, row)) * entry;
        },
        sum);
    return sum;
  }
};

/// Team e adds up entry e of all teams of TeamGram.
template <class Value>
struct TeamTotals {
  const Value* teamSums;
  int teams;
  Value* totals;

  template <class Team>
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    const Value* parts = teamSums + team.league_rank() * teams;
    Value sum(0);
    Kokkos::parallel_reduce(
        Kokkos::TeamThreadRange(team, teams), [&](int t, Value& partial) { partial += parts[t]; },
        sum);
    Kokkos::single(Kokkos::PerTeam(team), [&]() { totals[team.league_rank()] = sum; });
  }
};

/// Y = X C, a thread for each row. A row's results wait in team scratch until all its inputs are
/// read, so that Y may share columns with X.
template <class Value>
struct TeamCombine {
  static constexpr std::size_t tileRows = 128;

  const Column<Value>* x;
  int xCount;
  const Column<Value>* y;
  int yCount;
  const Value* coefficients;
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
          sum += coefficients[j * xCount + i] * loadEntry(x[i], begin + offset);
        }
        results[j * tileRows + offset] = sum;
      }
      for (int j = 0; j < yCount; ++j) {
        storeEntry(y[j], begin + offset, results[j * tileRows + offset]);
      }
    });
  }
};

}  // namespace BelosWeighted::Details
