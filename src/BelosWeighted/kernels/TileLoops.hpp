// The inner loops of the CPU kernels. They go through the rows in tiles that fit the L1 cache and
// stream a few columns at a time past each tile, so every operand is read from memory once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "BelosWeighted/kernels/Column.hpp"

// Inlining is what gives these loops the instruction set of their caller.
#if defined(__GNUC__)
#define BELOSWEIGHTED_INLINE __attribute__((always_inline)) inline
#else
#define BELOSWEIGHTED_INLINE inline
#endif

#if defined(__GNUC__) && !defined(__CUDACC__)
#define BELOSWEIGHTED_UNROLL _Pragma("GCC unroll 8")
#else
#define BELOSWEIGHTED_UNROLL
#endif

namespace BelosWeighted::Details {

/// One thread's share of a kernel.
template <class Value>
struct RowRange {
  std::size_t begin;
  std::size_t end;
  Value* tile;  ///< Scratch of tileEntries(number of right-hand columns) values.
};

/// Rows in a tile that buffers `columns` vectors: about 16 KiB in all, a multiple of 64 rows.
template <class Value>
constexpr std::size_t tileRows(int columns) {
  const std::size_t rows = 16384 / sizeof(Value) / std::max(columns, 2);
  return std::max<std::size_t>(rows / 64 * 64, 256);
}

/// Padding keeps the buffered vectors in different cache sets.
template <class Value>
constexpr std::size_t tileStride(int columns) {
  return tileRows<Value>(columns) + 16;
}

/// Enough for any tile of at most `columns` vectors.
template <class Value>
constexpr std::size_t tileEntries(int columns) {
  return 2 * tileRows<Value>(1) + std::max(columns, 2) * (256 + 16);
}

/// The "SIMD" type of one lane: for the last few rows, and for any type but double and float.
template <class Value>
struct SingleLane {
  using Type = Value;
  static constexpr std::size_t width = 1;

  template <class Stored>
  BELOSWEIGHTED_INLINE static Value load(const Stored* from) {
    return Value(*from);
  }
  template <class Stored>
  BELOSWEIGHTED_INLINE static void store(Stored* to, const Value& value) {
    *to = Stored(value);
  }
  BELOSWEIGHTED_INLINE static Value inRegister(const Value& value) { return value; }
  BELOSWEIGHTED_INLINE static Value sum(const Value& value) { return value; }
  BELOSWEIGHTED_INLINE static Value conjugate(const Value& value) {
    if constexpr (std::is_same_v<Value, RealOf<Value>>) {
      return value;
    } else {
      return Value(value.real(), -value.imag());
    }
  }
};

/// The pointer of a column for the storage type `Stored`.
template <class Stored, class Value>
BELOSWEIGHTED_INLINE const Stored* entriesOf(const Column<Value>& column) {
  if constexpr (std::is_same_v<Stored, Value>) {
    return column.full;
  } else {
    return column.reduced;
  }
}

template <int XCount, class Stored, class Tile>
BELOSWEIGHTED_INLINE void forBlocksInRow(int i, int yCount, const Tile& tile) {
  int j = 0;
  for (; j + 3 <= yCount; j += 3) tile.template block<XCount, 3, Stored>(i, j);
  if (yCount - j == 2) tile.template block<XCount, 2, Stored>(i, j);
  if (yCount - j == 1) tile.template block<XCount, 1, Stored>(i, j);
}

template <class Stored, class Tile>
BELOSWEIGHTED_INLINE void forBlocksInRows(int i, int end, int yCount, const Tile& tile) {
  for (; i + 4 <= end; i += 4) forBlocksInRow<4, Stored>(i, yCount, tile);
  if (end - i == 3) forBlocksInRow<3, Stored>(i, yCount, tile);
  if (end - i == 2) forBlocksInRow<2, Stored>(i, yCount, tile);
  if (end - i == 1) forBlocksInRow<1, Stored>(i, yCount, tile);
}

/// Covers all pairs (column i of X, column j of Y) by calls of tile.block(i, j), in blocks of at
/// most 4 by 3, which fill the 16 registers of AVX2. A block has one storage type.
template <class Value, class Tile>
BELOSWEIGHTED_INLINE void forBlocks(Columns<Value> x, int yCount, const Tile& tile) {
  constexpr bool hasReduced = !std::is_same_v<ReducedOf<Value>, Value>;
  for (int i = 0, end = 0; i < x.size(); i = end) {
    const auto isReduced = [&](int column) { return hasReduced && x[column].reduced; };
    while (end < x.size() && isReduced(end) == isReduced(i)) ++end;
    if constexpr (hasReduced) {
      if (isReduced(i)) forBlocksInRows<ReducedOf<Value>>(i, end, yCount, tile);
    }
    if (!isReduced(i)) forBlocksInRows<Value>(i, end, yCount, tile);
  }
}

}  // namespace BelosWeighted::Details
