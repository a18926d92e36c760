#pragma once

#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/weighting/StagnationGuard.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// Whether any cycle is to be weighted. Corrections break the same patterns of restarted GMRES as
/// weights do, and leave Auto nothing to gain; but naming a transform asks for weights.
inline bool usesWeights(const Settings& settings) {
  if (settings.weighting != Weighting::Auto) return settings.weighting != Weighting::None;
  return settings.numCorrections == 0 ||
         (settings.transform != TransformKind::None && settings.transform != TransformKind::Auto);
}

/// Chooses the inner product W = Q S^2 Q* of each cycle: the basis Q, then the weights S^2.
/// docs/settings.md gives the reasons for the rules of Auto.
template <class MV, class OP>
class InnerProduct {
 public:
  using Real = typename MV::mag_type;

  InnerProduct(const Settings& settings, VectorSpace<MV>& space, const OP* transform,
               const UserWeights<MV>& userWeights)
      : settings_(settings),
        space_(space),
        transform_(transform),
        userWeights_(userWeights),
        guard_(isAuto() ? autoPatience : guardPatience) {}

  /// Decides whether this cycle, counted from 0, is weighted.
  ///
  /// Nothing beats plain GMRES in a first cycle, and one that is pressed by the iteration limit
  /// must do as stock does. With nothing kept across restarts, weights can also go on pushing the
  /// residual to where they are small, at little gain in the 2-norm; a plain cycle now and then
  /// clears it there. Only the user can overrule all this.
  void plan(int cycle, bool isPressed) {
    const bool userInsists = !settings_.guard || settings_.weighting == Weighting::User;
    const bool isClearing = cycle % cyclesPerClearing == 0 && !keepsVectors() &&
                            (!transform_ || settings_.transform == TransformKind::Auto);
    isHeldBack_ = (cycle == 0 || isPressed || isClearing) && !userInsists;
    isWeighted_ = usesWeights(settings_) && guard_.allowsWeights() && !isHeldBack_;
  }

  /// Q*, or null for the plain basis. `transformed` holds Q* r, if that is at hand.
  const OP* chooseBasis(const Vector<MV>& residual, const Vector<MV>* transformed, double norm,
                        const Vector<MV>& scratch) {
    if (!transform_ || isHeldBack_) return nullptr;
    if (settings_.transform != TransformKind::Auto) return transform_;
    return isWeighted_ && transformPays(residual, transformed, norm, scratch) ? transform_
                                                                              : nullptr;
  }

  /// From the residual's coefficients in the chosen basis.
  void setWeights(Weights<MV>& weights, int cycle, const Vector<MV>& residual,
                  const Vector<MV>& scratch) const {
    if (!isWeighted_) {
      weights.setNone();
    } else if (settings_.weighting == Weighting::Random) {
      weights.setRandom(settings_, cycle);
    } else if (settings_.weighting == Weighting::User) {
      weights.setFromUser(userWeights_, residual, scratch, settings_.floor);
    } else if (isAuto() && keepsVectors()) {
      weights.setPowerOf(residual.column(), settings_.power / 2, std::max(settings_.floor, 0.01));
    } else if (isAuto()) {
      weights.setPowerOf(residual.column(), 2 * settings_.power, std::max(settings_.floor, 1e-4));
    } else {
      weights.setPowerOf(residual.column(), settings_.power, settings_.floor);
    }
  }

  void recordCycle(bool setNewBest, bool wasIdle) {
    if ((settings_.guard || isAuto()) && !isHeldBack_) guard_.recordCycle(setNewBest, wasIdle);
  }

 private:
  static constexpr int guardPatience = 10;  ///< Long enough to leave the published counts alone.
  static constexpr int cyclesPerClearing = 4;
  static constexpr int autoPatience = 4;
  static constexpr double transformAdvantage = 4;
  static constexpr int longestWait = 8;

  bool keepsVectors() const { return settings_.numRecycled > 0 || settings_.numCorrections > 0; }
  bool isAuto() const { return settings_.weighting == Weighting::Auto; }

  /// (||r||_4 / ||r||_2)^4: 1 / n if all entries are alike, and 1 if only one is nonzero.
  double concentration(const Vector<MV>& r, double norm) const {
    Real sum =
        sumOfFourthPowers(space_.executionSpace(), space_.rows(), r.column().full, Real(1 / norm));
    space_.ranks().sum(&sum, 1);
    return sum;
  }

  /// Weights pay in the basis where the residual is concentrated, but the transform must also
  /// earn its cost. Looking costs a transform, so while the answer is no, it is asked less often.
  bool transformPays(const Vector<MV>& residual, const Vector<MV>* transformed, double norm,
                     const Vector<MV>& scratch) {
    if (!transformed) {
      if (cyclesToWait_-- > 0) return false;
      space_.ranks().callHost([&] {
        lend(residual, scratch, [&](const MV& in, MV& out) { transform_->apply(in, out); });
      });
      transformed = &scratch;
    }
    const double there = concentration(*transformed, norm);
    const bool pays = there > transformAdvantage * concentration(residual, norm);
    refusals_ = pays ? 0 : refusals_ + 1;
    cyclesToWait_ = std::min(refusals_ / 2, longestWait);
    return pays;
  }

  const Settings& settings_;
  VectorSpace<MV>& space_;
  const OP* transform_;
  const UserWeights<MV>& userWeights_;
  StagnationGuard guard_;
  bool isWeighted_ = false;
  bool isHeldBack_ = false;
  int refusals_ = 0;
  int cyclesToWait_ = 0;
};

}  // namespace BelosWeighted::Details
