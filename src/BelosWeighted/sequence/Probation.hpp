#pragma once

#include <algorithm>

namespace BelosWeighted::Details {

/// The account of one kind of bet on what earlier solves have left. Its income is its winnings and
/// a small share of what each solve costs, and it places no bet while it is in debt. So its losses
/// stay within that share, and it tries ever less often while it keeps losing.
class Probation {
 public:
  bool allowsBet() const { return credit_ >= 0; }
  bool allowsBetWithin(int solves) const { return credit_ + solves * income_ >= 0; }

  /// After each solve, in any one unit. `cost` is that of its steps, and `stake` is 0 without a
  /// bet.
  void settle(double cost, double stake, double winnings) {
    const double costWithout = cost + winnings;
    if (stake > 0) share_ = winnings >= stake ? firstShare : std::max(0.8 * share_, leastShare);
    if (costWithout > 0) income_ = share_ * costWithout;
    credit_ += winnings - stake + share_ * std::max(costWithout, 0.0);
    credit_ = std::clamp(credit_, -longestRest * income_, income_ / share_);
  }

 private:
  static constexpr double firstShare = 0.06;
  static constexpr double leastShare = 0.005;
  static constexpr int longestRest = 64;  ///< Solves.

  double credit_ = 0;  ///< At most the cost of one solve, so that old luck pays for few losses.
  double share_ = firstShare;
  double income_ = 0;
};

}  // namespace BelosWeighted::Details
