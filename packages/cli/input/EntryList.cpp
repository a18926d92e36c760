#include "input/EntryList.hpp"

#include <algorithm>

#include "input/Memory.hpp"
#include "input/Table.hpp"

namespace wgmres {
namespace {

bool lacksDigits(std::string_view index) {
  const std::size_t mark = index.find_first_of("eE");
  if (mark == std::string_view::npos) return false;
  const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
  const auto digits = std::count_if(index.begin(), index.begin() + mark, isDigit);
  return parseInteger(index.substr(mark + 1)).value_or(0) >= digits;
}

void checkMemory(const Input& in, std::size_t entries) {
  if (entries % (1 << 16) != 0) return;
  if (const auto shortage = memoryShortage(64.0 * static_cast<double>(entries))) {
    in.fail("the entries up to here " + *shortage);
  }
}

}  // namespace

EntryList readEntryList(LineReader& in, long long lowestIndex, long long highestIndex) {
  EntryList list;
  Fields fields;
  for (std::string_view line; in.nextData(line);) {
    splitCells(line, entrySeparator(line), fields);
    if (list.rows.empty()) list.values.isComplex = fields.size() == 4;
    if (fields.size() != (list.values.isComplex ? 4 : 3)) {
      in.fail(std::string("expected \"row column ") +
              (list.values.isComplex ? "real imaginary" : "value") + "\", but found " +
              inQuotes(line));
    }
    list.rows.push_back(integerInRange(in, fields[0], "row index", lowestIndex, highestIndex));
    list.columns.push_back(
        integerInRange(in, fields[1], "column index", lowestIndex, highestIndex));
    const double real = finiteReal(in, fields[2]);
    list.values.append({real, list.values.isComplex ? finiteReal(in, fields[3]) : 0});
    list.mayBeRounded = list.mayBeRounded || lacksDigits(fields[0]) || lacksDigits(fields[1]);
    checkMemory(in, list.rows.size());
  }
  return list;
}

}  // namespace wgmres
