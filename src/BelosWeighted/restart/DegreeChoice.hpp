#pragma once

#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/restart/Pace.hpp"

namespace BelosWeighted::Details {

/// Decides the degree of the residual polynomial: tries one once a solve has proved long, and
/// raises, keeps or drops it by the digits that it gains for its cost.
class DegreeChoice {
 public:
  /// The costs are those of an apply, and of the rest of a step, in any one unit.
  DegreeChoice(const Settings& settings, bool mayTry, double applyCost, double stepCost,
               const Pace& pace);

  /// The degree for the next cycle, 0 for none. `applies` are those of a step in the last one.
  int next(int applies);

  /// In mid-cycle: whether the polynomial is clearly losing already.
  bool isLosing(int applies) const;

  /// The polynomial cannot be had, or has done harm: there is to be none in this solve.
  void abandon() { degree_ = trialsLeft_ = 0; }

  bool isUsersChoice() const { return isFixed_; }

 private:
  /// Digits for each unit of cost over the last `window` iterations.
  double efficiency(int window, int applies) const;
  bool isWorthTrying() const;
  bool hasRoomFor(int degree) const;

  const Pace& pace_;
  bool isFixed_;
  int degree_;
  int trialsLeft_;
  double limit_;
  double applyCost_;
  double stepCost_;

  int nextTrial_;
  int since_ = 0;  ///< The iteration at which the degree last changed.
  double plainEfficiency_ = 0;
};

}  // namespace BelosWeighted::Details
