// Stock GMRES beside our solvers, on one system with one parameter list.
#pragma once

#include <string>
#include <vector>

#include "Race.hpp"
#include "lists/ApplicationLists.hpp"

namespace bench {

/// The time, relative to stock's, above which a case is measured again and then reported.
inline constexpr double allowedSlowdown = 1.1;

struct ListEntry {
  std::string name;  ///< The solver's name in the factory.
  Result result;     ///< With the shortest of its times.
  bool isSolved = false;
};

struct ListCase {
  std::string label;
  double rows = 0;
  ListEntry stock;
  std::vector<ListEntry> ours;

  bool bothSolve(const ListEntry& entry) const { return stock.isSolved && entry.isSolved; }
  double timeRatio(const ListEntry& entry) const {
    return entry.result.seconds / stock.result.seconds;
  }
  bool isSlow(const ListEntry& entry) const {
    return bothSolve(entry) && timeRatio(entry) > allowedSlowdown;
  }
  /// Peak memory above stock's, in vectors.
  double extraVectors(const ListEntry& entry) const {
    return 1e6 * (entry.result.megabytes - stock.result.megabytes) / sizeof(double) / rows;
  }
  /// Resident memory is too coarse to count shorter vectors.
  bool resolvesMemory() const { return rows >= 10000; }
};

/// Solves once with each solver. A time covers the whole life of a new manager.
ListCase raceList(System& system, const ApplicationList& list,
                  const std::vector<std::string>& ourSolvers);

/// Repeats the solves in turn for up to `budget` seconds, and then those that look slow.
void refineTimes(System& system, const ApplicationList& list, ListCase& outcome, double budget);

}  // namespace bench
