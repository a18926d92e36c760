#pragma once

#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "BelosWeighted/kernels/Epilogue.hpp"

namespace BelosWeighted::Details {

template <class Value, class Index>
inline constexpr bool canSlice = std::is_same_v<Value, double>&& std::is_same_v<Index, int>;

/// A copy of compressed rows in slices of eight, whose entries alternate (sliced ELLPACK; Kreutzer
/// et al., arXiv:1307.6209), so that eight sums advance together. Where a slice lies on few
/// diagonals, as a stencil does, each needs one index and reads x without a gather. In the cache
/// that is 1.5 and 3 times as fast as compressed rows.
class alignas(64) SellMatrix {  // Threads fill neighbouring objects.
 public:
  static constexpr std::size_t height = 8;

  /// Where a slice's arrays begin. It has an index for each value, or for each diagonal.
  struct Start {
    std::size_t value = 0;
    std::size_t index = 0;
  };

  /// Room for the rows from `begin`, a multiple of the height, to before `end`.
  template <class Rows>
  SellMatrix(const Rows& a, std::size_t begin, std::size_t end)
      : firstSlice_(begin / height), endSlice_(end / height), starts_(1) {
    values_.reserve(2 * (a.starts[end] - a.starts[begin]));
    indices_.reserve(2 * (a.starts[end] - a.starts[begin]));
    starts_.reserve(endSlice_ - firstSlice_ + 1);
  }

  /// Leaves out the slices that have ghosts, or would hold too many zeros. It does not allocate.
  template <class Rows>
  void fill(const Rows& a) {
    for (std::size_t first = firstSlice_ * height; first < endSlice_ * height; first += height) {
      if (!hasGhosts(a, first) && !appendDiagonals(a, first)) {
        values_.resize(starts_.back().value);
        indices_.resize(starts_.back().index);
        appendScattered(a, first);
      }
      starts_.push_back({values_.size(), indices_.size()});
    }
  }

  bool has(std::size_t slice) const {
    return starts_[slice - firstSlice_ + 1].value > starts_[slice - firstSlice_].value;
  }

  /// The rows of the slices from `first` to before `end`, with the very sums of SparseRows.
  void multiply(std::size_t first, std::size_t end, const double* x,
                const Epilogue<double>& epilogue, double* y) const;

 private:
  template <class Rows>
  static bool hasGhosts(const Rows& a, std::size_t first) {
    for (std::size_t row = first; row < first + height; ++row) {
      if (a.endOfOwned(row) < a.starts[row + 1]) return true;
    }
    return false;
  }

  /// Merges the rows by their distance from the diagonal, which keeps the order of each. Fails if
  /// over half of the values would be zeros, or if a diagonal leaves x.
  template <class Rows>
  bool appendDiagonals(const Rows& a, std::size_t first) {
    const auto* const ends = a.starts + first + 1;
    const std::size_t room = values_.size() + 2 * (ends[height - 1] - a.starts[first]);
    std::array<std::size_t, height> next;
    std::copy_n(a.starts + first, height, next.begin());
    const auto diagonalOf = [&](int i) {
      return next[i] < ends[i] ? a.indices[next[i]] - i : INT_MAX;
    };
    for (;;) {
      int diagonal = INT_MAX;
      for (int i = 0; i < int(height); ++i) diagonal = std::min(diagonal, diagonalOf(i));
      if (diagonal == INT_MAX) return true;
      if (diagonal < 0 || diagonal + height > a.rows || values_.size() + height > room)
        return false;
      indices_.push_back(diagonal);
      for (int i = 0; i < int(height); ++i) {
        values_.push_back(diagonalOf(i) == diagonal ? a.values[next[i]++] : 0);
      }
    }
  }

  /// A short row is filled up with zeros in its last column, if that adds at most a third.
  template <class Rows>
  void appendScattered(const Rows& a, std::size_t first) {
    std::size_t width = 0;
    for (std::size_t row = first; row < first + height; ++row) {
      if (a.starts[row + 1] == a.starts[row]) return;
      width = std::max<std::size_t>(width, a.starts[row + 1] - a.starts[row]);
    }
    if (3 * height * width > 4 * (a.starts[first + height] - a.starts[first])) return;
    for (std::size_t j = 0; j < width; ++j) {
      for (std::size_t row = first; row < first + height; ++row) {
        const std::size_t k = a.starts[row] + j, end = a.starts[row + 1];
        indices_.push_back(a.indices[std::min(k, end - 1)]);
        values_.push_back(k < end ? a.values[k] : 0);
      }
    }
  }

  std::size_t firstSlice_;
  std::size_t endSlice_;
  std::vector<Start> starts_;
  std::vector<int> indices_;
  std::vector<double> values_;
};

}  // namespace BelosWeighted::Details
