#include "input/FileReader.hpp"

#include <zlib.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

namespace wgmres {

FileReader::FileReader(const std::string& path)
    : ByteReader(path), file_(gzopen(path.c_str(), "rb"), gzclose) {
  if (!file_) fail(std::string("cannot open it: ") + std::strerror(errno));
}

std::string_view FileReader::peek(std::size_t count) {
  if (const std::size_t held = ahead_.size(); held < count) {
    ahead_.resize(count);
    const int added = gzread(file_.get(), &ahead_[held], static_cast<unsigned>(count - held));
    int status = Z_OK;
    gzerror(file_.get(), &status);
    if (status == Z_ERRNO) fail(std::string("cannot read it: ") + std::strerror(errno));
    if (status == Z_BUF_ERROR) fail("the gzip data is truncated");
    if (added < 0) fail("the gzip data is damaged");
    ahead_.resize(held + added);
  }
  return std::string_view(ahead_).substr(0, count);
}

std::string FileReader::read(std::size_t count) {
  std::string bytes(peek(count));
  ahead_.erase(0, bytes.size());
  return bytes;
}

bool FileReader::isShorterThan(double bytes) const {
  std::error_code error;
  const auto size = static_cast<double>(std::filesystem::file_size(name(), error));
  return !error && size * (gzdirect(file_.get()) ? 1 : bestDeflateRatio) < bytes;
}

}  // namespace wgmres
