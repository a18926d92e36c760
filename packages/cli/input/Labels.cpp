#include "input/Labels.hpp"

#include <algorithm>

#include "input/Table.hpp"

namespace wgmres {
namespace {

bool isNumber(std::string_view cell) {
  return parseReal(cell) || isDecimalComma(cell);
}

/// Not a word for a missing number; nor, after a number, the rest of one, as in "1,5 kg".
bool isLabel(std::string_view cell, bool followsNumber) {
  const std::string word = lowerCase(cell);
  for (const char* missing : {"", "na", "n/a", "null", "none", "missing"}) {
    if (word == missing) return false;
  }
  return !isNumber(cell) && !(followsNumber && word.find_first_of("0123456789") == 0);
}

/// For each column, whether it is text in every line from `first` on.
std::vector<bool> findLabels(const std::vector<Sheet::Line>& lines, std::size_t first,
                             char separator) {
  Fields cells;
  splitCells(lines.back().text, separator, cells);
  std::vector<bool> areLabels(cells.size(), std::any_of(cells.begin(), cells.end(), isNumber));
  for (std::size_t i = first; i < lines.size(); ++i) {
    splitCells(lines[i].text, separator, cells);
    for (std::size_t k = 0; k < areLabels.size(); ++k) {
      areLabels[k] =
          areLabels[k] && k < cells.size() && isLabel(cells[k], k > 0 && isNumber(cells[k - 1]));
    }
    if (std::count(areLabels.begin(), areLabels.end(), true) == 0) break;
  }
  return areLabels;
}

}  // namespace

void dropLabelColumns(std::vector<Sheet::Line>& lines, std::size_t length) {
  const auto lastHolds = [&](char c) { return lines.back().text.find(c) != std::string::npos; };
  const char separator = lastHolds(';') ? ';' : lastHolds('\t') ? '\t' : ',';
  const std::vector<bool> areLabels =
      findLabels(lines, lines.size() - std::min(lines.size(), length), separator);
  if (std::count(areLabels.begin(), areLabels.end(), true) == 0) return;
  Fields cells;
  for (Sheet::Line& line : lines) {
    splitCells(line.text, separator, cells);
    std::string rest;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (k >= areLabels.size() || !areLabels[k]) rest += '"' + std::string(cells[k]) + "\";";
    }
    if (!rest.empty()) line.text = rest;
  }
}

}  // namespace wgmres
