// What the readers of vectors share.
#include "input/Formats.hpp"
#include "input/Memory.hpp"

namespace wgmres {

void checkLength(const Input& in, std::size_t found, std::size_t length) {
  if (found == length) return;
  in.fail("the vector has " + std::to_string(found) + " entries, but the matrix has " +
          std::to_string(length) + " rows");
}

void checkVectorCount(const Input& in, std::size_t found, const VectorRequest& request) {
  if (found == 1 || request.shape != Shape::Vector) return;
  in.fail("the file holds " + std::to_string(found) + " vectors, but one vector is needed");
}

std::vector<Values> toVectors(const Input& in, const Triplets& entries,
                              const VectorRequest& request) {
  const bool isRow =
      entries.rowCount == 1 && (request.length > 1 || request.shape != Shape::Vectors);
  if (!isRow && entries.rowCount != request.length && entries.columnCount == request.length) {
    in.fail("the file holds " + std::to_string(entries.rowCount) +
            " vectors as rows; transpose it, so that each is a column");
  }
  checkLength(in, isRow ? entries.columnCount : entries.rowCount, request.length);
  const std::size_t count = isRow ? 1 : entries.columnCount;
  const std::string claim = "the header claims " + std::to_string(count) + " vectors";
  if (count > 1000 + 10 * entries.rows.size()) in.fail(claim + ", nearly all of them zero");
  if (const auto shortage = memoryShortage(16.0 * static_cast<double>(count) * request.length)) {
    in.fail(claim + ", which " + *shortage);
  }
  Values zero;
  zero.isComplex = entries.values.isComplex;
  zero.resize(request.length);
  std::vector<Values> vectors(count, zero);
  forEachEntry(entries, [&](int row, int column, std::complex<double> value) {
    vectors[isRow ? 0 : column].add(isRow ? column : row, value);
  });
  return vectors;
}

}  // namespace wgmres
