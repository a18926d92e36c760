#pragma once

#include "BelosWeighted/parameters/SolveSettings.hpp"
#include "BelosWeighted/policy/BackOff.hpp"
#include "BelosWeighted/policy/Stall.hpp"

namespace BelosWeighted::Details {

/// Whether any cycle is to be weighted.
bool usesWeights(const SolveSettings& settings);

/// The weights are max((|r_i| / max |r|)^power, floor).
struct WeightShape {
  double power;
  double floor;
};

/// Decides which cycles are weighted, how strongly, and in which basis.
class WeightChoice {
 public:
  explicit WeightChoice(const SolveSettings& settings) : settings_(settings) {}

  /// For this cycle, counted from 0.
  void plan(int cycle, bool isPlainBest);
  bool isWeighted() const { return isWeighted_; }
  /// Whether the cycle is to be plain GMRES, without a transform too.
  bool isHeldBack() const { return isHeldBack_; }
  WeightShape shape() const;

  /// Once a cycle: whether to spend a transform on seeing if it would pay.
  bool looksAtTransform();
  /// From (||r||_4 / ||r||_2)^4 in each basis.
  bool transformPays(double concentrationThere, double concentrationHere);

  void recordCycle(const Stall& stall);

 private:
  bool keepsVectors() const { return settings_.numRecycled > 0 || settings_.numCorrections > 0; }
  bool isAuto() const { return settings_.weighting == Weighting::Auto; }

  const SolveSettings& settings_;
  BackOff weights_{1, 1 << 20};
  BackOff looks_{1, 8};
  int failures_ = 0;  ///< Weighted cycles in a row without a new best 2-norm.
  bool isWeighted_ = false;
  bool isHeldBack_ = false;
};

}  // namespace BelosWeighted::Details
