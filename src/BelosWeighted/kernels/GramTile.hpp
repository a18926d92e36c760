#pragma once

#include "BelosWeighted/kernels/TileLoops.hpp"

namespace BelosWeighted::Details {

/// Adds one tile's share of X* diag(w) Y to `sums`.
template <class Lanes, class Value>
struct GramTile {
  Columns<Value> x;
  Value* weighted;  ///< diag(w) Y on this tile.
  std::size_t stride;
  Value* sums;
  std::size_t begin;
  std::size_t rows;

  template <class Stored>
  BELOSWEIGHTED_INLINE void weigh(const Stored* y, const RealOf<Value>* w, Value* to) const {
    const std::size_t first = begin;
    for (std::size_t row = 0, end = rows; row < end; row += Lanes::width) {
      auto entry = Lanes::load(y + first + row);
      if (w) entry *= Lanes::load(w + first + row);
      Lanes::store(to + row, entry);
    }
  }

  /// XCount by YCount sums, from (i, j) on, all held in registers.
  template <int XCount, int YCount, class Stored>
  BELOSWEIGHTED_INLINE void block(int i, int j) const {
    const Stored* left[XCount];
    typename Lanes::Type sum[XCount][YCount] = {};
    BELOSWEIGHTED_UNROLL
    for (int a = 0; a < XCount; ++a) left[a] = entriesOf<Stored>(x[i + a]) + begin;
    const Value* right = weighted + j * stride;
    for (std::size_t row = 0; row < rows; row += Lanes::width) {
      typename Lanes::Type other[YCount];
      BELOSWEIGHTED_UNROLL
      for (int b = 0; b < YCount; ++b) {
        other[b] = Lanes::inRegister(Lanes::load(right + b * stride + row));
      }
      BELOSWEIGHTED_UNROLL
      for (int a = 0; a < XCount; ++a) {
        const auto entry = Lanes::inRegister(Lanes::conjugate(Lanes::load(left[a] + row)));
        BELOSWEIGHTED_UNROLL
        for (int b = 0; b < YCount; ++b) sum[a][b] += entry * other[b];
      }
    }
    BELOSWEIGHTED_UNROLL
    for (int a = 0; a < XCount; ++a) {
      BELOSWEIGHTED_UNROLL
      for (int b = 0; b < YCount; ++b) sums[(j + b) * x.size() + i + a] += Lanes::sum(sum[a][b]);
    }
  }
};

/// sums += X* diag(w) Y over a whole number of SIMD widths of rows; a null w stands for ones.
template <class Lanes, class Value>
BELOSWEIGHTED_INLINE void gramTiles(const RowRange<Value>& range, Columns<Value> x,
                                    const RealOf<Value>* w, Columns<Value> y, Value* sums) {
  const std::size_t step = tileRows<Value>(y.size());
  const std::size_t stride = tileStride<Value>(y.size());
  for (std::size_t begin = range.begin; begin < range.end; begin += step) {
    const std::size_t rows = std::min(step, range.end - begin);
    const GramTile<Lanes, Value> tile{x, range.tile, stride, sums, begin, rows};
    for (int j = 0; j < y.size(); ++j) {
      Value* to = range.tile + j * stride;
      y[j].reduced ? tile.weigh(y[j].reduced, w, to) : tile.weigh(y[j].full, w, to);
    }
    forBlocks(x, y.size(), tile);
  }
}

}  // namespace BelosWeighted::Details
