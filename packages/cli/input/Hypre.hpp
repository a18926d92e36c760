// The text files of HYPRE_IJMatrixPrint and HYPRE_IJVectorPrint, from a run on one rank.
#pragma once

#include "input/Formats.hpp"

namespace wgmres {

/// A first line "ilower iupper jlower jupper", and then "row column value".
bool isHypreMatrix(std::string_view head);
Triplets readHypreMatrix(LineReader& in);

/// A first line "jlower jupper", and then "row value" for each of those rows in turn.
bool isHypreVector(std::string_view head, int length);
Values readHypreVector(LineReader& in, int length);

}  // namespace wgmres
