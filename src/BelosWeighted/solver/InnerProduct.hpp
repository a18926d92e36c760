#pragma once

#include "BelosWeighted/krylov/Workspace.hpp"
#include "BelosWeighted/solver/Progress.hpp"
#include "BelosWeighted/solver/Settings.hpp"
#include "BelosWeighted/weighting/StagnationGuard.hpp"

namespace BelosWeighted::Details {

/// Makes `transform`, or the plain basis if it is null, that of the operator and the kept vectors.
template <class MV, class OP>
void switchBasis(Workspace<MV>& work, SystemOperator<MV, OP>& op, const OP* transform) {
  if (transform == op.transform()) return;
  if (transform) op.setTransform(transform);
  work.recycled.changeBasis(op, transform != nullptr, work.scratch);
  work.corrections.changeBasis(op, transform != nullptr, work.scratch);
  op.setTransform(transform);
}

/// Chooses the inner product W = Q S^2 Q* of each cycle: the basis Q, then the weights S^2.
template <class MV, class OP>
class InnerProduct {
 public:
  using Real = typename MV::mag_type;

  InnerProduct(const Settings& settings, Workspace<MV>& work, SystemOperator<MV, OP>& op,
               const OP* transform, const UserWeights<MV>& userWeights)
      : settings_(settings),
        work_(work),
        op_(op),
        transform_(transform),
        userWeights_(userWeights),
        guard_(isAuto() ? 1 : 10) {}

  /// Expects the residual in the workspace, and its coefficients in the present basis in
  /// basis.first(). Leaves there its coefficients in the new basis.
  void choose(int cycle, double residualNorm) {
    const bool isWeighted = guard_.allowsWeights() && work_.shape.isWeighted;
    const OP* basis =
        settings_.transform == TransformKind::Auto ? betterBasis(residualNorm) : transform_;
    if (basis != op_.transform()) {
      switchBasis(work_, op_, basis);
      op_.toBasis(work_.residual, work_.basis.first());
    }
    isWeighted ? setWeights(cycle) : work_.weights.setNone();
  }

  void record(const Progress& progress) {
    if (!settings_.guard && !isAuto()) return;
    guard_.recordCycle(progress.setNewBest(), progress.wasIdle() || progress.wasUnfaithful());
  }

 private:
  bool isAuto() const { return settings_.weighting == Weighting::Auto; }
  bool isAugmented() const { return work_.shape.recycled + work_.shape.corrections > 0; }

  void setWeights(int cycle) {
    const Vector<MV>& residual = work_.basis.first();
    if (settings_.weighting == Weighting::Random) return work_.weights.setRandom(settings_, cycle);
    if (settings_.weighting == Weighting::User) {
      return work_.weights.setFromUser(userWeights_, residual, work_.scratch, settings_.floor);
    }
    if (isAuto() && isAugmented()) {
      return work_.weights.setPowerOf(residual.column(), settings_.power * 0.5,
                                      std::max(settings_.floor, 0.01));
    }
    work_.weights.setPowerOf(residual.column(), settings_.power, settings_.floor);
  }

  /// Weights pay in the basis where the residual is concentrated, which the 4-norm measures.
  const OP* betterBasis(double residualNorm) {
    if (!transform_) return nullptr;
    const bool isTransformed = op_.transform() != nullptr;
    if (!isTransformed) {
      op_.setTransform(transform_);
      op_.toBasis(work_.residual, work_.scratch);
      op_.setTransform(nullptr);
    }
    const Vector<MV>& coefficients = isTransformed ? work_.basis.first() : work_.scratch;
    VectorSpace<MV>& space = work_.space;
    Real sums[2];
    for (const int i : {0, 1}) {
      const Vector<MV>& r = i == 0 ? work_.residual : coefficients;
      sums[i] = sumOfFourthPowers(space.executionSpace(), space.rows(), r.column().full,
                                  Real(1 / residualNorm));
    }
    space.ranks().sum(sums, 2);
    return sums[1] > 1 * sums[0] ? transform_ : nullptr;
  }

  const Settings& settings_;
  Workspace<MV>& work_;
  SystemOperator<MV, OP>& op_;
  const OP* transform_;
  const UserWeights<MV>& userWeights_;
  StagnationGuard guard_;
};

}  // namespace BelosWeighted::Details
