// PETSc's binary files: a sequence of objects, each of which starts with the number of its class.
#pragma once

#include "input/Formats.hpp"

namespace wgmres {

bool isPetscBinary(std::string_view head);

/// Reads a Mat, and takes a Vec that follows it for the right-hand side.
MatrixFile readPetscSystem(FileReader& in);
/// Reads each Vec, skipping a Mat before them; or else the columns of that Mat.
std::vector<Values> readPetscVectors(FileReader& in, const VectorRequest& request);

}  // namespace wgmres
