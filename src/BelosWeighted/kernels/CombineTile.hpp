#pragma once

#include "BelosWeighted/kernels/TileLoops.hpp"

namespace BelosWeighted::Details {

/// Forms one tile of X C in scratch, so that the outputs may be among the inputs.
template <class Lanes, class Value>
struct CombineTile {
  Columns<Value> x;
  const Value* coefficients;
  Value* result;
  std::size_t stride;
  std::size_t begin;
  std::size_t rows;

  /// Adds XCount columns, from the i-th on, to YCount results, from the j-th on.
  template <int XCount, int YCount, class Stored>
  BELOSWEIGHTED_INLINE void block(int i, int j) const {
    const Stored* left[XCount];
    Value factor[XCount][YCount];
    BELOSWEIGHTED_UNROLL
    for (int a = 0; a < XCount; ++a) {
      left[a] = entriesOf<Stored>(x[i + a]) + begin;
      BELOSWEIGHTED_UNROLL
      for (int b = 0; b < YCount; ++b) factor[a][b] = coefficients[(j + b) * x.size() + i + a];
    }
    Value* const sums = result + j * stride;
    const std::size_t gap = stride;
    for (std::size_t row = 0, end = rows; row < end; row += Lanes::width) {
      typename Lanes::Type sum[YCount] = {};
      if (i > 0) {
        BELOSWEIGHTED_UNROLL
        for (int b = 0; b < YCount; ++b) sum[b] = Lanes::load(sums + b * gap + row);
      }
      BELOSWEIGHTED_UNROLL
      for (int a = 0; a < XCount; ++a) {
        const auto entry = Lanes::inRegister(Lanes::load(left[a] + row));
        BELOSWEIGHTED_UNROLL
        for (int b = 0; b < YCount; ++b) sum[b] += factor[a][b] * entry;
      }
      BELOSWEIGHTED_UNROLL
      for (int b = 0; b < YCount; ++b) Lanes::store(sums + b * gap + row, sum[b]);
    }
  }

  template <class From, class To>
  BELOSWEIGHTED_INLINE static void convert(const From* from, To* to, std::size_t count) {
    for (std::size_t row = 0; row < count; row += Lanes::width) {
      Lanes::store(to + row, Lanes::load(from + row));
    }
  }

  BELOSWEIGHTED_INLINE void write(int j, const Column<Value>& y) const {
    if (!y.reduced) return convert(result + j * stride, y.full + begin, rows);
    convert(result + j * stride, y.reduced + begin, rows);
    if (y.full) convert(y.reduced + begin, y.full + begin, rows);
  }
};

/// Y = X C over a whole number of SIMD widths of rows. The tiles go backwards, to start on what the
/// Gram kernel before has left in the cache.
template <class Lanes, class Value>
BELOSWEIGHTED_INLINE void combineTiles(const RowRange<Value>& range, Columns<Value> x,
                                       const Value* coefficients, Columns<Value> y) {
  const std::size_t step = tileRows<Value>(y.size());
  const std::size_t stride = tileStride<Value>(y.size());
  for (std::size_t end = range.end; end > range.begin;) {
    const std::size_t begin = range.begin + (end - range.begin - 1) / step * step;
    const CombineTile<Lanes, Value> tile{x, coefficients, range.tile, stride, begin, end - begin};
    forBlocks(x, y.size(), tile);
    for (int j = 0; j < y.size(); ++j) tile.write(j, y[j]);
    end = begin;
  }
}

}  // namespace BelosWeighted::Details
