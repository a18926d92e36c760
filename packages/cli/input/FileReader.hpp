#pragma once

#include <memory>
#include <string_view>

#include "input/Input.hpp"

struct gzFile_s;

namespace wgmres {

/// Streams the bytes of a file or a pipe, and undoes gzip. All input passes through here.
class FileReader final : public ByteReader {
 public:
  explicit FileReader(const std::string& path);

  std::string read(std::size_t count) override;
  /// What read() would return. The view lasts until the next call.
  std::string_view peek(std::size_t count);
  bool isShorterThan(double bytes) const override;

 private:
  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  std::string ahead_;
};

}  // namespace wgmres
