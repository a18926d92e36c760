#pragma once

#include "input/Formats.hpp"
#include "input/Table.hpp"

namespace wgmres {

/// A text file of vectors, with its headings set aside and its separator found.
struct Sheet {
  struct Line {
    long long number;
    std::string text;
  };

  Fields cellsOf(std::string_view text) const;

  std::string heading;  ///< The last line above the numbers, if there is one.
  std::vector<Line> lines;
  char separator = ' ';
};

/// Fails if the file has no numbers, or if the meaning of its commas is in doubt.
Sheet readSheet(LineReader& in, const VectorRequest& request);

/// Whether the first cells count the lines, from 0 or from 1.
bool countsLines(const Sheet& sheet);

}  // namespace wgmres
