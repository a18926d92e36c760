#pragma once

#include "BelosWeighted/restart/Review.hpp"
#include "BelosWeighted/restart/SecondTry.hpp"
#include "BelosWeighted/weighting/InnerProduct.hpp"

namespace BelosWeighted::Details {

/// The steps of the algorithm for one right-hand side. RestartLoop.hpp puts them in order, and the
/// Pilot takes their decisions.
template <class Scalar, class MV, class OP>
class ColumnSolve : private ColumnState<Scalar, MV, OP> {
  using State = ColumnState<Scalar, MV, OP>;
  using State::context, State::iterate, State::monitor, State::op, State::pilot, State::residual,
      State::settings;

 public:
  using State::column, State::cycle, State::work;

  ColumnSolve(SolveContext<Scalar, MV, OP>& context, Workspace<MV>& work, int column, bool isRetry)
      : State(context, work, column, isRetry),
        referee_(*this),
        headStart_(*this),
        polynomial_(*this),
        review_(*this, referee_, headStart_, polynomial_),
        innerProduct_(context.settings, pilot.weights, work.space, context.transform,
                      context.userWeights) {}

  bool isOver() const { return reason_.has_value(); }
  bool isInCycle() const { return isInCycle_; }
  const Wager& wager() const { return pilot.wager; }

  /// r = b - A x for the guess, after it has gained what earlier solutions can give.
  void start() {
    residual.start(column, context.events.count(Event::OperatorLoosened) > 0);
    const bool isFinite = referee_.start() && iterate.hadFiniteGuess() && residual.isFinite();
    if (isFinite) referee_.considerExactness();
    if (isFinite && !monitor.criterion().isMet(residual.norms())) headStart_.improveGuess();

    startNorm_ = residual.norms().preconditioned;
    pilot.start(startNorm_);
    cycle.rest(startNorm_);
    monitor.start(cycle);
    conclude(isFinite ? review_.beforeFirstCycle() : StopReason::NonFinite);
  }

  /// The next cycle that begins may take its recycle space from there.
  void offerRecycleSpace(Workspace<MV>& donor) { donor_ = &donor; }

  void takeOverRecycleSpace() {
    if (Workspace<MV>* donor = std::exchange(donor_, nullptr); donor && !op.transform()) {
      headStart_.inheritRecycleSpace(*donor);
    } else if (pilot.cycles() == 0) {
      work.forgetRecycleSpace();
    }
    if (pilot.cycles() == 0) work.corrections.setSize(0);
  }

  void choosePolynomial() {
    polynomial_.setDegree(pilot.chooseDegree(this->digitsLeft(), op.appliesPerStep()));
    pilot.planCycle(op.appliesPerStep());
  }

  void prepareRecycleSpace() {
    finishDeflation(work);
    if (!work.recycled.hasImages()) work.recycled.recomputeImages(op, work.scratch);
    if (work.recycled.size() > 0 && !isFirstCycle()) context.note(Event::Deflation);
  }

  /// W = Q S^2 Q*, from the residual.
  void chooseInnerProduct() {
    const Vector<MV>* transformed = op.transform() ? &residual.placeInBasis() : nullptr;
    const OP* basis = innerProduct_.chooseBasis(work.residual, transformed,
                                                residual.norms().preconditioned, work.scratch);
    switchBasis(work, op, basis);
    innerProduct_.setWeights(work.weights, pilot.cycles() - 1, residual.placeInBasis(),
                             work.scratch);
    if (work.weights.data()) context.note(Event::Weights);
  }

  void beginCycle() {
    monitor.aim(residual.norms(), isFirstCycle(), pilot.endgame.aim());
    const bool mayBeShort = (isFirstCycle() || pilot.endgame.aim()) && !polynomial_.isOn();
    cycle.keepPreconditioned(mayBeShort ? roomForPreconditioned() : 0);
    isInCycle_ = true;
    cycle.initialize();
    residual.forgetPlacement();
  }

  /// x += the cycle's update; the recycle space and the corrections; and the new residual.
  void restart() {
    isInCycle_ = false;
    if (const auto reason = pilot.length.reason()) context.note(*reason);
    if (pilot.length.hasCutCycle()) context.note(Event::ShortCycle);
    if (!cycle.hasStarted()) return residual.recompute();
    if (!monitor.expectsConvergence()) cycle.searchCorrections();
    work.leastSquares.dropUnreliableColumns();
    const bool knowsUpdate = cycle.searchSpace().hasPreconditioned || !op.problem().isRightPrec();
    const ResidualSource source = pilot.residualSource(mayNeedNoRecycleSpace(), knowsUpdate);
    hadFiniteUpdate_ = iterate.advance(formUpdate(source));
    renewResidual(hadFiniteUpdate_ ? source : ResidualSource::Recomputed);
  }

