#pragma once

#include "BelosWeighted/policy/SequenceStatistics.hpp"
#include "BelosWeighted/policy/Situation.hpp"

namespace BelosWeighted::Details {

/// Decides whether one right-hand side takes the recycle space of an earlier one, and enters what
/// that cost and saved in the statistics.
class RecyclePolicy {
 public:
  RecyclePolicy(const SequenceOptions& options, const Situation& situation,
                SequenceStatistics& statistics)
      : options_(options), situation_(situation), statistics_(statistics) {}

  /// Whether recycling is our own idea, and so must show that it pays.
  bool isJudged() const { return !options_.insistsOnRecycling() && !options_.alwaysRecycles; }

  /// GCRO-DR recycles any full space, unchecked, and near its limit may finish only for that.
  bool isUnchecked() const {
    return options_.alwaysRecycles && !options_.isSeeded &&
           (statistics_.hasFailed || options_.isNumRecycledSet) && isOn("recycle as GCRODR does");
  }

  /// For a solve with `digits` to gain, of which GuessPolicy says whether it `canGain`.
  bool tries(double digits, bool canGain, bool needsRefresh) const {
    if (options_.neverRecycles && !options_.isSeeded) return false;
    if (options_.insistsOnRecycling() || isUnchecked()) return true;
    const double needed = (needsRefresh ? 2 : 1) * stepsPerVector * situation_.recycled;
    if (!(statistics_.baseline.stepsFor(digits) >= needed) && isOn("recycling needs long solves"))
      return false;
    return !isJudged() ||
           (canGain && (statistics_.recycling.allowsTry() || !isOn("recycling rests")) &&
            isOn("recycling"));
  }

  /// Whether images that are off by this share may serve a solve that is to reduce its residual so.
  bool acceptsImages(double error, double reduction) const {
    return error <= std::min(0.1 * reduction, std::sqrt(situation_.epsilon));
  }

  /// Whether the vectors of another operator may still belong to the smallest eigenvalues. `spread`
  /// is that of their harmonic Ritz values, and `change` the relative one of their images.
  bool isWorthRefreshing(double spread, double change) const {
    return !isJudged() || ((spread >= leastSpread || !isOn("refresh needs a spread")) &&
                           (change <= largestChange || !isOn("refresh needs a like operator")));
  }

  /// `invariance` is the cosine of the angle by which the new operator turns them from their span.
  static bool suitsOperator(double invariance) {
    return invariance >= leastInvariance || !isOn("refresh needs invariance");
  }

  void recordUse(int applies, bool isInUse) {
    cost_ = applies * situation_.cost.ofWholeStep();
    isInUse_ = isInUse;
  }

  bool isToBlame() const { return isInUse_ && isJudged(); }

  /// Whether a solve with help is behind those without, and will miss its limit.
  bool risksLimit(const Progress& progress) const {
    return isJudged() && statistics_.baseline.lag(progress) > 0 && progress.digitsLeft() > 0 &&
           progress.wouldMissLimit(1) && isOn("early retry without help");
  }

  /// The solve begins again, so all its steps are lost.
  void recordLoss(int steps) {
    if (isInUse_) statistics_.recycling.update(0, cost_ + steps * situation_.cost.ofWholeStep(), 0);
  }

  void update(const Progress& progress, double digitsGained) {
    const double step = situation_.cost.ofWholeStep(), spent = progress.iterations() * step;
    const double without = statistics_.baseline.stepsToGain(digitsGained) * step;
    statistics_.recycling.update(spent, cost_, isInUse_ ? without - spent : 0);
    statistics_.baseline.record(progress, digitsGained, isInUse_);
  }

 private:
  /// Each recycled vector makes every step dearer, which this many steps repay. A refresh costs an
  /// apply for each, and doubles that.
  static constexpr double stepsPerVector = 2.5;
  /// Deflation raises the rate by about the root of the spread. Under strong convection there is
  /// little, and the vectors of another operator can double the steps.
  static constexpr double leastSpread = 3;
  static constexpr double largestChange = 2;
  static constexpr double leastInvariance = 0.7;  ///< 45 degrees.

  const SequenceOptions& options_;
  const Situation& situation_;
  SequenceStatistics& statistics_;
  double cost_ = 0;
  bool isInUse_ = false;
};

}  // namespace BelosWeighted::Details
