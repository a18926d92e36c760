#pragma once

#include <optional>
#include <string>

namespace wgmres {

/// If this process cannot have so many bytes, the end of a sentence that says so.
std::optional<std::string> memoryShortage(double bytes);

/// The bytes that this process has allocated now, or 0 where the C library does not tell.
double heapBytes();

}  // namespace wgmres
