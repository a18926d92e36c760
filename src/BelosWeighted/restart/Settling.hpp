#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace BelosWeighted::Details {

/// Decides when a restart may keep the recycle space as it is, which saves the eigenproblem and
/// most of its passes over the basis.
class Settling {
 public:
  /// Asked once for each restart.
  bool skipsRestart() { return skipsLeft_-- > 0; }

  /// The sizes of the harmonic Ritz values that a restart chose, nearest the target first. While
  /// the leading half stand still, ever more restarts are skipped.
  void record(const std::vector<double>& sizes) {
    const std::size_t leading = (sizes.size() + 1) / 2;
    bool isSettled = leading > 0 && last_.size() >= leading;
    for (std::size_t j = 0; isSettled && j < leading; ++j) {
      isSettled = std::abs(sizes[j] - last_[j]) <= 0.1 * sizes[j];
    }
    skips_ = isSettled ? std::min(skips_ + 1, mostSkips) : 0;
    skipsLeft_ = skips_;
    last_ = sizes;
  }

 private:
  static constexpr int mostSkips = 3;

  std::vector<double> last_;
  int skips_ = 0;
  int skipsLeft_ = 0;
};

}  // namespace BelosWeighted::Details
