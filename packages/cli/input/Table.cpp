#include "input/Table.hpp"

#include <algorithm>

#include "input/LineReader.hpp"

namespace wgmres {
namespace {

constexpr const char* digits = "0123456789";

std::string_view unquoted(std::string_view cell) {
  cell = trim(cell);
  const bool isQuoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return isQuoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

void splitOutsideQuotes(std::string_view line, char separator, Fields& cells) {
  cells.clear();
  bool isInQuotes = false;
  std::size_t start = 0;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (line[k] == '"') isInQuotes = !isInQuotes;
    if (line[k] != separator || isInQuotes) continue;
    cells.push_back(line.substr(start, k - start));
    start = k + 1;
  }
  cells.push_back(line.substr(start));
}

std::string withDecimalPoint(std::string_view text) {
  std::string result(text);
  std::replace(result.begin(), result.end(), ',', '.');
  return result;
}

}  // namespace

void splitCells(std::string_view line, char separator, Fields& cells) {
  separator == ' ' ? split(line, cells) : splitOutsideQuotes(line, separator, cells);
  for (std::string_view& cell : cells) cell = unquoted(cell);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

char entrySeparator(std::string_view line) {
  if (line.find(';') != std::string_view::npos) return ';';
  const std::size_t comma = line.find(',');
  if (comma == std::string_view::npos) return ' ';
  return trim(line.substr(0, comma)).find_first_of(" \t") == std::string_view::npos ? ',' : ' ';
}

bool isDecimalComma(std::string_view text) {
  const std::size_t comma = text.find(',');
  return comma != std::string_view::npos && comma > 0 &&
         text.find_first_of(digits, comma) == comma + 1 && parseReal(withDecimalPoint(text));
}

bool couldGroupThousands(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("+-"), text.size()));
  const std::size_t comma = text.find_first_not_of(digits);
  return comma >= 1 && comma <= 3 && text.size() == comma + 4 && text[0] != '0' &&
         text[comma] == ',' && text.find_first_not_of(digits, comma + 1) == std::string_view::npos;
}

double finiteCell(const LineReader& in, std::string_view cell) {
  if (cell.empty()) in.fail("a cell is empty");
  return isDecimalComma(cell) ? finiteReal(in, withDecimalPoint(cell)) : finiteReal(in, cell);
}

}  // namespace wgmres
