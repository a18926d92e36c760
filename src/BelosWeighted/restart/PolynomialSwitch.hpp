#pragma once

#include "BelosWeighted/krylov/PolynomialRoots.hpp"
#include "BelosWeighted/restart/ColumnState.hpp"
#include "BelosWeighted/restart/CycleLength.hpp"
#include "BelosWeighted/restart/DegreeChoice.hpp"

namespace BelosWeighted::Details {

/// Puts a residual polynomial into the operator between cycles, and takes it out again. B and its
/// polynomials have the same eigenvectors, so the recycle space stays, with new images.
template <class Scalar, class MV, class OP>
class PolynomialSwitch {
 public:
  PolynomialSwitch(ColumnState<Scalar, MV, OP>& state, const Pace& pace)
      : state_(state),
        polynomial_(state.work.space),
        choice_(state.settings, mayTry(), state.context.cost.step, stepCost(), pace) {
    if (state.work.shape.isFlexible) choice_.abandon();
  }

  bool isOn() const { return polynomial_.degree() > 0; }

  /// Returns whether the operator has changed.
  bool choose(bool isPressed) {
    if (isPressed && !choice_.isUsersChoice()) choice_.abandon();
    if (isOn() && !hasRoomForStep(polynomial_.degree())) choice_.abandon();
    int degree = std::min(choice_.next(state_.op.appliesPerStep()), highestDegree());
    if (degree < 2 || !hasRoomForStep(degree)) degree = 0;
    if (degree == degree_) return false;
    change(degree);
    return true;
  }

  /// After a step: whether the cycle must end for the polynomial's sake.
  bool endsCycle(bool isPressed) const {
    if (!isOn()) return false;
    return !hasRoomForStep(polynomial_.degree()) || choice_.isLosing(polynomial_.degree()) ||
           (isPressed && !choice_.isUsersChoice());
  }

  /// A cycle went wrong. Returns whether the polynomial may be to blame; it will then go.
  bool takeBlame() {
    if (isOn()) choice_.abandon();
    return isOn();
  }

  /// Leaves the recycle space and its Ritz pairs as those of B itself.
  void finish() {
    if (!isOn()) return;
    Workspace<MV>& work = state_.work;
    finishDeflation(work);
    state_.op.setPolynomial(nullptr);
    work.recycled.recomputeImages(state_.op, work.scratch);
    work.recycled.projectOperator(work.factor);
  }

 private:
  /// Only with deflation, where the user has left the method to the solver, and no test of theirs
  /// counts steps.
  bool mayTry() const {
    const Settings& settings = state_.settings;
    // A system that one long cycle solves is better served by that.
    const bool isLarge = state_.work.space.map()->getGlobalNumElements() > CycleLength::stockLength;
    return isLarge && settings.guard && state_.work.shape.recycled > 0 &&
           settings.weighting == Weighting::Auto && !state_.context.transform &&
           !state_.work.shape.isReduced && state_.context.tests.isEmpty() &&
           !state_.context.cost.isExpensive();
  }

  /// Orthogonalization and restarts, in reads of one vector. The dense work does not shrink with n.
  double stepCost() const {
    const auto& map = *state_.work.space.map();
    const double rows = std::max(1.0, 1.0 * map.getGlobalNumElements() / map.getComm()->getSize());
    return 35 + 5e4 / rows;
  }

  int highestDegree() const {
    return std::min<Tpetra::global_size_t>(state_.work.space.map()->getGlobalNumElements(), 1000);
  }

  bool hasRoomForStep(int applies) const {
    return state_.settings.maximumIterations - state_.cycle.getNumIters() >= applies;
  }

  void change(int degree) {
    Workspace<MV>& work = state_.work;
    finishDeflation(work);
    if (!state_.residual.trueNorms()) state_.residual.recompute();
    state_.residual.forgetPlacement();
    work.recycled.setHasImages(false);
    work.corrections.setSize(0);
    state_.op.setPolynomial(nullptr);
    const bool wasOn = isOn();
    polynomial_.setRoots({});
    degree_ = degree > 0 && adoptRoots(degree) ? degree : 0;
    if (degree_ != degree) choice_.abandon();
    if (isOn()) state_.op.setPolynomial(&polynomial_);
    if (isOn()) state_.context.note("Cycles ran on a residual polynomial.");
    if (!isOn() && wasOn) state_.context.note("The polynomial was dropped, as it no longer paid.");
  }

  bool adoptRoots(int degree) {
    state_.work.useFullPrecision();
    auto roots = findRoots(state_.work, state_.op, degree);
    if (roots.empty() || !hasRoomForStep(roots.size())) return false;
    if (!choice_.isUsersChoice() && !areOnOneSide(roots)) {
      state_.context.note("The operator proved indefinite, which rules out a polynomial.");
      return false;
    }
    return polynomial_.setRoots(std::move(roots));
  }

  ColumnState<Scalar, MV, OP>& state_;
  Polynomial<MV> polynomial_;
  DegreeChoice choice_;
  int degree_ = 0;  ///< As chosen, without the copies of outlying roots.
};

}  // namespace BelosWeighted::Details
