#include "BelosWeighted/linalg/Memory.hpp"

#include <algorithm>
#include <fstream>
#include <limits>
#include <memory>
#include <optional>
#include <sstream>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace BelosWeighted::Details {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The number after `label` on the first line that starts with it; none for "max" or "unlimited".
std::optional<double> numberIn(const std::string& path, const std::string& label = "") {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.rfind(label, 0) != 0) continue;
    double number = 0;
    if (std::istringstream(line.substr(label.size())) >> number) return number;
    break;
  }
  return std::nullopt;
}

/// The names that one version of cgroups uses.
struct CgroupFiles {
  const char* mount;
  const char* limit;
  const char* usage;
  const char* idleCache;  ///< It counts as used, but the kernel gives it up on demand.
};

constexpr CgroupFiles version1{"/sys/fs/cgroup/memory", "/memory.limit_in_bytes",
                               "/memory.usage_in_bytes", "total_inactive_file "};
constexpr CgroupFiles version2{"/sys/fs/cgroup", "/memory.max", "/memory.current",
                               "inactive_file "};

/// The least room in a group and its ancestors: batch systems limit the job, not its tasks.
double roomInGroup(const std::string& root, const CgroupFiles& files, std::string group) {
  double room = unlimited;
  for (;; group.resize(group.rfind('/'))) {
    const std::string folder = std::string(root).append(files.mount).append(group);
    const double limit = numberIn(folder + files.limit).value_or(unlimited);
    if (limit < unlimited) {
      const double idle = numberIn(folder + "/memory.stat", files.idleCache).value_or(0);
      room = std::min(room, limit - numberIn(folder + files.usage).value_or(0) + idle);
    }
    if (group.find('/') == std::string::npos) return room;
  }
}

/// Each line of /proc/self/cgroup is "id:controllers:path", with no controllers in version 2.
double roomInCgroups(const std::string& root) {
  double room = unlimited;
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    std::string id, controllers, path;
    std::getline(std::getline(std::getline(fields, id, ':'), controllers, ':'), path);
    if (!controllers.empty() && controllers.find("memory") == std::string::npos) continue;
    room = std::min(room, roomInGroup(root, controllers.empty() ? version2 : version1, path));
  }
  return room;
}

}  // namespace

FreeMemory freeMemory(const std::string& root) {
  const double onNode =
      1024 * numberIn(root + "/proc/meminfo", "MemAvailable:").value_or(unlimited);
  double own = numberIn(root + "/proc/self/limits", "Max address space").value_or(unlimited);
  if (own < unlimited) own -= 1024 * numberIn(root + "/proc/self/status", "VmSize:").value_or(0);
  return {std::min(onNode, roomInCgroups(root)), own};
}

void preferHugePages([[maybe_unused]] void* first, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
  if (std::align(hugePageBytes, hugePageBytes, first, bytes)) {
    madvise(first, bytes / hugePageBytes * hugePageBytes, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace BelosWeighted::Details
