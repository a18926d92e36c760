#pragma once

#include "BelosWeighted/policy/Progress.hpp"
#include "BelosWeighted/policy/Situation.hpp"

namespace BelosWeighted::Details {

/// Decides the degree of the residual polynomial: tries one once a solve has proved long, and
/// raises, keeps or drops it by the digits that it gains for its cost.
class DegreeChoice {
 public:
  DegreeChoice(const Situation& situation, const Progress& progress);

  /// The degree for the next cycle, 0 for none. `applies` are those of a step in the last one.
  int next(int applies, bool isPressed);

  /// After a step of so many applies: whether the polynomial must go at once.
  bool endsCycle(int applies, bool isPressed) const;

  /// The polynomial cannot be had, or has done harm: there is to be none in this solve.
  void abandon() {
    degree_ = 0;
    mayTry_ = false;
  }

  bool isUsersChoice() const { return situation_.settings.polynomialDegree >= 0; }
  bool hasRoomForStep(int applies) const;

 private:
  void tryIfWorthwhile();
  void reconsider(int applies);
  /// Digits for each unit of cost over the last `window` iterations.
  double efficiency(int window, int applies) const;

  const Situation& situation_;
  const Progress& progress_;
  int degree_;
  bool mayTry_;
  int since_ = 0;  ///< The iteration at which the degree last changed.
  double plainEfficiency_ = 0;
};

}  // namespace BelosWeighted::Details
