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

constexpr int threadsPerTeam = 4;

/// Where the threads of a team meet to sum their values.
class Meeting {
 public:
  double sum(int thread, double value) {
    std::unique_lock lock(mutex_);
    if (rounds.empty() || arrived_ == threadsPerTeam) {
      rounds.emplace_back(threadsPerTeam);
      arrived_ = 0;
    }
    const std::size_t round = rounds.size() - 1;
    rounds[round][thread] = value;
    ++arrived_;
    changed_.notify_all();
    changed_.wait(lock, [&] { return arrived_ == threadsPerTeam || rounds.size() > round + 1; });
    return std::accumulate(rounds[round].begin(), rounds[round].end(), 0.0);
  }

  std::vector<std::vector<double>> rounds;  ///< What each thread brought to each sum.

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  int arrived_ = 0;
};

/// The members of Kokkos' team handle that the kernel uses.
struct TeamThread {
  int league_rank() const { return team; }
  int team_rank() const { return thread; }
  int team_size() const { return threadsPerTeam; }
  void team_reduce(const Kokkos::Sum<double>& reducer) const {
    reducer.reference() = meeting.sum(thread, reducer.reference());
  }
  void team_broadcast(int& value, int from) const {
    value = static_cast<int>(meeting.sum(thread, thread == from ? value : 0));
  }

  Meeting& meeting;
  int team;
  int thread;
};

/// Runs the teams in the given order, each on its own threads, and returns their meetings.
std::vector<Meeting> runTeams(const details::TeamGram<double>& kernel,
                              const std::vector<int>& order) {
  std::vector<Meeting> meetings(order.size());
  for (const int team : order) {
    std::vector<std::thread> threads(threadsPerTeam);
    for (int t = 0; t < threadsPerTeam; ++t) {
      threads[t] = std::thread([&, t] { kernel(TeamThread{meetings[team], team, t}); });
    }
    for (std::thread& thread : threads) thread.join();
  }
  return meetings;
}

TEST(TeamGram, EveryThreadOfEveryTeamTakesAShareOfANorm) {
  std::vector<double> ones(6000, 1), shareSums(3 * details::TeamGram<double>::tileSize);
  const details::Column<double> columns[] = {{ones.data()}, {ones.data()}};
  const int shares = details::TeamKernels<double, DefaultDevice>(6000).sharesFor(1, 1);
  ASSERT_EQ(shares, 3);
  int finished = 0;
  double square = 0;
  const details::TeamGram<double> kernel{
      {nullptr, 0, columns, 2}, 1,         1,      ones.data(), 6000, shares,
      shareSums.data(),         &finished, &square};
  for (const Meeting& meeting : runTeams(kernel, {0, 1, 2})) {
    for (const double rowsRead : meeting.rounds.front()) EXPECT_NEAR(rowsRead, 500, 10);
  }
  EXPECT_EQ(square, 6000);
}

TEST(TeamGram, TheResultIsTheSameWhicheverTeamFinishesLast) {
  constexpr int rows = 1001, xCount = 11, yCount = 3, shares = 5, tiles = 4;
  auto entries = randomVector(rows * (xCount + yCount));
  std::vector<details::Column<double>> columns(xCount + yCount);
  for (int j = 0; j < xCount + yCount; ++j) columns[j] = {&entries[j * rows]};
  std::vector<double> shareSums(tiles * shares * details::TeamGram<double>::tileSize);
  std::vector<int> finished(tiles), order(tiles * shares);
  std::iota(order.begin(), order.end(), 0);

  const auto productsInOrder = [&] {
    std::vector<double> result(xCount * yCount);
    runTeams({{columns.data(), xCount + yCount},
              xCount,
              yCount,
              nullptr,
              rows,
              shares,
              shareSums.data(),
              finished.data(),
              result.data()},
             order);
    return result;
  };
  const auto products = productsInOrder();
  for (int entry = 0; entry < xCount * yCount; ++entry) {
    const double *x = columns[entry % xCount].full, *y = columns[xCount + entry / xCount].full;
    EXPECT_NEAR(products[entry], std::inner_product(x, x + rows, y, 0.0), 1e-11);
  }
  std::fill(shareSums.begin(), shareSums.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937(1));
  EXPECT_EQ(productsInOrder(), products);
}

}  // namespace
}  // namespace tests

#endif
