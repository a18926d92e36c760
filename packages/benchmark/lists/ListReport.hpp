#pragma once

#include <string>
#include <vector>

#include "lists/ListRace.hpp"

namespace bench {

void printCaseHeader(const std::vector<std::string>& ourSolvers);
void printCase(const ListCase& outcome);

/// A row for each of our solvers, then a line for each case where one is worse than stock.
void printListSummary(const std::vector<ListCase>& cases);

}  // namespace bench
