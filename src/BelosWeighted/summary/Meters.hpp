// Count and time solves and set-ups for the summary. While that is off they do nothing.
#pragma once

#include <array>
#include <string>

#include "BelosWeighted/parameters/SetUp.hpp"
#include "BelosWeighted/summary/RunSummary.hpp"

namespace BelosWeighted::Details {

class SetUpMeter {
 public:
  SetUpMeter();
  SetUpMeter(const SetUpMeter&) = delete;
  SetUpMeter& operator=(const SetUpMeter&) = delete;
  ~SetUpMeter();

  void count(SetUp step);

 private:
  bool isOn_ = RunSummary::isOn();
  double start_ = 0;
};

/// Applies are read from Belos' timers, so that they are counted alike for every solver.
class SolveMeter {
 public:
  /// `label` is the problem's. With `delegates`, the next meter is for this same solve, and is
  /// idle.
  explicit SolveMeter(std::string label, bool delegates = false);
  SolveMeter(const SolveMeter&) = delete;
  SolveMeter& operator=(const SolveMeter&) = delete;
  ~SolveMeter();

  /// A solve that throws has not converged.
  void finish(bool hasConverged, int iterations);

 private:
  friend class SetUpMeter;
  using Applies = std::array<Tally, 2>;

  Applies readTimers() const;
  void record(double seconds) const;

  std::string label_;
  bool delegates_;
  bool isOn_ = RunSummary::isOn();
  SolveMeter* outer_ = nullptr;
  double start_ = 0;
  Applies before_;
  Applies ofInnerSolves_;
  bool hasConverged_ = false;
  int iterations_ = 0;
};

}  // namespace BelosWeighted::Details
