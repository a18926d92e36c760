// Matrices and vectors on the host, as the readers and generators make them.
#pragma once

#include <complex>
#include <limits>
#include <string>
#include <vector>

namespace wgmres {

inline constexpr long long largestOrder = std::numeric_limits<int>::max();

/// Real or complex numbers; real ones take half the memory.
struct Values {
  bool isComplex = false;
  std::vector<double> real;
  std::vector<double> imaginary;  ///< Empty unless isComplex.

  std::size_t size() const { return real.size(); }
  std::complex<double> operator[](std::size_t k) const {
    return {real[k], isComplex ? imaginary[k] : 0.0};
  }
  void append(std::complex<double> value) {
    real.push_back(value.real());
    if (isComplex) imaginary.push_back(value.imag());
  }
  void add(std::size_t k, std::complex<double> value) {
    real[k] += value.real();
    if (isComplex) imaginary[k] += value.imag();
  }
  void resize(std::size_t count) {
    real.resize(count);
    if (isComplex) imaginary.resize(count);
  }
};

enum class Symmetry { General, Symmetric, SkewSymmetric, Hermitian };

/// The entries that a file stores, in any order, with indices from 0. Unless the symmetry is
/// general, each entry off the diagonal stands for its mirror image too.
struct Triplets {
  int rowCount = 0;
  int columnCount = 0;
  Symmetry symmetry = Symmetry::General;
  std::vector<int> rows;
  std::vector<int> columns;
  Values values;
};

inline std::complex<double> mirrored(std::complex<double> value, Symmetry symmetry) {
  if (symmetry == Symmetry::Hermitian) return std::conj(value);
  return symmetry == Symmetry::SkewSymmetric ? -value : value;
}

/// Calls visit(row, column, value) for each entry and each mirror image.
template <class Visitor>
void forEachEntry(const Triplets& entries, const Visitor& visit) {
  for (std::size_t k = 0; k < entries.rows.size(); ++k) {
    const int row = entries.rows[k];
    const int column = entries.columns[k];
    visit(row, column, entries.values[k]);
    if (entries.symmetry != Symmetry::General && row != column) {
      visit(column, row, mirrored(entries.values[k], entries.symmetry));
    }
  }
}

/// Consecutive rows of a square matrix in compressed form, with ascending global columns.
struct SparseRows {
  std::vector<std::size_t> offsets{0};
  std::vector<int> columns;
  Values values;
};

/// Adds the mirror images and sums duplicates.
SparseRows compress(Triplets entries);

}  // namespace wgmres
