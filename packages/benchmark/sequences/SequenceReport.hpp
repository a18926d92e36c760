#pragma once

#include <string>
#include <vector>

#include "sequences/SequenceRace.hpp"

namespace bench {

struct SequenceCase {
  std::string label;
  Family family;
  Preconditioning preconditioning;
  std::vector<Score> scores;  ///< One for each contender.
};

void printScoreHeader(const std::vector<std::string>& names);
void printScores(const SequenceCase& outcome);

/// Compares the first contender with each other one, and with PETSc's best on each workload.
void printSequenceSummary(const std::vector<SequenceCase>& cases,
                          const std::vector<std::string>& names);

}  // namespace bench
