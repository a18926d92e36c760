#pragma once

#include "BelosWeighted/policy/WeightPolicy.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// Forms the inner product W = Q S^2 Q* of each cycle: the basis Q, then the weights S^2.
template <class MV>
class InnerProduct {
 public:
  using Real = typename MV::mag_type;

  /// `transform` is Q*, or null.
  InnerProduct(const GmresOptions& options, VectorSpace<MV>& space, const OperatorOf<MV>* transform,
               const UserWeights<MV>& userWeights)
      : options_(options), space_(space), transform_(transform), userWeights_(userWeights) {}

  /// Q*, or null for the plain basis. `transformed` holds Q* r, if that is at hand.
  const OperatorOf<MV>* chooseBasis(const WeightPlan& plan, const Vector<MV>& r, double norm,
                                    const Vector<MV>* transformed, const Vector<MV>& scratch) {
    if (!transform_ || plan.isPlain) return nullptr;
    if (options_.transform != TransformKind::Auto) return transform_;
    if (!plan.isWeighted || !(transformed || policy_.looks())) return nullptr;
    const auto apply = [&](const MV& in, MV& out) { transform_->apply(in, out); };
    if (!transformed) space_.ranks().callApplication([&] { lend(r, scratch, apply); });
    const double there = concentration(transformed ? *transformed : scratch, norm);
    return policy_.pays(there, concentration(r, norm)) ? transform_ : nullptr;
  }

  /// From the residual's coefficients in the chosen basis.
  void setWeights(Weights<MV>& weights, const WeightPlan& plan, int cycle, const Vector<MV>& r,
                  const Vector<MV>& scratch) const {
    if (!plan.isWeighted) return weights.setNone();
    if (options_.weighting == Weighting::Random) return weights.setRandom(options_, cycle);
    if (options_.weighting == Weighting::User)
      return weights.setFromUser(userWeights_, r, scratch, options_.floor);
    weights.setPowerOf(r.column(), plan.power, plan.floor);
  }

 private:
  /// (||r||_4 / ||r||_2)^4: 1 / n if all entries are alike, and 1 if only one is nonzero.
  double concentration(const Vector<MV>& r, double norm) const {
    Real sum =
        sumOfFourthPowers(space_.executionSpace(), space_.rows(), r.column().full, Real(1 / norm));
    space_.ranks().sum(&sum, 1);
    return sum;
  }

  const GmresOptions& options_;
  VectorSpace<MV>& space_;
  const OperatorOf<MV>* transform_;
  const UserWeights<MV>& userWeights_;
  TransformPolicy policy_;
};

}  // namespace BelosWeighted::Details
