#pragma once

#include <string_view>

#include "input/Input.hpp"

namespace wgmres {

/// Fails if `head` starts an archive or a known binary format, and says how to convert it.
void refuseForeignFormat(const Input& in, std::string_view head);

}  // namespace wgmres
