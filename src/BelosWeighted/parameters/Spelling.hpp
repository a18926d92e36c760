#pragma once

#include <string>
#include <vector>

#include "BelosWeighted/parameters/Parameter.hpp"

namespace BelosWeighted::Details {

/// The row that an unknown key most likely misspells or abbreviates. Null if the key resembles
/// none, and so belongs to someone else.
const Parameter* probablyMeant(const std::string& key, const std::vector<Parameter>& table);

/// The same, but where the key is known to be ours, so that there is always an answer.
const Parameter& nearestTo(const std::string& key, const std::vector<Parameter>& table);

/// A sentence after a space, on what to write in place of an unknown key; or nothing. `nearest` may
/// be null.
std::string hintFor(const std::string& key, const Parameter* nearest);

}  // namespace BelosWeighted::Details
