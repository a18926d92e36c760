#include "input/Sheet.hpp"

#include <algorithm>

#include "input/Labels.hpp"

namespace wgmres {
namespace {

constexpr std::size_t mostHeadings = 20;
constexpr auto none = std::string_view::npos;

template <class Test>
bool anyLine(const Sheet& sheet, const Test& test) {
  return std::any_of(sheet.lines.begin(), sheet.lines.end(),
                     [&](const Sheet::Line& line) { return test(line.text); });
}

bool anyLineHolds(const Sheet& sheet, char c) {
  return anyLine(sheet, [c](std::string_view text) { return text.find(c) != none; });
}

/// Stops early in a file that is far too long, which is then refused for its length.
std::vector<Sheet::Line> readLines(LineReader& in, std::size_t length) {
  std::vector<Sheet::Line> lines;
  for (std::string_view line; lines.size() <= length + mostHeadings + 1 && in.nextData(line);) {
    const bool isEmptyRow = line.find_first_not_of(",; \t") == none;
    if (!isEmptyRow) lines.push_back({in.lineNumber(), std::string(line)});
  }
  return lines;
}

/// Three letters in a row that no number has, as in "2024 run" or "3D case".
bool holdsWord(std::string_view line) {
  const std::string text = lowerCase(std::string(line));
  const char* const letters = "abcdefghijklmnopqrstuvwxyz";
  for (std::size_t at = text.find_first_of(letters); at != none;) {
    const std::size_t end = std::min(text.find_first_not_of(letters, at), text.size());
    if (end - at >= 3 && !parseReal(std::string_view(text).substr(at, end - at))) return true;
    at = text.find_first_of(letters, end);
  }
  return false;
}

bool startsWithWord(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of("\",; \t"), line.size()));
  const std::string_view word = line.substr(0, line.find_first_of("\",; \t"));
  if (word.empty() || word.find_first_of("0123456789+-.") == 0) return false;
  // "inf" and "nan" are numbers, unless a later cell is a word.
  const std::string_view last = line.substr(line.find_last_of(",;") + 1);
  return !parseReal(word) ||
         (word.size() + last.size() < line.size() && !last.empty() && !parseReal(trim(last)));
}

bool startsWithEmptyCell(std::string_view line) {
  return line[0] == ',' || line[0] == ';' || line.substr(0, 2) == "\"\"";
}

/// A title may start with a number, or have a date below it. So where there are lines to spare,
/// they are headings up to the last that holds a word.
std::size_t countTitleLines(const std::vector<Sheet::Line>& lines, std::size_t length) {
  std::size_t count = lines.size() > length ? std::min(lines.size() - length, mostHeadings) : 0;
  while (count > 0 && !startsWithWord(lines[count - 1].text) && !holdsWord(lines[count - 1].text))
    --count;
  return count;
}

/// Words; an empty corner above an index column; or a quoted title above bare numbers.
std::size_t countHeadings(const std::vector<Sheet::Line>& lines, std::size_t length) {
  std::size_t count = countTitleLines(lines, length);
  while (count < std::min(lines.size(), mostHeadings) && startsWithWord(lines[count].text)) ++count;
  // A spreadsheet of one column quotes its empty rows.
  while (count + length < lines.size() && lines[count].text == "\"\"") ++count;
  if (count + 1 >= lines.size()) return count;
  const std::string& first = lines[count].text;
  const bool hasCorner = startsWithEmptyCell(first) && !startsWithEmptyCell(lines.back().text);
  const std::string& second = lines[count + 1].text;
  const bool isAboveRow = lines.size() == count + 2 && second.find_first_of(" \t") != none;
  const bool isQuotedTitle = first[0] == '"' && second.find_first_of("\",;") == none &&
                             (lines.size() == count + length + 1 || isAboveRow);
  return count + (hasCorner || isQuotedTitle ? 1 : 0);
}

/// Whether blanks alone separate the numbers, so that each comma is a decimal mark.
bool commasCouldBeDecimal(const Sheet& sheet) {
  Fields cells;
  return !anyLine(sheet, [&](std::string_view text) {
    splitCells(text, ' ', cells);
    return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
      return cell.find(',') != none && !isDecimalComma(cell);
    });
  });
}

