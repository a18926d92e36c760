// Matrix and vector files, recognised by their contents and not by their names.
#pragma once

#include <string>

#include "input/Formats.hpp"

namespace wgmres {

MatrixFile readMatrixFile(const std::string& path);

/// Reads Matrix Market, or plain numbers in a column or in one row. For a complex matrix, two
/// plain columns are real and imaginary parts. Fails unless there are `length` values.
Values readVectorFile(const std::string& path, int length, bool matrixIsComplex);

}  // namespace wgmres
