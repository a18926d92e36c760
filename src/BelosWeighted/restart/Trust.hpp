#pragma once

namespace BelosWeighted::Details {

/// Decides when a restart may take the residual from the cycle's recurrence, as GCRO-DR does,
/// which saves an apply. It may only in the plain course of a solve, and not for long.
class Trust {
 public:
  explicit Trust(bool isPossible) : isPossible_(isPossible) {}

  /// For a cycle that reduced its norm to `gain` times what it was.
  bool extendsTo(double gain) {
    const bool isDue = ++cycles_ % cyclesPerCheck == 0 || wantsCheck_;
    wantsCheck_ = false;
    return isPossible_ && !isDue && gain < 0.999;
  }

  /// The next cycle rests on something that has not been verified.
  void checkNextCycle() { wantsCheck_ = true; }

  /// A recomputed residual has contradicted a cycle.
  void withdraw() { isPossible_ = false; }

 private:
  static constexpr int cyclesPerCheck = 8;

  bool isPossible_;
  bool wantsCheck_ = false;
  int cycles_ = 0;
};

}  // namespace BelosWeighted::Details
