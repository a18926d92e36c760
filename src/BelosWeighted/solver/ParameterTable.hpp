#pragma once

#include <vector>

#include "BelosWeighted/solver/Method.hpp"
#include "BelosWeighted/solver/Parameter.hpp"

namespace BelosWeighted::Details {

/// Every key. This one table drives the defaults, validation, getValidParameters() and
/// docs/parameters.md.
std::vector<Parameter> parameterTable(Method method, bool isSinglePrecision);

}  // namespace BelosWeighted::Details
