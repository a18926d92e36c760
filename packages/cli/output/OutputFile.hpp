#pragma once

#include <string>
#include <vector>

namespace wgmres {

/// Throws InputError if an output could not be written, or would replace one of the `inputs` or
/// another output. Empty paths are skipped. Call it before the work, so that none is wasted.
void checkOutputs(const std::vector<std::string>& outputs, std::vector<std::string> inputs);

/// Writes a file whole or not at all, by renaming a finished temporary file. Devices and pipes
/// are written directly.
void writeFile(const std::string& path, const std::string& contents);

}  // namespace wgmres
