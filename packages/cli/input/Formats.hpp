// The file formats, and the checks that they share.
#pragma once

#include <optional>

#include "input/LineReader.hpp"
#include "input/Sparse.hpp"

namespace wgmres {

/// What a file must hold. Several vectors are the columns of a matrix.
/// MostlyOneVector takes several, and one where a file could be either.
enum class Shape { Square, Vector, MostlyOneVector, Vectors };

struct VectorRequest {
  int length = 0;
  bool matrixIsComplex = false;  ///< Then two plain columns are real and imaginary parts.
  Shape shape = Shape::Vector;
};

/// What a header announces.
struct Header {
  long long rows = 0;
  long long columns = 0;
  long long entries = 0;
  Symmetry symmetry = Symmetry::General;
  /// The fewest characters in which the format can write one entry.
  int charactersPerEntry = 1;
};

/// Collects a file's entries, and fails at the reader's line if they contradict its header.
class EntryCollector {
 public:
  /// Fails, before it allocates, if the header claims more than the file or memory can hold.
  EntryCollector(const Input& in, const Header& header, Shape shape);

  void setComplex(bool isComplex) { entries_.values.isComplex = isComplex; }
  /// Indices count from 0 and are in range.
  void add(int row, int column, std::complex<double> value);
  bool isLowerTriangular() const { return hasLower_ && !hasUpper_; }
  bool isTriangular() const { return hasLower_ != hasUpper_; }
  Triplets release() { return std::move(entries_); }

 private:
  void checkSymmetry(int row, int column, std::complex<double> value);

  const Input& in_;
  Triplets entries_;
  bool hasLower_ = false;
  bool hasUpper_ = false;
  bool hasWarned_ = false;
};

void checkLength(const Input& in, std::size_t found, std::size_t length);
void checkVectorCount(const Input& in, std::size_t found, const VectorRequest& request);
/// The columns of a matrix, or its only row.
std::vector<Values> toVectors(const Input& in, const Triplets& entries,
                              const VectorRequest& request);
/// Reads columns or one row of numbers, as people, spreadsheets and pandas write them.
std::vector<Values> readPlainVectors(LineReader& in, const VectorRequest& request);

/// Whether the text starts with a Matrix Market banner.
bool hasBanner(std::string_view head);
/// Without a banner, the layout and the kind of value follow from the number of fields a line.
Triplets readMatrixMarket(LineReader& in, Shape shape);

struct MatrixFile {
  Triplets matrix;
  std::optional<Values> rightHandSide;
};

bool isHarwellBoeing(std::string_view head);
/// Reads an assembled Harwell-Boeing or Rutherford-Boeing matrix and its first right-hand side.
MatrixFile readHarwellBoeing(LineReader& in);

}  // namespace wgmres
