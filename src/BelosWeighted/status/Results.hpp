// What right-hand sides and solves report to those above them.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "BelosWeighted/status/StopReason.hpp"

namespace BelosWeighted::Details {

/// How the solve of one right-hand side ended.
struct ColumnResult {
  StopReason reason = StopReason::NotSolved;
  int iterations = 0;
  int restarts = 0;
  double scaledPlain = 0;           ///< ||b - A x||, recomputed, over its scale.
  double scaledPreconditioned = 0;  ///< The same for the left-preconditioned residual.
  std::vector<double> history;
};

/// Which devices ran in a solve, and why: each sentence once.
struct Notes {
  std::vector<std::string> sentences;

  /// Returns whether it is new.
  bool add(const char* sentence) {
    if (std::count(sentences.begin(), sentences.end(), sentence) > 0) return false;
    sentences.emplace_back(sentence);
    return true;
  }
};

}  // namespace BelosWeighted::Details
