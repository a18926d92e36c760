#pragma once

#include "BelosWeighted/parameters/Options.hpp"
#include "BelosWeighted/policy/BackOff.hpp"
#include "BelosWeighted/policy/StagnationDetector.hpp"

namespace BelosWeighted::Details {

inline bool hasFixedTransform(const GmresOptions& options) {
  return options.transform != TransformKind::None && options.transform != TransformKind::Auto;
}

/// Whether any cycle is to be weighted. Augmentation breaks the same patterns of restarted GMRES as
/// weights do, and leaves Auto nothing to gain; but naming a transform asks for weights.
inline bool usesWeights(const GmresOptions& options) {
  if (options.weighting != Weighting::Auto) return options.weighting != Weighting::None;
  return options.numAugmentation == 0 || hasFixedTransform(options);
}

/// The inner product of one cycle. Its weights are max((|r_i| / max |r|)^power, floor).
struct WeightPlan {
  bool isWeighted = false;
  bool isPlain = false;  ///< The cycle is to be plain GMRES, without a transform too.
  double power = 1;
  double floor = 0;
};

/// Decides which cycles are weighted, and how strongly.
class WeightPolicy {
 public:
  explicit WeightPolicy(const GmresOptions& options) : options_(options) {}

  /// For this cycle, counted from 0.
  WeightPlan plan(int cycle, bool isPlainBest) {
    const bool userInsists = !options_.guard || options_.weighting == Weighting::User;
    isPlain_ = !userInsists && (isPlainBest || isDueForPlainCycle(cycle));
    const bool isWeighted =
        usesWeights(options_) && !isPlain_ && (rest_.allowsTry() || !isOn("weights rest"));
    const Shape by = !isAuto() ? Shape{1, 0} : keepsVectors() ? mild : strong;
    return {isWeighted, isPlain_, by.power * options_.power, std::max(by.floor, options_.floor)};
  }

  void recordCycle(Gain gain, bool hasSetNewBest) {
    if (isPlain_ || !(options_.guard || isAuto())) return;
    if (!rest_.allowsTry()) return rest_.pass();
    const bool didNothing = gain == Gain::None || gain == Gain::Unfaithful;
    const bool hasWon = hasSetNewBest && !didNothing;
    if (!hasWon && !didNothing && ++failures_ < (isAuto() ? autoPatience : guardPatience)) return;
    hasWon ? rest_.win() : rest_.lose();
    failures_ = 0;
  }

 private:
  /// A weighted cycle may raise the 2-norm and still pay off later, so this many are tolerated. The
  /// guard's leave the published counts alone.
  static constexpr int guardPatience = 10;
  static constexpr int autoPatience = 4;
  static constexpr int cyclesPerClearing = 4;
  /// Factors on the power, and least floors, for Auto. The inner product should not change much
  /// under a recycle space; without one, stronger weights gain more.
  struct Shape {
    double power;
    double floor;
  };
  static constexpr Shape mild{0.5, 0.01};
  static constexpr Shape strong{2, 1e-4};

  /// Nothing beats plain GMRES in a first cycle. With nothing kept across restarts, weights can go
  /// on pushing the residual to where they are small; a plain cycle now and then clears it there.
  bool isDueForPlainCycle(int cycle) const {
    if (!usesWeights(options_)) return true;
    if (cycle == 0) return isOn("plain first cycle");
    return cycle % cyclesPerClearing == 0 && !keepsVectors() && !hasFixedTransform(options_) &&
           isOn("plain fourth cycle");
  }

  bool keepsVectors() const { return options_.numRecycled > 0 || options_.numAugmentation > 0; }
  bool isAuto() const { return options_.weighting == Weighting::Auto; }

  const GmresOptions& options_;
  BackOff rest_{1, 1 << 20};
  int failures_ = 0;  ///< Weighted cycles in a row without a new best 2-norm.
  bool isPlain_ = false;
};

/// Decides, under "Transform" = "Auto", in which basis a cycle is weighted.
class TransformPolicy {
 public:
  /// Once a cycle: whether to spend a transform on seeing if it would pay.
  bool looks() {
    if (rest_.allowsTry() || !isOn("looks at the transform rest")) return true;
    rest_.pass();
    return false;
  }

  /// From (||r||_4 / ||r||_2)^4 in each basis.
  bool pays(double concentrationThere, double concentrationHere) {
    const bool isBetter = concentrationThere > advantage * concentrationHere;
    isBetter ? rest_.win() : rest_.lose();
    return isBetter;
  }

 private:
  /// Weights pay where the residual is concentrated, but the transform must also earn its cost.
  static constexpr double advantage = 4;

  BackOff rest_{1, 8};
};

}  // namespace BelosWeighted::Details
