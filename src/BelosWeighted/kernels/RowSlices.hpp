#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "BelosWeighted/kernels/Epilogue.hpp"

namespace BelosWeighted::Details {

template <class Value, class Index>
inline constexpr bool canSlice = std::is_same_v<Value, double>&& std::is_same_v<Index, int>;

/// A copy of compressed rows in slices of eight, whose entries alternate (sliced ELLPACK; Kreutzer
/// et al., arXiv:1307.6209). Eight sums then advance together, with one branch for all, which is up
/// to twice as fast while the matrix is in cache.
class RowSlices {
 public:
  static constexpr std::size_t height = 8;

  /// Leaves out the slices that have ghosts, or rows of very different lengths.
  template <class Rows>
  explicit RowSlices(const Rows& a) : starts_(a.rows / height + 1) {
    for (std::size_t slice = 0; slice + 1 < starts_.size(); ++slice) {
      starts_[slice + 1] = starts_[slice] + height * widthOf(a, slice * height);
    }
    indices_.resize(starts_.back());
    values_.resize(starts_.back());
    for (std::size_t row = 0; row < a.rows / height * height; ++row) copyRow(a, row);
  }

  bool has(std::size_t slice) const {
    return slice + 1 < starts_.size() && starts_[slice + 1] > starts_[slice];
  }

  /// The rows of the slices from `first` to before `end`, with the very sums of SparseRows.
  void multiply(std::size_t first, std::size_t end, const double* x,
                const Epilogue<double>& epilogue, double* y) const;

 private:
  template <class Rows>
  static std::size_t widthOf(const Rows& a, std::size_t first) {
    std::size_t width = 0;
    for (std::size_t row = first; row < first + height; ++row) {
      const std::size_t length = a.starts[row + 1] - a.starts[row];
      if (length == 0 || std::size_t(a.indices[a.starts[row + 1] - 1]) >= a.rows) return 0;
      width = std::max(width, length);
    }
    const std::size_t entries = a.starts[first + height] - a.starts[first];
    return 3 * height * width <= 4 * entries ? width : 0;
  }

  /// A short row is filled up with zeros in its last column.
  template <class Rows>
  void copyRow(const Rows& a, std::size_t row) {
    const std::size_t slice = row / height, end = a.starts[row + 1];
    std::size_t from = a.starts[row];
    for (std::size_t k = starts_[slice] + row % height; k < starts_[slice + 1]; k += height) {
      indices_[k] = a.indices[std::min(from, end - 1)];
      if (from < end) values_[k] = a.values[from++];
    }
  }

  std::vector<std::size_t> starts_;
  std::vector<int> indices_;
  std::vector<double> values_;
};

}  // namespace BelosWeighted::Details
