#include "input/Layouts.hpp"

#include <algorithm>

namespace wgmres {
namespace {

int inRange(const Input& in, long long value, const char* what, long long lowest,
            long long highest) {
  if (value < lowest || value > highest) {
    in.fail(std::string(what) + " " + std::to_string(value) + " is out of range: it must be from " +
            std::to_string(lowest) + " to " + std::to_string(highest));
  }
  return static_cast<int>(value);
}

void checkCount(const Input& in, std::size_t found, long long expected, const char* what) {
  if (static_cast<long long>(found) == expected) return;
  in.fail("expected " + std::to_string(expected) + " " + what + ", but found " +
          std::to_string(found));
}

void addChecked(const Input& in, const Header& header, long long row, long long column,
                std::complex<double> value, EntryCollector& collector) {
  const int i = inRange(in, row, "row index", 0, header.rows - 1);
  collector.add(i, inRange(in, column, "column index", 0, header.columns - 1), value);
}

}  // namespace

Header makeHeader(const Input& in, long long rows, long long columns, long long entries) {
  Header header;
  header.rows = inRange(in, rows, "the number of rows", 1, largestOrder);
  header.columns = inRange(in, columns, "the number of columns", 1, largestOrder);
  header.entries = entries;
  header.charactersPerEntry = 0;  // The arrays are checked against the file as they are read.
  return header;
}

Triplets fromDense(const Input& in, const Header& header, Shape shape, Order order,
                   const Values& values) {
  EntryCollector collector(in, header, shape);
  collector.setComplex(values.isComplex);
  const bool byRows = order == Order::ByRows;
  const std::size_t length = byRows ? header.columns : header.rows;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto outer = static_cast<int>(k / length);
    const auto inner = static_cast<int>(k % length);
    if (values[k] != 0.0) collector.add(byRows ? outer : inner, byRows ? inner : outer, values[k]);
  }
  return collector.release();
}

Triplets fromCompressed(const Input& in, const Header& header, Shape shape, Order order,
                        const Integers& starts, const Integers& indices, const Values& values) {
  EntryCollector collector(in, header, shape);
  collector.setComplex(values.isComplex);
  const bool byRows = order == Order::ByRows;
  const long long lines = byRows ? header.rows : header.columns;
  checkCount(in, starts.size(), lines + 1, "pointers");
  checkCount(in, indices.size(), header.entries, "indices");
  checkCount(in, values.size(), header.entries, "values");
  if (starts[0] != 0 || starts.back() != header.entries ||
      !std::is_sorted(starts.begin(), starts.end())) {
    in.fail("the pointers must ascend from 0 to " + std::to_string(header.entries));
  }
  for (long long line = 0; line < lines; ++line) {
    for (long long k = starts[line]; k < starts[line + 1]; ++k) {
      addChecked(in, header, byRows ? line : indices[k], byRows ? indices[k] : line, values[k],
                 collector);
    }
  }
  return collector.release();
}

Triplets fromCoordinates(const Input& in, const Header& header, Shape shape, const Integers& rows,
                         const Integers& columns, const Values& values) {
  EntryCollector collector(in, header, shape);
  collector.setComplex(values.isComplex);
  checkCount(in, rows.size(), header.entries, "row indices");
  checkCount(in, columns.size(), header.entries, "column indices");
  checkCount(in, values.size(), header.entries, "values");
  for (std::size_t k = 0; k < values.size(); ++k) {
    addChecked(in, header, rows[k], columns[k], values[k], collector);
  }
  return collector.release();
}

}  // namespace wgmres
