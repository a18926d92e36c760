#pragma once

#include <string>

#include "compare/Race.hpp"

namespace wgmres {

/// Lines that say what our solver does for the user's list, and which method is fastest.
std::string verdict(const Results& results);

}  // namespace wgmres
