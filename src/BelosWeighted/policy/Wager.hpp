#pragma once

#include "BelosWeighted/policy/Situation.hpp"
#include "BelosWeighted/policy/TrackRecord.hpp"

namespace BelosWeighted::Details {

/// What an inherited recycle space must show to be refreshed and used. Each includes the one
/// before.
enum class Scrutiny { None, Accuracy, Promise };

/// Whether the vectors of another operator may still belong to the smallest eigenvalues. `change`
/// is the relative one of their images.
bool isWorthRefreshing(double change);
/// `invariance` is the cosine of the angle by which the new operator turns them from their span.
bool suitsOperator(double invariance);

/// Decides whether one right-hand side bets on earlier solutions and on a recycle space, judges
/// those bets while it runs, and enters the result in the record. A bet that the user has asked
/// for, by its key, is always placed.
class Wager {
 public:
  Wager(const Situation& situation, TrackRecord& record, const Progress& progress);

  /// The user's guess has `digits` to gain, down to a residual of this share of b.
  void open(double digits, double relativeTarget);
  double digitsFromGuess() const { return digitsFromGuess_; }

  bool triesGuess() const;
  bool keepsUpdate() const;
  void payForGuess(int products, int solutions);
  /// For a combination that would leave this share of the residual.
  bool takesGuess(double left) const;
  void recordGuess(bool isBetter, double digitsSaved);

  /// This is no bet: it keeps the other two from spoiling the difference of two solutions.
  bool expectsNearRepeats() const;
  void recordNearRepeat() { isNearRepeat_ = true; }
  bool isNearRepeat() const { return isNearRepeat_; }
  /// For a solve that has converged with these ratios of its residual: whether a near repeat should
  /// take no help either, which also keeps the difference.
  bool isBestRepeatedPlainly(double overTarget, double overRhs) const;
  void abstain() { abstains_ = true; }

  bool triesRecycleSpace(double digits, bool needsRefresh) const;
  Scrutiny scrutiny() const;
  void recordRecycleSpace(int applies, bool isInUse);
  /// Whether a recycle space is our own idea, and so on probation.
  bool isJudged() const;

  bool wasHelped() const { return hasGuess_ || isNearRepeat_ || hadRecycleSpace_; }
  /// For a solve that has ended so. The residual is relative to b.
  bool mayHaveCausedStall(double residual) const;
  bool mayHaveCostLimit() const;

  /// The solve begins again, so all its steps are lost.
  void forfeit();
  /// `digitsGained` are those of its steps.
  void settle(bool hasConverged, double digitsGained);

 private:
  bool canGain() const;
  bool mustRecycleAsStock() const;
  int steps() const { return progress_.iterations(); }

  const Situation& situation_;
  const SolveSettings& settings_;
  TrackRecord& record_;
  const Progress& progress_;
  double stepCost_;
  double productCost_;

  double digitsFromGuess_ = 0;
  bool isLoose_ = false;
  double guessStake_ = 0;
  double digitsFromSolutions_ = 0;
  bool hasGuess_ = false;
  bool isNearRepeat_ = false;
  bool abstains_ = false;
  double recycleStake_ = 0;
  bool hadRecycleSpace_ = false;
};

}  // namespace BelosWeighted::Details
