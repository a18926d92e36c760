#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "BelosWeighted/linalg/MemoryGate.hpp"
#include "support/System.hpp"

namespace tests {
namespace {

using BelosWeighted::Details::FreeMemory;
using BelosWeighted::Details::freeMemory;
using BelosWeighted::Details::MemoryGate;

/// A stand-in for /proc and /sys.
struct FreeMemoryOn : testing::Test {
  FreeMemoryOn() { write("/proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:    8000 kB\n"); }
  ~FreeMemoryOn() override { std::filesystem::remove_all(root); }

  void write(const std::string& path, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(root + path).parent_path());
    std::ofstream(root + path) << text;
  }

  const std::string root = testing::TempDir() + "/free-memory-" + std::to_string(getpid());
};

TEST_F(FreeMemoryOn, APlainNodeIsWhatTheKernelCallsAvailable) {
  write("/proc/self/limits", "Max address space         unlimited      unlimited   bytes\n");
  EXPECT_EQ(freeMemory(root).shared, 8000 * 1024);
  EXPECT_EQ(freeMemory(root).own, INFINITY);
  EXPECT_EQ(freeMemory(root + "/nothing").shared, INFINITY);
}

TEST_F(FreeMemoryOn, ABatchJobIsWhatItsCgroupHasLeft) {
  write("/proc/self/cgroup", "0::/job/task\n");
  write("/sys/fs/cgroup/job/task/memory.max", "max\n");
  write("/sys/fs/cgroup/job/memory.max", "5000\n");
  write("/sys/fs/cgroup/job/memory.current", "4000\n");
  write("/sys/fs/cgroup/job/memory.stat", "anon 3500\ninactive_file 500\n");
  EXPECT_EQ(freeMemory(root).shared, 1500);
}

TEST_F(FreeMemoryOn, AnOlderContainerIsWhatItsCgroupHasLeft) {
  write("/proc/self/cgroup", "5:cpu:/elsewhere\n4:memory:/docker/hidden\n");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
  write("/sys/fs/cgroup/memory/memory.usage_in_bytes", "1000\n");
  EXPECT_EQ(freeMemory(root).shared, 6000);
}

TEST(MemoryGate, SharesTheNodeAmongItsRanks) {
  const auto comm = Tpetra::getDefaultComm();
  MemoryGate gate(comm, [] { return FreeMemory{1e9, INFINITY}; });
  EXPECT_TRUE(gate.tryTo(0.5e9 / comm->getSize(), [] {}));
  EXPECT_FALSE(gate.tryTo(1.1e9 / comm->getSize(), [] {}));
  EXPECT_TRUE(gate.tryTo(0.5e9 / comm->getSize(), [] {}));
}

TEST(MemoryGate, RefusesOnAllRanksIfOneIsShortOrFails) {
  const auto comm = Tpetra::getDefaultComm();
  const bool isLast = comm->getRank() == comm->getSize() - 1;
  MemoryGate gate(comm, [&] { return FreeMemory{INFINITY, isLast ? 1e8 : INFINITY}; });
  EXPECT_FALSE(gate.tryTo(2e8, [] {}));
  EXPECT_TRUE(gate.tryTo(1, [] {}));
  EXPECT_FALSE(gate.tryTo(1, [&] {
    if (isLast) throw std::bad_alloc();
  }));
}

}  // namespace
}  // namespace tests
