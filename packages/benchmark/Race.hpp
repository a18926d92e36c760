// Runs contenders on one system in turn, again and again, so that a slow spell hits them all.
#pragma once

#include <vector>

#include "Contender.hpp"

namespace bench {

struct Result {
  double seconds = 0;  ///< The least CPU time, of the slowest rank.
  int iterations = 0;
  double residual = 0;   ///< Recomputed.
  double megabytes = 0;  ///< Growth of the resident memory in the first solve, over all ranks.
};

/// Allows for the drift of a solver's own estimate from the recomputed residual.
inline bool meets(double residual, double tolerance) {
  return residual <= 1.05 * tolerance;
}

/// One solve from zero, with its memory.
Result measure(System& system, const Solve& solve);

/// Time to a residual of 1e-8 with a new solver, its allocations included. A contender sits out
/// further rounds once it has failed, or has had three and used `budget` seconds.
std::vector<Result> raceToSolution(System& system, const std::vector<Contender>& contenders,
                                   int iterationLimit, int rounds, double budget);

/// Time for a fixed number of steps, restarts included, after one solve that is not counted.
std::vector<Result> raceSteps(System& system, const std::vector<Contender>& contenders, int steps,
                              int rounds);

/// The CPU time of an action on the slowest rank.
double secondsFor(const std::function<void()>& action);

/// Other programs can only add to a time, so the least of several is the truest.
double least(const std::vector<double>& values);

/// The top of a Markdown table.
void sayHeader(const std::string& corner, const std::vector<std::string>& columns);

template <class Named>
std::vector<std::string> namesOf(const std::vector<Named>& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Named& item : items) names.push_back(item.name);
  return names;
}

/// printf on the first rank.
[[gnu::format(printf, 1, 2)]] void say(const char* format, ...);

}  // namespace bench
