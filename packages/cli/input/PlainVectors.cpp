// Decides which cells of a sheet are the vectors.
#include <algorithm>

#include "input/Sheet.hpp"

namespace wgmres {
namespace {

/// Whether the cells are 0, 1, 2, ..., which pandas writes above columns that have no names.
bool areColumnNumbers(const Fields& cells) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k] != std::to_string(k)) return false;
  }
  return !cells.empty();
}

/// Such a heading looks like data, also under a title. It shows by being one line too many, above
/// an index column or above numbers that all have a point or an exponent.
void dropColumnNumbers(LineReader& in, Sheet& sheet, std::size_t length) {
  const Fields first = sheet.cellsOf(sheet.lines[0].text);
  const bool isAboveRow = sheet.lines.size() == 2 && first.size() == length && length > 2;
  const bool isSurplus = sheet.lines.size() == length + 1 || isAboveRow;
  if (!isSurplus || !areColumnNumbers(first)) return;
  in.pointAt(sheet.lines[0].number);
  if (sheet.cellsOf(sheet.lines[1].text).size() == first.size()) {
    const auto isWhole = [&](const Sheet::Line& line) {
      return line.text.find_first_of(sheet.separator == ',' ? ".e" : ".,e") == std::string::npos;
    };
    const std::string line = inQuotes(sheet.lines[0].text);
    if (std::any_of(sheet.lines.begin() + 1, sheet.lines.end(), isWhole)) {
      in.fail("the vector has more entries than the matrix's " + std::to_string(length) +
              " rows; if " + line + " is pandas' heading, save with header=False");
    }
    in.warn("the file has one line too many, so " + line + " is taken for pandas' heading");
  }
  sheet.heading = sheet.lines[0].text;
  sheet.lines.erase(sheet.lines.begin());
}

std::size_t countEmptyColumns(const Sheet& sheet) {
  const Fields cells = sheet.cellsOf(sheet.lines[0].text);
  const auto isFilled = [](std::string_view cell) { return !cell.empty(); };
  return std::find_if(cells.begin(), cells.end(), isFilled) - cells.begin();
}

/// pandas and R leave the heading of their index column empty, or leave it out.
bool headingMarksIndex(const Sheet& sheet, std::size_t width) {
  const Fields names = sheet.cellsOf(sheet.heading);
  if (names.empty()) return false;
  if (names.size() + 1 == width && areColumnNumbers(names)) return true;
  const std::string first = lowerCase(names[0]);
  return names.size() == width && (first.empty() || first == "index" || first == "unnamed: 0");
}

/// pandas leaves the cell of a NaN empty, and the index must not stand in for such a column.
bool holdsOnlyAnIndex(const Sheet& sheet, std::size_t width) {
  return width == 1 && sheet.separator != ' ' && sheet.cellsOf(sheet.heading).size() > 1 &&
         countsLines(sheet);
}

bool hasIndexColumn(LineReader& in, const Sheet& sheet, std::size_t width,
                    const VectorRequest& request) {
  const bool couldBeComplex = request.matrixIsComplex && width == 2;
  const bool isMarked = headingMarksIndex(sheet, width);
  if (width == 1 || (couldBeComplex && sheet.separator == ' ' && sheet.heading != "0")) {
    return false;
  }
  if (sheet.lines.size() == 1) return isMarked && width == request.length + std::size_t{1};
  const bool isCounting = countsLines(sheet);
  if (isMarked && !isCounting) {
    in.fail("the index column does not count up from 0 or 1; sort the rows, or leave it out");
  }
  if (isMarked || !isCounting) return isMarked;
  if (couldBeComplex) {
    in.fail(
        "the first column could be an index or real parts; leave it out, or add decimal points");
  }
  if (request.shape == Shape::Vectors) in.warn("the first column is taken for an index");
  return true;
}

/// The numbers of each column from `first` to `width`.
std::vector<Values> readColumns(LineReader& in, const Sheet& sheet, std::size_t first,
                                std::size_t width, std::size_t blanks) {
  std::vector<Values> columns(width - first);
  for (const Sheet::Line& line : sheet.lines) {
    in.pointAt(line.number);
    const Fields cells = sheet.cellsOf(line.text);
    const auto isEmpty = [](std::string_view cell) { return cell.empty(); };
    if (cells.size() != width || !std::all_of(cells.begin(), cells.begin() + blanks, isEmpty)) {
      in.fail(inQuotes(line.text) + " does not fill the same cells as line " +
              std::to_string(sheet.lines[0].number));
    }
    for (std::size_t k = first; k < width; ++k) columns[k - first].append(finiteCell(in, cells[k]));
  }
  return columns;
}

Values joinRow(const std::vector<Values>& columns) {
  Values row;
  for (const Values& column : columns) row.append(column[0]);
  return row;
}

void checkLineCount(LineReader& in, const Sheet& sheet, std::size_t length) {
  if (sheet.lines.size() > length) {
    in.pointAt(sheet.lines[length].number);
    in.fail("the vector has more entries than the matrix's " + std::to_string(length) + " rows");
  }
  if (sheet.lines.size() + 1 == length && !sheet.heading.empty()) {
    in.fail("the vector is one entry short of the matrix's " + std::to_string(length) + " rows; " +
            inQuotes(sheet.heading) + " is not a number, and was taken for a heading");
  }
  checkLength(in, sheet.lines.size(), length);
}

}  // namespace

std::vector<Values> readPlainVectors(LineReader& in, const VectorRequest& request) {
  Sheet sheet = readSheet(in, request);
  dropColumnNumbers(in, sheet, request.length);
  in.pointAt(sheet.lines[0].number);
  const std::size_t width = sheet.cellsOf(sheet.lines[0].text).size();
  if (width == 0 || holdsOnlyAnIndex(sheet, width)) in.fail("a cell is empty");
  const std::size_t blanks = countEmptyColumns(sheet);
  const bool hasIndex = blanks == 0 && hasIndexColumn(in, sheet, width, request);
  std::vector<Values> columns = readColumns(in, sheet, hasIndex ? 1 : blanks, width, blanks);
  if (sheet.lines.size() == 1 && request.length > 1) {
    checkLength(in, columns.size(), request.length);
    return {joinRow(columns)};
  }
  checkLineCount(in, sheet, request.length);
  in.pointAt(sheet.lines[0].number);
  if (request.matrixIsComplex && columns.size() == 2) {
    return {Values{true, std::move(columns[0].real), std::move(columns[1].real)}};
  }
  if (request.matrixIsComplex && columns.size() > 2) {
    in.fail(
        "the columns could be real vectors or parts of complex ones; use Matrix Market or .npy");
  }
  checkVectorCount(in, columns.size(), request);
  return columns;
}

}  // namespace wgmres
