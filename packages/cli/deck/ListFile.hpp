#pragma once

#include <Teuchos_ParameterList.hpp>

#include <string>

#include "input/Ranks.hpp"

namespace wgmres {

/// Reads Teuchos' XML or YAML. The result holds the file's outermost lists, or its bare keys.
/// Collective; throws InputError on every rank.
Teuchos::ParameterList readListFile(const std::string& path, const Comm& comm);

}  // namespace wgmres
