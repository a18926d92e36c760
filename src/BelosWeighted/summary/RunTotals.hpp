// What the summary of a run says, on plain numbers.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace BelosWeighted::Details {

struct Tally {
  long long count = 0;
  double seconds = 0;
};

/// Reasons with their counts, in the order in which each first came.
using Reasons = std::vector<std::pair<std::string, long long>>;
void addReason(Reasons& reasons, const std::string& reason);

struct KeyRecord {
  bool hasActed = false;
  Reasons whyIdle;
};

struct RunTotals {
  Tally solves;  ///< Without those inside a solve or a set-up, and without the time of set-ups.
  long long innerSolves = 0;
  long long failures = 0;
  long long iterations = 0;
  Tally operatorApplies;
  Tally preconditionerApplies;
  Tally setUps;  ///< Builds and refreshes, and the time of keeping too.
  long long refreshes = 0;
  long long keeps = 0;
  long long firstSolves = 0;  ///< Ours, by a new manager and in no named sequence.
  Reasons leftToStock;
  std::map<std::string, KeyRecord> keys;
};

std::string describe(const RunTotals& totals);

}  // namespace BelosWeighted::Details
