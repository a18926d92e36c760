#include "output/OutputFile.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "input/InputError.hpp"

namespace wgmres {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannotWrite(const std::string& path, const std::string& cause) {
  throw InputError(path + ": cannot write it: " + cause);
}

/// The file behind any symbolic links.
fs::path resolved(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::path(path) : target;
}

bool isStream(const std::string& path) {
  std::error_code error;
  const bool isDescriptor = path.rfind("/dev/std", 0) == 0 || path.rfind("/dev/fd/", 0) == 0;
  return isDescriptor || fs::is_other(path, error);
}

/// Returns errno, or 0.
int writeAndClose(std::FILE* file, const std::string& contents, bool toDisk) {
  if (file == nullptr) return errno;
  const bool isWritten =
      std::fwrite(contents.data(), 1, contents.size(), file) == contents.size() &&
      std::fflush(file) == 0 && (!toDisk || fsync(fileno(file)) == 0);
  const int error = isWritten ? 0 : errno;
  return std::fclose(file) != 0 && isWritten ? errno : error;
}

}  // namespace

void checkOutputs(const std::vector<std::string>& outputs, std::vector<std::string> inputs) {
  for (const std::string& path : outputs) {
    if (path.empty() || isStream(path)) continue;
    const fs::path target = resolved(path);
    std::error_code error;
    if (fs::is_directory(target, error)) cannotWrite(path, "it is a folder");
    if (access((target.parent_path() / ".").c_str(), W_OK) != 0 ||
        (fs::exists(target, error) && access(target.c_str(), W_OK) != 0)) {
      cannotWrite(path, std::strerror(errno));
    }
    for (const std::string& other : inputs) {
      if (!other.empty() && resolved(other) == target) {
        cannotWrite(path, "this command also uses that file for something else");
      }
    }
    inputs.push_back(path);
  }
}

void writeFile(const std::string& path, const std::string& contents) {
  int error = 0;
  if (isStream(path)) {
    error = writeAndClose(std::fopen(path.c_str(), "a"), contents, false);
  } else {
    const fs::path target = resolved(path);
    const fs::path temporary = target.parent_path() / (".wgmres-" + std::to_string(getpid()));
    std::FILE* file = std::fopen(temporary.c_str(), "wx");
    if (file == nullptr) cannotWrite(path, std::strerror(errno));
    std::error_code ignored;
    if (const auto old = fs::status(target, ignored); fs::exists(old)) {
      fs::permissions(temporary, old.permissions(), ignored);
    }
    error = writeAndClose(file, contents, true);
    if (error == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) error = errno;
    if (error != 0) fs::remove(temporary, ignored);
  }
  if (error != 0) cannotWrite(path, std::strerror(error));
}

}  // namespace wgmres
