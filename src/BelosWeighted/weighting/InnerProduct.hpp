#pragma once

#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/policy/WeightChoice.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// Forms the inner product W = Q S^2 Q* of each cycle: the basis Q, then the weights S^2.
template <class MV, class OP>
class InnerProduct {
 public:
  using Real = typename MV::mag_type;

  InnerProduct(const Settings& settings, WeightChoice& choice, VectorSpace<MV>& space,
               const OP* transform, const UserWeights<MV>& userWeights)
      : settings_(settings),
        choice_(choice),
        space_(space),
        transform_(transform),
        userWeights_(userWeights) {}

  /// Q*, or null for the plain basis. `transformed` holds Q* r, if that is at hand.
  const OP* chooseBasis(const Vector<MV>& residual, const Vector<MV>* transformed, double norm,
                        const Vector<MV>& scratch) {
    if (!transform_ || choice_.isHeldBack()) return nullptr;
    if (settings_.transform != TransformKind::Auto) return transform_;
    if (!choice_.isWeighted() || !(transformed || choice_.looksAtTransform())) return nullptr;
    if (!transformed) {
      space_.ranks().callHost([&] {
        lend(residual, scratch, [&](const MV& in, MV& out) { transform_->apply(in, out); });
      });
    }
    const double there = concentration(transformed ? *transformed : scratch, norm);
    return choice_.transformPays(there, concentration(residual, norm)) ? transform_ : nullptr;
  }

  /// From the residual's coefficients in the chosen basis.
  void setWeights(Weights<MV>& weights, int cycle, const Vector<MV>& residual,
                  const Vector<MV>& scratch) const {
    if (!choice_.isWeighted()) {
      weights.setNone();
    } else if (settings_.weighting == Weighting::Random) {
      weights.setRandom(settings_, cycle);
    } else if (settings_.weighting == Weighting::User) {
      weights.setFromUser(userWeights_, residual, scratch, settings_.floor);
    } else {
      weights.setPowerOf(residual.column(), choice_.shape().power, choice_.shape().floor);
    }
  }

 private:
  /// (||r||_4 / ||r||_2)^4: 1 / n if all entries are alike, and 1 if only one is nonzero.
  double concentration(const Vector<MV>& r, double norm) const {
    Real sum =
        sumOfFourthPowers(space_.executionSpace(), space_.rows(), r.column().full, Real(1 / norm));
    space_.ranks().sum(&sum, 1);
    return sum;
  }

  const Settings& settings_;
  WeightChoice& choice_;
  VectorSpace<MV>& space_;
  const OP* transform_;
  const UserWeights<MV>& userWeights_;
};

}  // namespace BelosWeighted::Details
