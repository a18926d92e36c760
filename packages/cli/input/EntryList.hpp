// Lines of "i j value", whose indices are not yet known to lie in any range.
#pragma once

#include "input/Layouts.hpp"

namespace wgmres {

struct EntryList {
  Integers rows, columns;  ///< As written.
  Values values;
  bool mayBeRounded = false;  ///< An index, such as 1.2346e+05, has too few digits to be exact.
};

/// Reads to the end of the file. Blanks or commas separate the numbers, and a fourth one is an
/// imaginary part.
EntryList readEntryList(LineReader& in, long long lowestIndex, long long highestIndex);

/// Whether text without a banner starts with an entry, and not with Matrix Market's sizes.
bool isMatlabText(std::string_view head);
/// As in MATLAB's spconvert, the largest indices give the size.
Triplets readMatlabText(LineReader& in);

/// Reads a matrix that Tpetra wrote, and numbers its rows in the order of the Map in `mapFile`.
Triplets readTpetraDump(LineReader& in, LineReader& mapFile);

}  // namespace wgmres
