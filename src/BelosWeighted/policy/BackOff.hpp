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

/// The account of one kind of bet on what earlier solves have left. Its losses stay within a
/// sixteenth of the solves' cost, and far less while it keeps losing.
struct Probation : BackOff {
  Probation() : BackOff(/*firstRest=*/16, /*longestRest=*/64, /*growth=*/1.25) {}

  /// After each solve, in any one unit. `cost` is that of its steps; `stake` is 0 without a bet.
  void settle(double cost, double stake, double winnings) {
    const double costWithout = std::max(cost + winnings, stake);
    if (stake > 0 && winnings >= stake) win((winnings - stake) / costWithout);
    if (stake > 0 && winnings < stake) lose((stake - winnings) / costWithout);
    if (cost + winnings > 0) pass();
  }
};

}  // namespace BelosWeighted::Details
