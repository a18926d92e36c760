#pragma once

#include <memory>
#include <vector>

#include "input/Input.hpp"

struct zip;

namespace wgmres {

/// A zip archive, held in memory so that it may come from a pipe.
class ZipArchive {
 public:
  explicit ZipArchive(ByteReader& in);

  std::vector<std::string> names() const;
  /// A member's checksum is tested when it is read beyond its end.
  std::unique_ptr<ByteReader> open(const std::string& name) const;

 private:
  const Input& in_;
  std::string bytes_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace wgmres
