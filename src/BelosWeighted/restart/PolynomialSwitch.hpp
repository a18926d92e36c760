#pragma once

#include "BelosWeighted/krylov/PolynomialRoots.hpp"
#include "BelosWeighted/restart/ColumnState.hpp"

namespace BelosWeighted::Details {

/// Puts a residual polynomial into the operator between cycles, and takes it out again. B and its
/// polynomials have the same eigenvectors, so the recycle space stays, with new images.
template <class Scalar, class MV, class OP>
class PolynomialSwitch {
 public:
  explicit PolynomialSwitch(ColumnState<Scalar, MV, OP>& state)
      : state_(state), choice_(state.pilot.degree), polynomial_(state.work.space) {}

  bool isOn() const { return polynomial_.degree() > 0; }

  /// 0 for none.
  void setDegree(int degree) {
    if (degree == degree_) return;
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
    if (isOn()) state_.context.note(Event::Polynomial);
    if (!isOn() && wasOn) state_.context.note(Event::PolynomialDropped);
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
  bool adoptRoots(int degree) {
    state_.work.useFullPrecision();
    auto roots = findRoots(state_.work, state_.op, degree);
    if (roots.empty() || !choice_.hasRoomForStep(roots.size())) return false;
    if (!choice_.isUsersChoice() && !areOnOneSide(roots) &&
        Details::isOn("no polynomial if indefinite")) {
      state_.context.note(Event::PolynomialRuledOut);
      return false;
    }
    return polynomial_.setRoots(std::move(roots));
  }

  ColumnState<Scalar, MV, OP>& state_;
  DegreeChoice& choice_;
  Polynomial<MV> polynomial_;
  int degree_ = 0;  ///< As chosen, without the copies of outlying roots.
};

}  // namespace BelosWeighted::Details
