#pragma once

#include "BelosWeighted/policy/Progress.hpp"
#include "BelosWeighted/policy/Situation.hpp"

namespace BelosWeighted::Details {

/// Decides the degree of the residual polynomial: tries one once a solve has proved long, and
/// raises it while the solve stays long, and drops it near the limit.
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
  void reconsider();

  const Situation& situation_;
  const Progress& progress_;
  int degree_;
  bool mayTry_;
};

}  // namespace BelosWeighted::Details
