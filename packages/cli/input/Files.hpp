// Matrix and vector files, recognised by their contents and not by their names.
#pragma once

#include <string>

#include "input/Formats.hpp"

namespace wgmres {

/// With the file of a Tpetra Map, the rows and columns are numbered in that Map's order.
MatrixFile readMatrixFile(const std::string& path, const std::string& mapPath = "");

/// Returns at least one vector. All have the length asked for, and all or none are complex.
std::vector<Values> readVectorFile(const std::string& path, const VectorRequest& request);

}  // namespace wgmres
