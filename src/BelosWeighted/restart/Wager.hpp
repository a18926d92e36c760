#pragma once

#include "BelosWeighted/krylov/ApplyCost.hpp"
#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/restart/Pace.hpp"
#include "BelosWeighted/sequence/TrackRecord.hpp"

namespace BelosWeighted::Details {

/// Decides whether one right-hand side bets on earlier solutions and on a recycle space, judges
/// those bets while it runs, and enters the result in the record. A bet that the user has asked
/// for, by its key, is always placed.
class Wager {
 public:
  Wager(const Settings& settings, const ApplyCost& cost, TrackRecord& record, const Pace& pace,
        bool isSeeded);

  /// The user's guess has `digits` to gain, down to a residual of this share of b.
  void open(double digits, double relativeTarget);
  double digitsFromGuess() const { return digitsFromGuess_; }

  bool triesGuess() const;
  bool keepsUpdate() const;
  /// How many of `capacity` earlier solutions are worth what they cost.
  int window(int capacity, bool needsProducts) const;
  void payForGuess(int products, int solutions);
  void recordGuess(bool isBetter, double digitsLeft);

  /// Whether a recycle space is our own idea, and so on probation.
  bool isJudged() const { return !insistsOnRecycling() && settings_.stock != StockSolver::Gcrodr; }
  /// Stock's GCRODR recycles any full space, unchecked, and near its limit may finish only for
  /// that.
  bool mustRecycleAsStock() const;
  bool triesRecycleSpace(int vectors, double digits, bool needsRefresh) const;
  void recordRecycleSpace(int applies, bool isInUse);
  void dropRecycleSpace() { isRecycling_ = false; }

  bool wasHelped() const { return hasGuess_ || hadRecycleSpace_; }
  bool wasHelpedUnasked() const;
  bool isRecycleSpaceLosing() const;
  /// Whether the solve should begin again without help, as it is behind and will miss its limit.
  bool risksLimit() const;

  /// The solve begins again, so all its steps are lost.
  void forfeit();
  /// `digitsGained` are those of its steps.
  void settle(bool hasConverged, double digitsGained);

 private:
  bool canGain() const;
  bool hasRoomToLose(double digits) const;
  bool insistsOnRecycling() const { return isSeeded_ || settings_.isNumRecycledSet; }
  bool isBehind() const;
  int steps() const { return std::max(pace_.iterations(), 0); }

  const Settings& settings_;
  TrackRecord& record_;
  const Pace& pace_;
  bool isSeeded_;
  double stepCost_;
  double productCost_;

  double digitsFromGuess_ = 0;
  bool isLoose_ = false;
  double guessStake_ = 0;
  double digitsFromSolutions_ = 0;
  bool hasGuess_ = false;
  double recycleStake_ = 0;
  bool hadRecycleSpace_ = false;
  bool isRecycling_ = false;
};

}  // namespace BelosWeighted::Details
