// What right-hand sides and solves report to those above them.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "BelosWeighted/status/StopReason.hpp"

namespace BelosWeighted::Details {

/// How the solve of one right-hand side ended.
struct ColumnResult {
  /// Counts the iterations of an earlier try too, as far as the limit has room for them.
  void prepend(const ColumnResult& earlier, int limit) {
    const int more = std::min(earlier.iterations, limit - iterations);
    if (more <= 0) return;
    iterations += more;
    restarts += earlier.restarts + 1;
    if (history.empty()) return;
    history.insert(history.begin(), earlier.history.begin(), earlier.history.begin() + more);
  }

  StopReason reason = StopReason::NotSolved;
  int iterations = 0;
  int restarts = 0;
  double scaledPlain = 0;           ///< ||b - A x||, recomputed, over its scale.
  double scaledPreconditioned = 0;  ///< The same for the left-preconditioned residual.
  std::vector<double> history;
  int totalIterations = 0;  ///< Of both tries.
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
