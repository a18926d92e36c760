// Cells in lines of text, as spreadsheets write them.
#pragma once

#include "input/Fields.hpp"

namespace wgmres {

/// Replaces `cells` by those of the line, without their quotation marks and without empty ones at
/// the end. The separator ' ' stands for any run of blanks.
void splitCells(std::string_view line, char separator, Fields& cells);

/// The separator of a line that has at least three numbers, the first of them whole.
char entrySeparator(std::string_view line);

/// Whether a comma in the text could be the decimal mark of one number, as in -1,5E-03.
bool isDecimalComma(std::string_view text);
/// Whether it could as well separate thousands, as in 1,500.
bool couldGroupThousands(std::string_view text);

/// Like finiteReal(), but takes a decimal comma too.
double finiteCell(const LineReader& in, std::string_view cell);

}  // namespace wgmres
