#pragma once

#include <string>

#include "Operators.hpp"

namespace bench {

/// For a name SIMULATION-CELLS-FIELDS: a matrix of that simulation, for so many coupled fields.
/// Null for any other name.
Teuchos::RCP<Matrix> snapshot(const std::string& name);

}  // namespace bench
