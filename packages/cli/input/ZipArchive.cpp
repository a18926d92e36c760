#include "input/ZipArchive.hpp"

#include <zip.h>

#include "input/Fields.hpp"
#include "input/Memory.hpp"

namespace wgmres {
namespace {

class Member final : public ByteReader {
 public:
  Member(std::string name, zip_file_t* file, double size)
      : ByteReader(std::move(name)), file_(file, zip_fclose), size_(size) {}

  bool isShorterThan(double bytes) const override { return size_ < bytes; }

  std::string read(std::size_t count) override {
    std::string bytes(count, '\0');
    std::size_t filled = 0;
    while (filled < count) {
      const zip_int64_t added = zip_fread(file_.get(), &bytes[filled], count - filled);
      if (added < 0) fail(std::string("the data is damaged: ") + zip_file_strerror(file_.get()));
      if (added == 0) break;
      filled += added;
    }
    bytes.resize(filled);
    return bytes;
  }

 private:
  std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file_;
  double size_;
};

std::string readAll(ByteReader& in) {
  std::string bytes;
  for (std::string block; !(block = in.read(1 << 18)).empty(); bytes += block) {
    if (const auto shortage = memoryShortage(3.0 * static_cast<double>(bytes.size()))) {
      in.fail("the archive " + *shortage);
    }
  }
  return bytes;
}

}  // namespace

ZipArchive::ZipArchive(ByteReader& in)
    : in_(in), bytes_(readAll(in)), archive_(nullptr, zip_discard) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, &error);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (archive_) return;
  zip_source_free(source);
  in.fail("the file is a zip archive, but truncated or damaged (libzip: " + cause + ")");
}

std::vector<std::string> ZipArchive::names() const {
  std::vector<std::string> names;
  for (zip_int64_t k = 0; k < zip_get_num_entries(archive_.get(), 0); ++k) {
    if (const char* name = zip_get_name(archive_.get(), k, 0)) names.emplace_back(name);
  }
  return names;
}

std::unique_ptr<ByteReader> ZipArchive::open(const std::string& name) const {
  zip_stat_t status;
  zip_file_t* file = zip_stat(archive_.get(), name.c_str(), 0, &status) == 0
                         ? zip_fopen_index(archive_.get(), status.index, 0)
                         : nullptr;
  if (file == nullptr) {
    in_.fail("cannot open " + inQuotes(name) + " in the archive: " + zip_strerror(archive_.get()));
  }
  return std::make_unique<Member>(in_.name() + ": " + inQuotes(name), file,
                                  static_cast<double>(status.size));
}

}  // namespace wgmres
