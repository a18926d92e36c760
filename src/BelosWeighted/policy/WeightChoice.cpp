#include "BelosWeighted/policy/WeightChoice.hpp"

namespace BelosWeighted::Details {
namespace {

/// A weighted cycle may raise the 2-norm and still pay off later, so this many are tolerated. The
/// guard's leave the published counts alone.
constexpr int guardPatience = 10;
constexpr int autoPatience = 4;
/// With nothing kept across restarts, weights can go on pushing the residual to where they are
/// small, at little gain in the 2-norm. A plain cycle now and then clears it there.
constexpr int cyclesPerClearing = 4;
/// Weights pay where the residual is concentrated, but the transform must also earn its cost.
constexpr double transformAdvantage = 4;
/// Factors on the power, and least floors, for Auto. The inner product should not change much under
/// a recycle space; without one, stronger weights gain more.
constexpr WeightShape mild{0.5, 0.01};
constexpr WeightShape strong{2, 1e-4};

}  // namespace

/// Corrections break the same patterns of restarted GMRES as weights do, and leave Auto nothing to
/// gain; but naming a transform asks for weights.
bool usesWeights(const SolveSettings& settings) {
  if (settings.weighting != Weighting::Auto) return settings.weighting != Weighting::None;
  return settings.numCorrections == 0 ||
         (settings.transform != TransformKind::None && settings.transform != TransformKind::Auto);
}

/// Nothing beats plain GMRES in a first cycle. Only the user can overrule this.
void WeightChoice::plan(int cycle, bool isPlainBest) {
  const bool userInsists = !settings_.guard || settings_.weighting == Weighting::User;
  const bool hasFixedTransform = usesWeights(settings_) &&
                                 settings_.transform != TransformKind::None &&
                                 settings_.transform != TransformKind::Auto;
  const bool isClearing = cycle % cyclesPerClearing == 0 && !keepsVectors() && !hasFixedTransform;
  isHeldBack_ =
      !userInsists &&
      (isPlainBest ||
       (cycle == 0 ? !usesWeights(settings_) || isOn("plain first cycle")
                   : isClearing && (!usesWeights(settings_) || isOn("plain fourth cycle"))));
  isWeighted_ =
      usesWeights(settings_) && !isHeldBack_ && (weights_.allowsTry() || !isOn("weights rest"));
}

WeightShape WeightChoice::shape() const {
  const WeightShape by = !isAuto() ? WeightShape{1, 0} : keepsVectors() ? mild : strong;
  return {by.power * settings_.power, std::max(by.floor, settings_.floor)};
}

bool WeightChoice::looksAtTransform() {
  if (looks_.allowsTry() || !isOn("looks at the transform rest")) return true;
  looks_.pass();
  return false;
}

bool WeightChoice::transformPays(double concentrationThere, double concentrationHere) {
  const bool pays = concentrationThere > transformAdvantage * concentrationHere;
  pays ? looks_.win() : looks_.lose();
  return pays;
}

void WeightChoice::recordCycle(const Stall& stall) {
  if (isHeldBack_ || !(settings_.guard || isAuto())) return;
  if (!weights_.allowsTry()) return weights_.pass();
  const bool didNothing = stall.gain() == Gain::None || stall.gain() == Gain::Unfaithful;
  if (stall.setNewBest() && !didNothing) {
    weights_.win();
  } else if (didNothing || ++failures_ >= (isAuto() ? autoPatience : guardPatience)) {
    weights_.lose();
  } else {
    return;
  }
  failures_ = 0;
}

}  // namespace BelosWeighted::Details
