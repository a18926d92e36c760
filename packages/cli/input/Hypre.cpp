#include "input/Hypre.hpp"

#include <algorithm>

#include "input/EntryList.hpp"

namespace wgmres {
namespace {

constexpr const char* severalRanks =
    "; hypre writes a file for each rank, so print it from a run on one rank";

/// The first and the last index of each range on the line. Empty if it holds anything else.
Integers rangesOn(std::string_view line) {
  Fields fields;
  split(line, fields);
  Integers ranges;
  for (const std::string_view field : fields) {
    const auto index = parseInteger(field);
    if (!index || *index > largestOrder || field.find_first_not_of("0123456789") != field.npos) {
      return {};
    }
    if (ranges.size() % 2 == 1 && *index < ranges.back()) return {};
    ranges.push_back(*index);
  }
  return ranges;
}

Integers readRanges(LineReader& in) {
  std::string_view line;
  in.nextData(line);
  Integers ranges = rangesOn(line);
  if (ranges[0] > 1) in.fail("the rows start at " + std::to_string(ranges[0]) + severalRanks);
  return ranges;
}

}  // namespace

bool isHypreMatrix(std::string_view head) {
  if (rangesOn(takeDataLine(head)).size() != 4) return false;
  Fields fields;
  split(takeDataLine(head), fields);
  return fields.size() == 3;
}

Triplets readHypreMatrix(LineReader& in) {
  const Integers ranges = readRanges(in);
  EntryList list = readEntryList(in, 0, largestOrder);
  in.pointAt(0);
  const long long lastColumn = *std::max_element(list.columns.begin(), list.columns.end());
  if (lastColumn > ranges[3]) {
    in.fail("column " + std::to_string(lastColumn) + " is beyond the first line's " +
            std::to_string(ranges[3]) + severalRanks);
  }
  for (long long& row : list.rows) row -= ranges[0];
  for (long long& column : list.columns) column -= ranges[2];
  const Header header = makeHeader(in, ranges[1] - ranges[0] + 1, ranges[3] - ranges[2] + 1,
                                   static_cast<long long>(list.rows.size()));
  if (*std::max_element(list.rows.begin(), list.rows.end()) + 1 < header.rows) {
    in.fail("the file is truncated: it has no entry in its last row");
  }
  return fromCoordinates(in, header, Shape::Square, list.rows, list.columns, list.values);
}

bool isHypreVector(std::string_view head, int length) {
  constexpr int enoughLines = 20;
  const Integers range = rangesOn(takeDataLine(head));
  if (range.size() != 2) return false;
  Fields fields;
  int lines = 0;
  for (; lines < enoughLines; ++lines) {
    split(takeDataLine(head), fields);
    if (fields.empty()) break;
    if (fields.size() != 2 || fields[0] != std::to_string(range[0] + lines)) return false;
  }
  // Two lines may as well be two plain columns.
  return lines >= std::min(length, 2);
}

Values readHypreVector(LineReader& in, int length) {
  const Integers range = readRanges(in);
  checkLength(in, range[1] - range[0] + 1, length);
  Values values;
  Fields fields;
  std::string_view line;
  for (long long row = range[0]; row <= range[1]; ++row) {
    if (!in.nextData(line)) in.fail("the file is truncated: it lacks row " + std::to_string(row));
    split(line, fields);
    if (fields.size() != 2 || parseInteger(fields[0]) != row) {
      in.fail("expected row " + std::to_string(row) + " and its value, but found " +
              inQuotes(line));
    }
    values.append(finiteReal(in, fields[1]));
  }
  if (in.nextData(line)) in.fail("the file goes on after the rows that its first line names");
  return values;
}

}  // namespace wgmres
