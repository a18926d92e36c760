// What the library asks of the operating system about host memory.
#pragma once

#include <cstddef>

namespace BelosWeighted::Details {

/// The machine's physical memory in bytes, or infinity where that is not known.
double physicalMemory();

/// Asks for huge pages behind memory that has not been written yet, which makes the first write
/// several times cheaper. It is a hint, and does nothing off Linux.
void preferHugePages(void* first, std::size_t bytes);

}  // namespace BelosWeighted::Details
