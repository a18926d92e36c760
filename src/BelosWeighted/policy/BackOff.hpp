#pragma once

#include <algorithm>

namespace BelosWeighted::Details {

/// Rests something that has lost, and ever longer while it keeps losing. A turn is a cycle or a
/// solve, and wins and losses are counted in the cost of one turn.
class BackOff {
 public:
  /// The turns of rest that the loss of one turn first earns, the most that can be owed, and the
  /// factor by which each loss in a row raises the former.
  BackOff(double firstRest, double longestRest, double growth = 2)
      : firstRest_(firstRest), longestRest_(longestRest), growth_(growth), rest_(firstRest) {}

  bool allowsTry(int turnsAhead = 0) const { return debt_ <= turnsAhead; }

  /// A turn has gone by.
  void pass() { owe(-1); }

  void win(double turns = 0) {
    rest_ = firstRest_;
    owe(-rest_ * turns);
  }

  void lose(double turns = 1) {
    owe(rest_ * turns);
    rest_ = std::min(growth_ * rest_, 3 * longestRest_);
  }

 private:
  /// Savings cover the loss of one turn at most, so that old luck pays for little.
  void owe(double turns) { debt_ = std::clamp(debt_ + turns, 1 - firstRest_, longestRest_); }

  double firstRest_;
  double longestRest_;
  double growth_;
  double rest_;
  double debt_ = 0;
};

/// What one kind of help from earlier solves has cost and saved. Its losses stay within a sixteenth
/// of the solves' cost, and far less while it keeps losing.
struct SavingsAccount : BackOff {
  SavingsAccount() : BackOff(/*firstRest=*/16, /*longestRest=*/64, /*growth=*/1.25) {}

  /// After each solve, in any one unit: its steps, and the help's cost, 0 without any, and saving.
  void update(double steps, double cost, double saving) {
    const double without = std::max(steps + saving, cost);
    if (cost > 0 && saving >= cost) win((saving - cost) / without);
    if (cost > 0 && saving < cost) lose((cost - saving) / without);
    if (steps + saving > 0) pass();
  }
};

}  // namespace BelosWeighted::Details
