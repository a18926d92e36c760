// y = a A x + sum_k c_k v_k for a rank's rows of a sparse matrix, on the host.
#pragma once

#include <Kokkos_Core.hpp>

#include <algorithm>
#include <atomic>
#include <string>
#include <vector>

#include "BelosWeighted/kernels/SellMatrix.hpp"
#include "BelosWeighted/kernels/TileLoops.hpp"

namespace BelosWeighted::Details {

/// Compressed rows. Columns below `rows` are entries of x, and the rest are ghosts: other ranks'
/// entries, in a buffer that holds all columns' values of each in turn.
///
/// Every form of the product adds a row's terms in their order, so all give the same bits.
template <class Value, class Offset, class Index>
struct SparseRows {
  std::size_t rows = 0;
  const Offset* starts = nullptr;
  const Index* indices = nullptr;
  const Value* values = nullptr;
  const Value* ghosts = nullptr;                    ///< Null if there are none.
  const std::vector<SellMatrix>* slices = nullptr;  ///< A faster copy of each share, or null.

  /// Where the row's ghosts begin.
  Offset endOfOwned(std::size_t row) const {
    Offset end = starts[row + 1];
    while (end > starts[row] && std::size_t(indices[end - 1]) >= rows) --end;
    return end;
  }

  /// Whether the ghosts come last in every row, as the products assume.
  template <class ExecutionSpace>
  bool hasGhostsLast(const ExecutionSpace& space) const {
    static const std::string label = "BelosWeighted::SparseRows::hasGhostsLast";
    std::atomic<bool> holds = true;
    forShares(space, label, [&](int, std::size_t begin, std::size_t end) {
      if (begin == end) return;
      std::size_t atEnds = 0, all = 0;
      for (std::size_t row = begin; row < end; ++row) atEnds += starts[row + 1] - endOfOwned(row);
      for (Offset k = starts[begin]; k < starts[end]; ++k) all += std::size_t(indices[k]) >= rows;
      if (atEnds != all) holds = false;
    });
    return holds;
  }

  /// The work before this row, in entries. A row costs two more, for its loop and its output.
  std::size_t workBefore(std::size_t row) const { return row > 0 ? starts[row] + 2 * row : 0; }

  /// Where one of so many shares of equal work begins: at a slice, or at the end.
  std::size_t firstRowOf(int share, int shares) const {
    if (share == 0 || share == shares) return share == 0 ? 0 : rows;
    const std::size_t wanted = workBefore(rows) * share / shares;
    std::size_t low = 0, high = rows / SellMatrix::height;
    while (low < high) {
      const std::size_t middle = (low + high) / 2;
      workBefore(middle * SellMatrix::height) < wanted ? low = middle + 1 : high = middle;
    }
    return low * SellMatrix::height;
  }

  /// Each thread copies the share that it will multiply.
  template <class ExecutionSpace>
  std::vector<SellMatrix> makeSlices(const ExecutionSpace& space) const {
    static const std::string label = "BelosWeighted::SparseRows::makeSlices";
    std::vector<SellMatrix> made;
    const int shares = sharesOn(space);
    made.reserve(shares);
    for (int i = 0; i < shares; ++i)
      made.emplace_back(*this, firstRowOf(i, shares), firstRowOf(i + 1, shares));
    forShares(space, label, [&](int share, std::size_t, std::size_t) { made[share].fill(*this); });
    return made;
  }

  /// One column.
  template <class ExecutionSpace>
  void multiply(const ExecutionSpace& space, const Value* x, const Epilogue<Value>& epilogue,
                Value* y) const {
    forShares(space, productLabel,
              [&]([[maybe_unused]] int share, std::size_t begin, std::size_t end) {
                if constexpr (canSlice<Value, Index>) {
                  if (slices) begin = multiplySlices((*slices)[share], begin, end, x, epilogue, y);
                }
                multiplyCompressed(begin, end, x, epilogue, y);
              });
  }

  /// Y = A X, four columns at a time, so that each entry of A is read once for all four.
  template <class ExecutionSpace>
  void multiply(const ExecutionSpace& space, int columns, const Value* x, std::size_t xStride,
                Value* y, std::size_t yStride) const {
    for (int j = 0; j < columns; j += 4) {
      const Group group{j, columns, x + j * xStride, xStride, y + j * yStride, yStride};
      forShares(space, productLabel, [&](int, std::size_t begin, std::size_t end) {
        if (columns - j == 1) multiplyGroup<1>(begin, end, group);
        if (columns - j == 2) multiplyGroup<2>(begin, end, group);
        if (columns - j == 3) multiplyGroup<3>(begin, end, group);
        if (columns - j >= 4) multiplyGroup<4>(begin, end, group);
      });
    }
  }

