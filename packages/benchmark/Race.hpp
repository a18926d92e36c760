// Runs contenders on one system in turn, again and again, so that a slow spell hits them all.
#pragma once

#include <vector>

#include "Contender.hpp"

namespace bench {

struct Result {
  double seconds = 0;  ///< The median, of the slowest rank.
  int iterations = 0;
  double residual = 0;   ///< Recomputed.
  double megabytes = 0;  ///< Growth of the resident memory in the first solve, over all ranks.
};

/// Time to a residual of 1e-8 with a new solver, its allocations included. A contender sits out
/// further rounds once it has used `budget` seconds.
std::vector<Result> raceToSolution(System& system, const std::vector<Contender>& contenders,
                                   int iterationLimit, int rounds, double budget);

/// Time for a fixed number of steps, restarts included, after one solve that is not counted.
std::vector<Result> raceSteps(System& system, const std::vector<Contender>& contenders, int steps,
                              int rounds);

/// The time of an action on the slowest rank.
double secondsFor(const std::function<void()>& action);

double median(std::vector<double> values);

/// printf on the first rank.
[[gnu::format(printf, 1, 2)]] void say(const char* format, ...);

}  // namespace bench
