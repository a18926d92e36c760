// Tpetra writes a matrix with its global indices, and a vector in the order of its Map.
#include <algorithm>

#include "input/EntryList.hpp"
#include "input/Fields.hpp"

namespace wgmres {
namespace {

/// Sums and differences of such indices do not overflow.
constexpr long long largestIndex = 1LL << 61;

/// Global indices, ascending, each with its position in the Map.
using Positions = std::vector<std::pair<long long, int>>;

Fields readSizeLine(LineReader& in) {
  std::string_view line;
  Fields fields;
  if (in.nextData(line)) split(line, fields);
  return fields;
}

long long nextMapNumber(LineReader& in, const char* what, long long lowest, long long highest) {
  std::string_view line;
  if (!in.nextData(line)) in.fail("the file is truncated: it ends inside the Map");
  return integerInRange(in, line, what, lowest, highest);
}

/// The file is one column, in which each global index is followed by the rank that owns it.
Positions readMap(LineReader& in, long long rows) {
  const Fields sizes = readSizeLine(in);
  const long long numbers = sizes.size() == 2 ? parseInteger(sizes[0]).value_or(0) : 0;
  if (numbers <= 0 || numbers % 2 != 0 || parseInteger(sizes[1]) != 1) {
    in.fail("this is not a Map as Tpetra's writeMapFile writes it");
  }
  if (numbers / 2 != rows) {
    in.fail("the Map has " + std::to_string(numbers / 2) + " indices, but the matrix has " +
            std::to_string(rows) + " rows; is it the row Map?");
  }
  Positions map;
  for (int k = 0; k < rows; ++k) {
    map.emplace_back(nextMapNumber(in, "global index", -largestIndex, largestIndex), k);
    nextMapNumber(in, "rank", 0, largestOrder);
  }
  if (std::string_view line; in.nextData(line)) in.fail("the file goes on after the Map");
  in.pointAt(0);
  std::sort(map.begin(), map.end());
  const auto isSameIndex = [](const auto& a, const auto& b) { return a.first == b.first; };
  if (const auto twin = std::adjacent_find(map.begin(), map.end(), isSameIndex);
      twin != map.end()) {
    in.fail("global index " + std::to_string(twin->first) + " occurs twice; is it the row Map?");
  }
  return map;
}

Header readSizes(LineReader& in) {
  const std::string_view head = trim(in.head());
  const std::string banner = lowerCase(head.substr(0, head.find_first_of("\r\n")));
  const bool isGeneral = hasBanner(banner) && banner.find("general") != std::string::npos;
  const Fields sizes = readSizeLine(in);
  if (!isGeneral || sizes.size() != 3) {
    in.fail("--map needs a general Matrix Market coordinate file, as Tpetra writes it");
  }
  Header header;
  header.rows = integerInRange(in, sizes[0], "the number of rows", 1, largestOrder);
  header.columns = integerInRange(in, sizes[1], "the number of columns", 1, largestOrder);
  header.entries = integerInRange(in, sizes[2], "the number of entries", 1, largestIndex);
  return header;
}

/// Tpetra shifts the indices by the Map's index base, which neither file records.
long long findShift(const Input& in, const EntryList& list, const Positions& map) {
  const auto rows = std::minmax_element(list.rows.begin(), list.rows.end());
  const auto columns = std::minmax_element(list.columns.begin(), list.columns.end());
  const long long lowest = std::min(*rows.first, *columns.first);
  const long long highest = std::max(*rows.second, *columns.second);
  if (highest - lowest != map.back().first - map.front().first) {
    in.fail("the indices run from " + std::to_string(lowest) + " to " + std::to_string(highest) +
            ", but the Map's from " + std::to_string(map.front().first) + " to " +
            std::to_string(map.back().first) + "; is it this matrix's Map?");
  }
  return map.front().first - lowest;
}

void renumber(const Input& in, const Positions& map, long long shift, Integers& indices) {
  for (long long& index : indices) {
    const auto found = std::lower_bound(map.begin(), map.end(), std::pair(index + shift, 0));
    if (found->first != index + shift) {
      in.fail("index " + std::to_string(index) + " stands for global index " +
              std::to_string(index + shift) + ", which is not in the Map");
    }
    index = found->second;
  }
}

}  // namespace

Triplets readTpetraDump(LineReader& in, LineReader& mapFile) {
  const Header header = readSizes(in);
  const Positions map = readMap(mapFile, header.rows);
  EntryList list = readEntryList(in, -largestIndex, largestIndex);
  if (static_cast<long long>(list.rows.size()) != header.entries) {
    in.fail("the file has " + std::to_string(list.rows.size()) +
            " entries, but its header claims " + std::to_string(header.entries));
  }
  in.pointAt(0);
  const long long shift = findShift(in, list, map);
  renumber(in, map, shift, list.rows);
  renumber(in, map, shift, list.columns);
  return fromCoordinates(in, header, Shape::Square, list.rows, list.columns, list.values);
}

}  // namespace wgmres
