// The Gram kernel with teams of several real threads, as on a GPU. Kokkos' host back ends give a
// team just one.
#include <gtest/gtest.h>

#include <condition_variable>
#include <mutex>
#include <numeric>
#include <thread>

#include "BelosWeighted/kernels/TeamKernels.hpp"
#include "support/Numbers.hpp"

// A device compiler would also compile the kernel for the device, with this host-only team.
#if !defined(__CUDACC__) && !defined(__HIPCC__)

namespace tests {
namespace {

namespace details = BelosWeighted::Details;

using Kernel = details::TeamGram<double, double, 2>;

/// What the threads of a team share.
class Meeting {
 public:
  explicit Meeting(int size) : size(size) {}

  void wait() {
    std::unique_lock lock(mutex_);
    const int round = arrived_++ / size;
    changed_.notify_all();
    changed_.wait(lock, [&] { return arrived_ / size > round; });
  }

  void* get_shmem_aligned(std::size_t, std::size_t, int) { return scratch_.data(); }

  const int size;
  int broadcast = 0;

 private:
  std::vector<double> scratch_ = std::vector<double>(Kernel::scratchBytes / sizeof(double), NAN);
  std::mutex mutex_;
  std::condition_variable changed_;
  int arrived_ = 0;
};

/// The members of Kokkos' team handle that the kernel uses.
struct TeamThread {
  int league_rank() const { return team; }
  int team_rank() const { return thread; }
  int team_size() const { return meeting.size; }
  Meeting& team_scratch(int) const { return meeting; }
  void team_barrier() const { meeting.wait(); }
  void team_broadcast(int& value, int from) const {
    if (thread == from) meeting.broadcast = value;
    meeting.wait();
    value = meeting.broadcast;
  }

  Meeting& meeting;
  int team;
  int thread;
};

/// Runs the teams in the given order, each on its own threads.
void runTeams(const Kernel& kernel, const std::vector<int>& order, int teamSize) {
  for (const int team : order) {
    Meeting meeting(teamSize);
    std::vector<std::thread> threads(teamSize);
    for (int t = 0; t < teamSize; ++t) {
      threads[t] = std::thread([&, t] { kernel(TeamThread{meeting, team, t}); });
    }
    for (std::thread& thread : threads) thread.join();
  }
}

TEST(TeamGram, TheResultIsTheSameWhicheverTeamFinishesLast) {
  constexpr int rows = 1001, xCount = 11, yCount = 3, shares = 5, tiles = 4;
  auto entries = randomVector(rows * (xCount + yCount));
  std::vector<double> shareSums(tiles * shares * Kernel::tileSize), result(xCount * yCount);
  std::vector<int> finished(tiles), order(tiles * shares);
  std::iota(order.begin(), order.end(), 0);
  Kernel kernel{{{}, {}, xCount, yCount, nullptr, rows, result.data(), xCount},
                shares,
                shareSums.data(),
                finished.data()};
  for (int i = 0; i < xCount; ++i) kernel.operands.x[i] = &entries[i * rows];
  for (int j = 0; j < yCount; ++j) kernel.operands.y[j] = {&entries[(xCount + j) * rows]};

  for (const int teamSize : {4, Kernel::lanes + 7}) {
    runTeams(kernel, order, teamSize);
    const std::vector<double> products(result.begin(), result.end());
    for (int entry = 0; entry < xCount * yCount; ++entry) {
      const double* x = kernel.operands.x[entry % xCount];
      const double* y = kernel.operands.y[entry / xCount].full;
      EXPECT_NEAR(products[entry], std::inner_product(x, x + rows, y, 0.0), 1e-11);
    }
    std::fill(shareSums.begin(), shareSums.end(), 0);
    std::shuffle(order.begin(), order.end(), std::mt19937(1));
    runTeams(kernel, order, teamSize);
    EXPECT_EQ(result, products);
  }
}

}  // namespace
}  // namespace tests

#endif