 private:
  struct Group {
    int first;
    int columns;
    const Value* x;
    std::size_t xStride;
    Value* y;
    std::size_t yStride;
  };

  static inline const std::string productLabel = "BelosWeighted::SparseRows::multiply";
  static constexpr std::size_t workWorthAThread = 7168;

  template <class ExecutionSpace>
  int sharesOn(const ExecutionSpace& space) const {
    if (slices) return static_cast<int>(slices->size());
    return std::clamp<std::size_t>(workBefore(rows) / workWorthAThread, 1, space.concurrency());
  }

  template <class ExecutionSpace, class Work>
  void forShares(const ExecutionSpace& space, const std::string& label, const Work& work) const {
    const int shares = sharesOn(space);
    Kokkos::parallel_for(label, Kokkos::RangePolicy<ExecutionSpace>(space, 0, shares),
                         [&](int i) { work(i, firstRowOf(i, shares), firstRowOf(i + 1, shares)); });
    space.fence();
  }

  /// Runs of slices, and the rows between them. Returns where the rows after the last begin.
  std::size_t multiplySlices(const SellMatrix& part, std::size_t begin, std::size_t end,
                             const Value* x, const Epilogue<Value>& epilogue, Value* y) const {
    constexpr std::size_t height = SellMatrix::height;
    for (std::size_t slice = begin / height; slice < end / height; ++slice) {
      const std::size_t first = slice;
      while (slice < end / height && part.has(slice)) ++slice;
      if (slice == first) continue;
      multiplyCompressed(begin, first * height, x, epilogue, y);
      part.multiply(first, slice, x, epilogue, y);
      begin = slice * height;
    }
    return begin;
  }

  void multiplyCompressed(std::size_t begin, std::size_t end, const Value* x,
                          const Epilogue<Value>& epilogue, Value* y) const {
    if (epilogue.count == 0) multiplyRows<0>(begin, end, x, epilogue, y);
    if (epilogue.count == 1) multiplyRows<1>(begin, end, x, epilogue, y);
    if (epilogue.count == 2) multiplyRows<2>(begin, end, x, epilogue, y);
    if (epilogue.count == 3) multiplyRows<3>(begin, end, x, epilogue, y);
  }

  template <int Count>
  void multiplyRows(std::size_t begin, std::size_t end, const Value* x,
                    const Epilogue<Value> epilogue, Value* y) const {
    const SparseRows a = *this;  // Copies are safe from the stores to y, and stay in registers.
    for (std::size_t row = begin; row < end; ++row) {
      const Offset owned = a.ghosts ? a.endOfOwned(row) : a.starts[row + 1];
      Offset k = a.starts[row];
      Value sum(0);
      for (; k + 1 < owned; k += 2) {
        sum += a.values[k] * x[a.indices[k]];
        sum += a.values[k + 1] * x[a.indices[k + 1]];
      }
      if (k < owned) sum += a.values[k] * x[a.indices[k]];
      for (k = owned; a.ghosts && k < a.starts[row + 1]; ++k) {
        sum += a.values[k] * a.ghosts[a.indices[k] - a.rows];
      }
      sum *= epilogue.scale;
      BELOSWEIGHTED_UNROLL
      for (int i = 0; i < Count; ++i) sum += epilogue.factors[i] * epilogue.vectors[i][row];
      y[row] = sum;
    }
  }

  template <int Width>
  void multiplyGroup(std::size_t begin, std::size_t end, const Group group) const {
    const SparseRows a = *this;
    for (std::size_t row = begin; row < end; ++row) {
      Value sums[Width] = {};
      const auto add = [&](Offset k, const Value* entries, std::size_t stride) {
        BELOSWEIGHTED_UNROLL
        for (int j = 0; j < Width; ++j) sums[j] += a.values[k] * entries[j * stride];
      };
      const Offset owned = a.ghosts ? a.endOfOwned(row) : a.starts[row + 1];
      for (Offset k = a.starts[row]; k < owned; ++k) add(k, group.x + a.indices[k], group.xStride);
      for (Offset k = owned; a.ghosts && k < a.starts[row + 1]; ++k) {
        add(k, a.ghosts + (a.indices[k] - a.rows) * group.columns + group.first, 1);
      }
      BELOSWEIGHTED_UNROLL
      for (int j = 0; j < Width; ++j) group.y[row + j * group.yStride] = sums[j];
    }
  }
};

}  // namespace BelosWeighted::Details
