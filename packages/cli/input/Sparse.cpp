#include "input/Sparse.hpp"

#include <algorithm>
#include <numeric>

namespace wgmres {
namespace {

/// A counting sort, which keeps the file's order within each row.
SparseRows groupByRow(const Triplets& entries) {
  SparseRows matrix;
  matrix.offsets.assign(entries.rowCount + std::size_t{1}, 0);
  forEachEntry(entries, [&](int row, int, std::complex<double>) { ++matrix.offsets[row + 1]; });
  std::partial_sum(matrix.offsets.begin(), matrix.offsets.end(), matrix.offsets.begin());
  matrix.columns.resize(matrix.offsets.back());
  matrix.values.isComplex = entries.values.isComplex;
  matrix.values.resize(matrix.offsets.back());
  std::vector<std::size_t> next = matrix.offsets;
  forEachEntry(entries, [&](int row, int column, std::complex<double> value) {
    matrix.columns[next[row]] = column;
    matrix.values.add(next[row]++, value);
  });
  return matrix;
}

void sortAndSum(SparseRows& matrix) {
  std::vector<std::pair<int, std::complex<double>>> row;
  const auto byColumn = [](const auto& a, const auto& b) { return a.first < b.first; };
  std::size_t read = 0;
  std::size_t kept = 0;
  for (std::size_t i = 1; i < matrix.offsets.size(); ++i) {
    for (row.clear(); read < matrix.offsets[i]; ++read) {
      row.emplace_back(matrix.columns[read], matrix.values[read]);
      matrix.values.add(read, -matrix.values[read]);
    }
    if (!std::is_sorted(row.begin(), row.end(), byColumn)) {
      std::stable_sort(row.begin(), row.end(), byColumn);
    }
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (k == 0 || row[k].first != row[k - 1].first) matrix.columns[kept++] = row[k].first;
      matrix.values.add(kept - 1, row[k].second);
    }
    matrix.offsets[i] = kept;
  }
  matrix.columns.resize(kept);
  matrix.values.resize(kept);
}

}  // namespace

SparseRows compress(Triplets entries) {
  SparseRows matrix = groupByRow(entries);
  entries = {};
  sortAndSum(matrix);
  return matrix;
}

}  // namespace wgmres
