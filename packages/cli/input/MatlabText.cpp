#include <algorithm>

#include "input/EntryList.hpp"
#include "input/Table.hpp"

namespace wgmres {
namespace {

/// Whether all that follows a line "1 1 k" could be the entries of a 1 x 1 matrix.
bool staysInFirstCell(std::string_view rest) {
  Fields fields;
  split(takeDataLine(rest), fields);
  if (fields.empty()) return false;
  for (; fields.size() >= 2; split(takeDataLine(rest), fields)) {
    if (parseInteger(fields[0]) != 1 || parseInteger(fields[1]) != 1) return false;
  }
  return true;
}

bool hasEmptyRow(const Triplets& matrix) {
  std::vector<bool> isFilled(matrix.rowCount);
  for (const int row : matrix.rows) isFilled[row] = true;
  return std::find(isFilled.begin(), isFilled.end(), false) != isFilled.end();
}

}  // namespace

bool isMatlabText(std::string_view head) {
  const std::string_view line = takeDataLine(head);
  Fields fields;
  splitCells(line, entrySeparator(line), fields);
  if (fields.size() < 3 || !parseReal(fields[0])) return false;
  const auto order = parseInteger(fields[0]);
  const bool couldBeSizes = entrySeparator(line) == ' ' && fields.size() == 3 && order > 0 &&
                            parseInteger(fields[1]) == order && parseInteger(fields[2]) > 0;
  return !couldBeSizes || (order == 1 && !staysInFirstCell(head));
}

Triplets readMatlabText(LineReader& in) {
  const EntryList list = readEntryList(in, 1, largestOrder);
  in.pointAt(0);
  const Header header = makeHeader(in, *std::max_element(list.rows.begin(), list.rows.end()),
                                   *std::max_element(list.columns.begin(), list.columns.end()),
                                   static_cast<long long>(list.rows.size()));
  if (header.rows != header.columns) {
    in.fail("the largest indices make the matrix " + std::to_string(header.rows) + " x " +
            std::to_string(header.columns) + ", not square; is the file truncated?");
  }
  EntryCollector collector(in, header, Shape::Square);
  collector.setComplex(list.values.isComplex);
  for (std::size_t k = 0; k < list.rows.size(); ++k) {
    if (list.values[k] != 0.0) collector.add(list.rows[k] - 1, list.columns[k] - 1, list.values[k]);
  }
  if (collector.isTriangular()) {
    in.warn("the matrix is read as triangular; if it is symmetric, write both triangles");
  }
  Triplets matrix = collector.release();
  if (list.mayBeRounded && hasEmptyRow(matrix)) {
    in.fail("large indices were rounded, which left rows empty; write them with more digits");
  }
  return matrix;
}

}  // namespace wgmres
