#pragma once

#include "input/Sheet.hpp"

namespace wgmres {

/// Removes the columns that hold text in each of the last `length` lines, such as the names of
/// nodes, if numbers stand beside them.
void dropLabelColumns(std::vector<Sheet::Line>& lines, std::size_t length);

}  // namespace wgmres