/// Whether a line cannot be two whole numbers and a comma between them.
bool rulesOutTwoColumns(std::string_view text) {
  const std::size_t comma = text.find(',');
  return comma == none || text.find_first_of("\" \t") != none || text.substr(0, comma) == "-0" ||
         (text[comma + 1] == '0' && text.size() > comma + 2);
}

/// Lines such as "1,5" are one column with decimal commas, or two columns.
char settleLoneCommas(LineReader& in, Sheet& sheet, const VectorRequest& request) {
  if (anyLine(sheet, rulesOutTwoColumns)) return ' ';
  sheet.separator = ',';
  if (sheet.lines.size() == 1 && request.length == 2) return ',';
  if (!sheet.heading.empty()) return sheet.cellsOf(sheet.heading).size() == 2 ? ',' : ' ';
  in.pointAt(sheet.lines[0].number);
  const std::string doubt =
      inQuotes(sheet.lines[0].text) + " could be two columns, or a number with a decimal comma";
  if (countsLines(sheet) || request.matrixIsComplex || request.shape == Shape::Vectors) {
    in.fail(doubt + "; add a heading for each column, or use decimal points");
  }
  in.warn(doubt + "; it is read as one number");
  return ' ';
}

char findSeparator(LineReader& in, Sheet& sheet, const VectorRequest& request) {
  if (anyLineHolds(sheet, ';')) return ';';
  if (!anyLineHolds(sheet, ',')) return ' ';
  return commasCouldBeDecimal(sheet) ? settleLoneCommas(in, sheet, request) : ',';
}

/// A comma or a point may also group thousands. That shows, if at all, in the other cells.
void checkDecimalMarks(LineReader& in, const Sheet& sheet) {
  if (!anyLineHolds(sheet, ',')) return;
  std::string example;
  bool couldAllGroup = sheet.separator != ';';
  for (const Sheet::Line& line : sheet.lines) {
    for (const std::string_view cell : sheet.cellsOf(line.text)) {
      if (!isDecimalComma(cell)) continue;
      couldAllGroup = couldAllGroup && couldGroupThousands(cell);
      if (!example.empty()) continue;
      example = inQuotes(cell);
      in.pointAt(line.number);
    }
  }
  if (example.empty()) return;
  const std::string remedy = "; use decimal points, and no separator of thousands";
  if (anyLineHolds(sheet, '.')) {
    in.fail(example + " has a comma, but other numbers have a point" + remedy);
  }
  if (couldAllGroup)
    in.fail("the comma in " + example + " could mark decimals or thousands" + remedy);
}

}  // namespace

Fields Sheet::cellsOf(std::string_view text) const {
  Fields cells;
  splitCells(text, separator, cells);
  return cells;
}

bool countsLines(const Sheet& sheet) {
  const auto firstCell = [&](std::string_view text) {
    const Fields cells = sheet.cellsOf(text);
    return cells.empty() ? std::string_view() : cells[0];
  };
  long long next = firstCell(sheet.lines[0].text) == "0" ? 0 : 1;
  return !anyLine(sheet,
                  [&](std::string_view text) { return firstCell(text) != std::to_string(next++); });
}

Sheet readSheet(LineReader& in, const VectorRequest& request) {
  Sheet sheet;
  sheet.lines = readLines(in, request.length);
  if (sheet.lines.empty()) in.fail("the file is empty, or has only comments");
  dropLabelColumns(sheet.lines, request.length);
  const std::size_t headings = countHeadings(sheet.lines, request.length);
  if (headings == sheet.lines.size()) {
    in.fail("no line starts with a number; the last is " + inQuotes(sheet.lines.back().text));
  }
  if (headings > 0) sheet.heading = sheet.lines[headings - 1].text;
  sheet.lines.erase(sheet.lines.begin(), sheet.lines.begin() + headings);
  sheet.separator = findSeparator(in, sheet, request);
  checkDecimalMarks(in, sheet);
  return sheet;
}

}  // namespace wgmres
