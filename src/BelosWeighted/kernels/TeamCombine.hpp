// Y = X C in one launch, shaped for GPUs. A thread reads all inputs of a row before it writes an
// output, so Y may share columns with X.
#pragma once

#include "BelosWeighted/kernels/Entry.hpp"
#include "BelosWeighted/kernels/Teams.hpp"

namespace BelosWeighted::Details {

/// The loads that a thread has in flight together.
inline constexpr int combineBatch = 8;

/// One column's coefficients for so many outputs; or those outputs' entries in one row. Only loops
/// with constant bounds index it, so that the entries stay in registers.
template <class Value, int width>
struct alignas(width > 1 ? 16 : alignof(Value)) Strip {
  Value of[width] = {};
};

/// Where X's columns lie in a list: those in full precision, then the reduced ones. Null columns
/// with zero coefficients fill up each part to whole batches.
struct ColumnLayout {
  int fullEnd = 0;
  int end = 0;
};

template <class Stored, class Value, int width>
KOKKOS_INLINE_FUNCTION void addTerms(const void* const* x, const Strip<Value, width>* c, int begin,
                                     int end, std::size_t row, Strip<Value, width>& sums) {
  for (int first = begin; first < end; first += combineBatch) {
    Stored entries[combineBatch];
    for (int i = 0; i < combineBatch; ++i)
      entries[i] = entryOrZero(static_cast<const Stored*>(x[first + i]), row);
    for (int i = 0; i < combineBatch; ++i) {
      for (int j = 0; j < width; ++j) sums.of[j] += c[first + i].of[j] * Value(entries[i]);
    }
  }
}

template <class Value, int width>
KOKKOS_INLINE_FUNCTION Strip<Value, width> combineRow(const void* const* x,
                                                      const Strip<Value, width>* c,
                                                      ColumnLayout layout, std::size_t row) {
  Strip<Value, width> sums;
  addTerms<Value>(x, c, 0, layout.fullEnd, row, sums);
  addTerms<ReducedOf<Value>>(x, c, layout.fullEnd, layout.end, row, sums);
  return sums;
}

/// One output, as in a Krylov step. All operands travel in the launch's arguments.
template <class Value>
struct RowCombine {
  static constexpr int mostX = 72;

  const void* x[mostX] = {};
  Strip<Value, 1> c[mostX] = {};
  ColumnLayout layout;
  Column<Value> y;

  KOKKOS_INLINE_FUNCTION void operator()(std::size_t row) const {
    storeEntry(y, row, combineRow(x, c, layout, row).of[0]);
  }
};

/// Several outputs, as at a restart: one read of X forms `width` of them. The operands are in
/// device memory.
template <class Value, int width>
struct TeamCombine {
  using Coefficients = Strip<Value, width>;

  const void* const* x;
  const Coefficients* c;  ///< For all of X, then again for each further `width` outputs.
  ColumnLayout layout;
  const Column<Value>* y;
  int yCount;
  std::size_t rows;
  std::size_t rowsPerTeam;

  KOKKOS_INLINE_FUNCTION int passes() const { return (yCount + width - 1) / width; }

  /// The scratch for a copy of the operands, or 0 if they are too many.
  KOKKOS_INLINE_FUNCTION std::size_t operandBytes() const {
    const std::size_t bytes = scratchBytesFor<const void*>(layout.end) +
                              scratchBytesFor<Coefficients>(layout.end * passes()) +
                              scratchBytesFor<Column<Value>>(yCount);
    return bytes <= 22 * 1024 ? bytes : 0;
  }

  /// The outputs of all passes but the last wait in scratch.
  KOKKOS_INLINE_FUNCTION int waiting() const { return (passes() - 1) * width; }
  KOKKOS_INLINE_FUNCTION int waitingLevel(int teamSize) const {
    return sizeof(Value) * waiting() * teamSize <= 16 * 1024 ? 0 : 1;
  }

  std::size_t scratchBytes(int level, int teamSize) const {
    const bool waitsThere = waiting() > 0 && level == waitingLevel(teamSize);
    return (level == 0 ? operandBytes() : 0) +
           (waitsThere ? scratchBytesFor<Value>(std::size_t(waiting()) * teamSize) : 0);
  }

  template <class Team>
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    TeamCombine near = *this;
    if (operandBytes() > 0) {
      near.x = copyToScratch(team, x, layout.end);
      near.c = copyToScratch(team, c, layout.end * passes());
      near.y = copyToScratch(team, y, yCount);
      team.team_barrier();
    }
    const int size = team.team_size();
    Value* const results =
        waiting() > 0 ? teamArray<Value>(team, waitingLevel(size), waiting() * size) : nullptr;
    const std::size_t begin = team.league_rank() * rowsPerTeam;
    const std::size_t end = begin + rowsPerTeam < rows ? begin + rowsPerTeam : rows;
    for (std::size_t row = begin + team.team_rank(); row < end; row += size) {
      near.formRow(row, results, team.team_rank(), size);
    }
  }

  /// Output j waits in results[j * threads + thread].
  KOKKOS_INLINE_FUNCTION void formRow(std::size_t row, Value* results, int thread,
                                      int threads) const {
    for (int first = 0; first < yCount; first += width) {
      const auto sums = combineRow(x, c + first / width * layout.end, layout, row);
      for (int j = 0; j < width; ++j) {
        if (first < waiting()) {
          results[(first + j) * threads + thread] = sums.of[j];
        } else if (first + j < yCount) {
          storeEntry(y[first + j], row, sums.of[j]);
        }
      }
    }
    for (int j = 0; j < waiting(); ++j) storeEntry(y[j], row, results[j * threads + thread]);
  }

  template <class Team, class Element>
  KOKKOS_INLINE_FUNCTION static const Element* copyToScratch(const Team& team, const Element* from,
                                                             int count) {
    auto* const to = teamArray<Element>(team, 0, count);
    for (int i = team.team_rank(); i < count; i += team.team_size()) to[i] = from[i];
    return to;
  }
};

}  // namespace BelosWeighted::Details
