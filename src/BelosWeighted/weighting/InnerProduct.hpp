#pragma once

#include "BelosWeighted/krylov/Workspace.hpp"
#include "BelosWeighted/restart/Progress.hpp"
#include "BelosWeighted/parameters/Settings.hpp"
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

  InnerProduct(const Settings& settings, Workspace<MV>& work, SystemOperator<MV, OP>& op,
               const OP* transform, const UserWeights<MV>& userWeights)
      : settings_(settings),
        work_(work),
        op_(op),
        transform_(transform),
        userWeights_(userWeights),
        guard_(isAuto() ? autoPatience : guardPatience) {}

  /// Expects the residual in the workspace, and its coefficients in the present basis in
  /// basis.first(). Leaves there its coefficients in the new basis.
  void choose(int cycle, double residualNorm) {
    residualNorm_ = residualNorm;
    const bool isWeighted = work_.shape.isWeighted && guard_.allowsWeights();
    const OP* basis = transform_;
    if (basis && settings_.transform == TransformKind::Auto) {
      basis = isWeighted && transformPays() ? transform_ : nullptr;
    }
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
  static constexpr int guardPatience = 10;  ///< Long enough to leave the published counts alone.
  static constexpr int autoPatience = 4;
  static constexpr double transformAdvantage = 4;
  static constexpr int longestWait = 8;

  bool isAuto() const { return settings_.weighting == Weighting::Auto; }

  void setWeights(int cycle) {
    const Vector<MV>& residual = work_.basis.first();
    Weights<MV>& weights = work_.weights;
    if (settings_.weighting == Weighting::Random) {
      weights.setRandom(settings_, cycle);
    } else if (settings_.weighting == Weighting::User) {
      weights.setFromUser(userWeights_, residual, work_.scratch, settings_.floor);
    } else if (isAuto() && work_.shape.recycled + work_.shape.corrections > 0) {
      weights.setPowerOf(residual.column(), settings_.power / 2, std::max(settings_.floor, 0.01));
    } else if (isAuto()) {
      weights.setPowerOf(residual.column(), 2 * settings_.power, std::max(settings_.floor, 1e-4));
    } else {
      weights.setPowerOf(residual.column(), settings_.power, settings_.floor);
    }
  }

  /// (||r||_4 / ||r||_2)^4: 1 / n if all entries are alike, and 1 if only one is nonzero.
  double concentration(const Vector<MV>& r) const {
    VectorSpace<MV>& space = work_.space;
    Real sum = sumOfFourthPowers(space.executionSpace(), space.rows(), r.column().full,
                                 Real(1 / residualNorm_));
    space.ranks().sum(&sum, 1);
    return sum;
  }

  /// Weights pay in the basis where the residual is concentrated, but the transform must also
  /// earn its cost. Looking costs a transform, so while the answer is no, it is asked less often.
  bool transformPays() {
    const bool isTransformed = op_.transform() != nullptr;
    if (!isTransformed) {
      if (cyclesToWait_-- > 0) return false;
      op_.setTransform(transform_);
      op_.toBasis(work_.residual, work_.scratch);
      op_.setTransform(nullptr);
    }
    const double transformed = concentration(isTransformed ? work_.basis.first() : work_.scratch);
    const bool pays = transformed > transformAdvantage * concentration(work_.residual);
    refusals_ = pays ? 0 : refusals_ + 1;
    cyclesToWait_ = std::min(refusals_ / 2, longestWait);
    return pays;
  }

  const Settings& settings_;
  Workspace<MV>& work_;
  SystemOperator<MV, OP>& op_;
  const OP* transform_;
  const UserWeights<MV>& userWeights_;
  StagnationGuard guard_;
  double residualNorm_ = 0;
  int refusals_ = 0;
  int cyclesToWait_ = 0;
};

}  // namespace BelosWeighted::Details
