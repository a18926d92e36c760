#pragma once

#include "BelosWeighted/policy/Accuracy.hpp"
#include "BelosWeighted/policy/CycleLength.hpp"
#include "BelosWeighted/policy/DegreeChoice.hpp"
#include "BelosWeighted/policy/Endgame.hpp"
#include "BelosWeighted/policy/Wager.hpp"
#include "BelosWeighted/policy/WeightChoice.hpp"

namespace BelosWeighted::Details {

/// Where the residual after a cycle comes from.
enum class ResidualSource {
  Recomputed,
  Recurrence,  ///< As in GCRO-DR, which saves an apply.
  Estimate     ///< The cycle's norm alone.
};

/// All decisions on the solve of one right-hand side, and what each means for the others.
class Pilot {
 public:
  /// `stale` judges a preconditioner that is not this matrix's own, or is null.
  Pilot(const Situation& situation, TrackRecord& record, bool isRetry = false,
        const SetUpChoice* stale = nullptr);
  Pilot(const Pilot&) = delete;
  Pilot& operator=(const Pilot&) = delete;

  /// From a residual of this 2-norm.
  void start(double norm) { stall = Stall(norm, situation_.epsilon); }

  /// Before each cycle: its polynomial's degree. `applies` are those of a step in the last one.
  int chooseDegree(double digitsLeft, int applies);
  /// Once the polynomial is in place.
  void planCycle(int applies);

  /// After each step, which has brought the cycle's norm to this share of its first.
  bool endsCycle(double reduction);

  /// Whether something that stock would not do has put the solve at risk. It then ends, and a
  /// second try without it has the whole of the limit.
  bool callsForRetry() const;

  /// For the cycle that has just ended.
  ResidualSource residualSource(bool mayBeLast, bool knowsUpdate);
  Advice judge(const CycleOutcome& outcome);

  /// The next cycle rests on something that has not been verified.
  void checkNextCycle() { nextCheck_ = cycles_ + 1; }
  int cycles() const { return cycles_; }  ///< That have been planned.

  Progress progress;
  Stall stall{0, 0};
  CycleLength length;
  DegreeChoice degree;
  WeightChoice weights;
  Endgame endgame{progress};
  Wager wager;
  Goal goal{progress};

 private:
  bool endsSmoothing(bool knowsUpdate) const;

  const Situation& situation_;
  const SetUpChoice* stale_;
  int cycles_ = 0;
  int applies_ = 1;
  double reduction_ = 1;
  double unchecked_ = 1;  ///< The reduction since the residual was last recomputed.
  int nextCheck_;         ///< The cycle whose residual must be recomputed.
  bool trustsRecurrence_;
};

}  // namespace BelosWeighted::Details
