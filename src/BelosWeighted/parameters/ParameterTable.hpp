#pragma once

#include <vector>

#include "BelosWeighted/parameters/Method.hpp"
#include "BelosWeighted/parameters/Parameter.hpp"

namespace BelosWeighted::Details {

/// Every key. This one table drives the defaults, validation, getValidParameters() and
/// the tables in docs/reference/.
std::vector<Parameter> parameterTable(Method method, bool isSinglePrecision);

}  // namespace BelosWeighted::Details