  /// Ends the solve, or puts right what the last cycle showed to be wrong.
  void review() { conclude(review_.afterCycle(cycle.metNonFinite() || !hadFiniteUpdate_)); }

  /// Once it is over.
  Retry prepareRetry() {
    work.space.ranks().rethrowIfAnyFailed();
    return prepareSecondTry<Scalar, MV, OP>(*this, headStart_, *reason_);
  }

  /// The counts alone.
  ColumnResult soFar() const {
    return {*reason_, cycle.getNumIters(), std::max(pilot.cycles() - 1, 0), 0,
            0,        monitor.history()};
  }

  /// Leaves x finite and no worse than the guess. It needs no communication.
  void abandon() { iterate.returnToBest(); }

  ColumnResult finish() {
    ResidualNorms norms = residual.norms();
    // Without the guard the method is the published one, whose answer is its last iterate.
    const ResidualNorms bar = settings.guard ? iterate.bestNorms() : iterate.guessNorms();
    if (reason_ != StopReason::Converged && iterate.isWorse(norms, bar)) {
      iterate.returnToBest();
      norms = iterate.bestNorms();
    }
    if (reason_ != StopReason::NonFinite) polynomial_.finish();
    // Between solves the recycle space is in the plain basis, whatever the next transform is.
    if (op.transform()) work.corrections.setSize(0);
    switchBasis<MV, OP>(work, op, nullptr);
    context.wasShortOfMemory = context.wasShortOfMemory || work.wasShortOfMemory;
    headStart_.bequeath(*reason_, std::log10(startNorm_ / norms.preconditioned));
    ColumnResult result = soFar();
    result.scaledPlain = monitor.criterion().scaledPlain(norms.plain);
    result.scaledPreconditioned = monitor.criterion().scaledPreconditioned(norms.preconditioned);
    return result;
  }

 private:
  void conclude(std::optional<StopReason> reason) {
    reason_ = reason;
    if (reason == StopReason::Converged) headStart_.remember();
  }

  bool isFirstCycle() const { return pilot.cycles() == 1; }

  /// The cycle may be the last, or another's recycle space is on offer.
  bool mayNeedNoRecycleSpace() const {
    return monitor.mayEndSolve() || pilot.cycles() > settings.maximumRestarts ||
           cycle.metNonFinite() || pilot.endgame.endsCycle() || pilot.callsForRetry() || donor_;
  }

  Update<MV> formUpdate(ResidualSource source) {
    Restart<MV> restart(work, cycle.searchSpace());
    if (mayNeedNoRecycleSpace() && !op.transform()) return restart.formUpdateAlone();
    return restart.formAll(/*formsResidual=*/source == ResidualSource::Recurrence);
  }

  void renewResidual(ResidualSource source) {
    if (source == ResidualSource::Recurrence) return residual.assume();
    if (source == ResidualSource::Estimate) return residual.estimate(cycle.weightedNorm());
    residual.recompute([&](double plain) {
      return context.tests.convergence.is_null() ? monitor.sufficientEstimate(plain) : std::nullopt;
    });
  }

  int roomForPreconditioned() {
    const auto& sequence = context.sequence;
    const bool isCrowded = sequence.solutions.size() > 0 || sequence.workspaces.size() > 1;
    const int most = preconditionedToKeep(context.situation, sequence.record, isCrowded);
    if (!work.shape.isFlexible) work.preconditioned.shrink(most);
    return most;
  }

  Referee<Scalar, MV, OP> referee_;
  HeadStart<Scalar, MV, OP> headStart_;
  PolynomialSwitch<Scalar, MV, OP> polynomial_;
  Review<Scalar, MV, OP> review_;
  InnerProduct<MV, OP> innerProduct_;
  Workspace<MV>* donor_ = nullptr;
  std::optional<StopReason> reason_;
  double startNorm_ = 0;
  bool isInCycle_ = false;
  bool hadFiniteUpdate_ = true;
};

}  // namespace BelosWeighted::Details
