#pragma once

#include <optional>
#include <string>

namespace BelosWeighted::Details {

/// For a word by which the paper, PETSc or SciPy knows one of our settings: a sentence that names
/// our key.
std::optional<std::string> adviceOnSynonym(const std::string& key);

}  // namespace BelosWeighted::Details
