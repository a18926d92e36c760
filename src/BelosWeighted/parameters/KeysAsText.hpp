#pragma once

#include <Teuchos_ParameterList.hpp>

#include <string>

namespace BelosWeighted::Details {

/// Reads "Key=value;Key=value", and gives each value the type of its key. A value that is not of
/// that type stays a string, for the key's own check to refuse. Throws for an unknown key.
Teuchos::ParameterList readKeys(const std::string& text);

}  // namespace BelosWeighted::Details
