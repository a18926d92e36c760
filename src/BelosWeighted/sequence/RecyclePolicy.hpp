#pragma once

#include <algorithm>
#include <utility>
#include <vector>

namespace BelosWeighted::Details {

/// Decides from the length of earlier solves whether their recycle space will repay its refresh.
class RecyclePolicy {
 public:
  /// A solve gained `digits` in `steps`, with or without an inherited space.
  void recordSolve(int steps, double digits, bool hadRecycleSpace) {
    if (steps == 0 || !(digits > 0)) return;
    const double rate = steps / std::max(digits, 1.0);
    // A solve that was helped says little about one that is not, unless it was far shorter.
    stepsPerDigit_ = hadRecycleSpace ? std::min(stepsPerDigit_, 4 * rate) : rate;
    if (hadRecycleSpace) stepsPerDigit_ = std::max(stepsPerDigit_, rate);
    lastSteps_ = steps;
    solvesUnlooked_ = std::max(solvesUnlooked_ - 1, 0);
  }

  /// About the steps that it takes to gain `digits` without a recycle space.
  double stepsFor(double digits) const { return stepsPerDigit_ * digits; }

  /// The digits that a solve without an inherited space had gained after each step, from 0.
  void recordCourse(std::vector<double> course) {
    if (!course.empty() && course.back() > 0) course_ = std::move(course);
  }

  /// The steps in which that solve gained `digits`, or would have at its mean rate.
  double stepsToGain(double digits) const {
    const auto isEnough = [&](double gained) { return gained >= digits; };
    const auto found = std::find_if(course_.begin(), course_.end(), isEnough);
    if (found != course_.end()) return found - course_.begin();
    return course_.empty() ? stepsFor(digits) : (course_.size() - 1) * digits / course_.back();
  }

  /// For `vectors` recycled vectors, and a solve that has `digits` to gain. They make each step
  /// dearer, and a refresh costs an apply for each.
  bool repays(int vectors, double digits, bool needsRefresh) const {
    return stepsFor(digits) >= (needsRefresh ? 5 : 2.5) * vectors;
  }

  /// The operator had changed, and the solve was too short for a refresh. It will probably change
  /// again, so the next few solves need not look.
  void recordChange() { solvesUnlooked_ = 7; }
  bool expectsChange() const { return solvesUnlooked_ > 0; }

  int lastSteps() const { return lastSteps_; }

 private:
  double stepsPerDigit_ = 0;  ///< Without a recycle space.
  std::vector<double> course_;
  int lastSteps_ = 0;
  int solvesUnlooked_ = 0;
};

}  // namespace BelosWeighted::Details
