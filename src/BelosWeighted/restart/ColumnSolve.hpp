#pragma once

#include "BelosWeighted/restart/CycleLength.hpp"
#include "BelosWeighted/restart/Endgame.hpp"
#include "BelosWeighted/restart/HeadStart.hpp"
#include "BelosWeighted/restart/PolynomialSwitch.hpp"
#include "BelosWeighted/restart/Referee.hpp"
#include "BelosWeighted/restart/Settling.hpp"
#include "BelosWeighted/restart/Trust.hpp"
#include "BelosWeighted/weighting/InnerProduct.hpp"

namespace BelosWeighted::Details {

/// The steps of the algorithm for one right-hand side. RestartLoop.hpp puts them in order.
template <class Scalar, class MV, class OP>
class ColumnSolve : private ColumnState<Scalar, MV, OP> {
  using State = ColumnState<Scalar, MV, OP>;
  using State::context, State::cycles, State::iterate, State::monitor, State::op, State::residual,
      State::settings;

 public:
  using State::column, State::cycle, State::work;

  ColumnSolve(SolveContext<Scalar, MV, OP>& context, Workspace<MV>& work, int column, bool isRetry)
      : State(context, work, column, isRetry, [this] { return endsAfterStep(); }),
        referee_(*this),
        endgame_(*this),
        headStart_(*this, pace_),
        innerProduct_(context.settings, work.space, context.transform, context.userWeights),
        length_(context.settings, context.cost.isUnbounded ? HUGE_VAL : context.cost.step,
                work.space.map()->getGlobalNumElements(), pace_),
        polynomial_(*this, pace_),
        trust_(mayEverTrust()) {}

  bool isOver() const { return reason_.has_value(); }
  bool isInCycle() const { return isInCycle_; }

  /// r = b - A x for the guess, after it has gained what earlier solutions can give.
  void start() {
    residual.start(column);
    const bool isFinite = referee_.start() && iterate.hadFiniteGuess() && residual.isFinite();
    if (isFinite) referee_.considerExactness();
    if (isFinite && !monitor.criterion().isMet(residual.norms())) {
      headStart_.improveGuess();
      if (monitor.criterion().isMet(residual.norms())) headStart_.clearEmptyRows();
    }
    startNorm_ = residual.norms().preconditioned;
    progress_ = Progress(startNorm_, epsilonOf<Scalar>);
    cycle.rest(startNorm_);
    monitor.start(cycle);
    reason_ = isFinite ? referee_.reasonToStop(Advice::Continue, false) : StopReason::NonFinite;
  }

  /// The next cycle that begins may take its recycle space from there.
  void offerRecycleSpace(Workspace<MV>& donor) { donor_ = &donor; }

  void takeOverRecycleSpace() {
    if (Workspace<MV>* donor = std::exchange(donor_, nullptr); donor && !op.transform()) {
      if (headStart_.inheritRecycleSpace(*donor)) trust_.checkNextCycle();
    } else if (cycles == 0) {
      work.forgetRecycleSpace();
    }
    if (cycles == 0) work.corrections.setSize(0);
  }

  void choosePolynomial() {
    pace_.recordRestart(this->digitsLeft());
    if (!polynomial_.choose(length_.isPressed())) return;
    progress_.forgetIdleCycles();
    settling_ = {};
  }

  void prepareRecycleSpace() {
    finishDeflation(work);
    if (!work.recycled.hasImages()) work.recycled.recomputeImages(op, work.scratch);
    if (work.recycled.size() > 0 && cycles > 0) context.note("Restarts were deflated.");
  }

  /// W = Q S^2 Q*, from the residual.
  void chooseInnerProduct() {
    const bool isPlainBest =
        length_.isPressed() || (polynomial_.isOn() && settings.polynomialDegree < 0);
    innerProduct_.plan(cycles, isPlainBest);
    const Vector<MV>* transformed = op.transform() ? &residual.placeInBasis() : nullptr;
    const OP* basis = innerProduct_.chooseBasis(work.residual, transformed,
                                                residual.norms().preconditioned, work.scratch);
    switchBasis(work, op, basis);
    innerProduct_.setWeights(work.weights, cycles, residual.placeInBasis(), work.scratch);
    if (work.weights.data()) context.note("Cycles were weighted.");
  }

  void beginCycle() {
    monitor.aim(residual.norms(), cycles == 0, endgame_.aim());
    length_.startCycle();
    if (length_.hasGrown()) progress_.forgetIdleCycles();
    cycle.keepPreconditioned(cycles == 0 && !polynomial_.isOn() ? preconditionedToKeep() : 0);
    ++cycles;
    isInCycle_ = true;
    cycle.initialize();
    residual.forgetPlacement();
  }

  /// x += the cycle's update; the recycle space and the corrections; and the new residual.
  void restart() {
    isInCycle_ = false;
    context.note(length_.reason());
    if (!cycle.hasStarted()) return residual.recompute();
    if (!monitor.expectsConvergence()) cycle.searchCorrections();
    work.leastSquares.dropUnreliableColumns();

    const bool mayBeLast = monitor.mayEndSolve() || cycles > settings.maximumRestarts ||
                           cycle.metNonFinite() || endgame_.endsCycle();
    const bool putsOffDeflation = (mayBeLast || donor_) && !op.transform();
    const double gain = cycle.weightedNorm() / cycle.initialWeightedNorm();
    const bool assumes = trust_.extendsTo(gain) && !mayBeLast && !donor_ && !polynomial_.isOn();
    const bool isSettled = settling_.skipsRestart() && work.recycled.size() > 0 &&
                           !settings.isNumRecycledSet && !context.cost.isExpensive();
    Restart<MV> restart(work, cycle.searchSpace());
    hadFiniteUpdate_ = iterate.advance(putsOffDeflation ? restart.formUpdateAlone()
                                                        : restart.formAll(assumes, isSettled));
    if (!restart.chosenSizes().empty()) settling_.record(restart.chosenSizes());
    if (assumes && hadFiniteUpdate_) return residual.assume();
    const bool isSmoothed = hadFiniteUpdate_ && endsSmoothing(gain);
    if (isSmoothed && !op.problem().isLeftPrec()) return residual.estimate(cycle.weightedNorm());
    residual.recompute([&](double plain) -> std::optional<double> {
      if (isSmoothed) return cycle.weightedNorm();
      return context.tests.convergence.is_null() ? monitor.sufficientEstimate(plain) : std::nullopt;
    });
  }

  /// Ends the solve, or puts right what the last cycle showed to be wrong.
  void review() {
    Advice advice = residual.isFinite() && cycle.hasStarted() ? judge() : Advice::Continue;
    bool metNonFinite = cycle.metNonFinite() || !hadFiniteUpdate_;
    if ((advice != Advice::Continue || metNonFinite) && polynomial_.takeBlame()) {
      advice = metNonFinite ? Advice::Discard : Advice::Refresh;
      if (std::exchange(metNonFinite, false)) work.wipeAllButResidual();
    }
    const bool isDoubtful = advice != Advice::Continue || !residual.isFinite();
    if (isDoubtful && !residual.trueNorms()) residual.recompute();
    if (monitor.expectsConvergence()) headStart_.clearEmptyRows();
    if (isDoubtful || monitor.expectsConvergence()) referee_.considerExactness();
    if (cycle.hasStarted() && !metNonFinite) {
      advice = endgame_.review(advice, progress_.wasUnfaithful());
    }
    if (endgame_.aim()) polynomial_.takeBlame();
    reason_ = referee_.reasonToStop(advice, metNonFinite);
    if (!reason_ && headStart_.risksLimit()) reason_ = StopReason::MaximumIterations;
    if (reason_) return;
    headStart_.dropLosingRecycleSpace();
    if (advice != Advice::Continue) follow(advice);
  }

  /// Once it is over: whether the column must begin again, since what it inherited may have cost
  /// it the solve. x is then the user's guess.
  bool giveUpHeadStart() {
    work.space.ranks().rethrowIfAnyFailed();
    return headStart_.giveUp(*reason_);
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
    const Criterion& criterion = monitor.criterion();
    return {*reason_,
            cycle.getNumIters(),
            std::max(cycles - 1, 0),
            criterion.scaledPlain(norms.plain),
            criterion.scaledPreconditioned(norms.preconditioned),
            monitor.history()};
  }

  /// How far the user's guess was from the target.
  double digitsFromGuess() const { return headStart_.digitsFromGuess(); }
  bool isRecycleSpaceWanted() const { return headStart_.isRecycleSpaceWanted(); }

 private:
  bool endsAfterStep() {
    pace_.recordStep(cycle.weightedNorm() / cycle.initialWeightedNorm(), op.appliesPerStep());
    const bool isFull = length_.isReached();
    return monitor.endsCycle(cycle) || isFull || endgame_.endsCycle() || headStart_.risksLimit() ||
           polynomial_.endsCycle(length_.isPressed());
  }

  /// A few steps at a tolerance of 0 are a smoother, whose last residual would be a quarter of its
  /// cost and decide nothing. Far above rounding, a cycle that knows its M v has the right norm.
  bool endsSmoothing(double gain) const {
    const bool knowsUpdate = cycle.searchSpace().hasPreconditioned || !op.problem().isRightPrec();
    return settings.isUnderStockName() && settings.tolerance == 0 && cycles == 1 && knowsUpdate &&
           cycle.getNumIters() >= settings.maximumIterations && context.tests.isEmpty() &&
           !work.weights.data() && !work.shape.isReduced && gain > std::cbrt(epsilonOf<Scalar>);
  }

  bool mayEverTrust() const {
    return work.shape.recycled > 0 && !work.shape.isReduced && !op.problem().isLeftPrec() &&
           !op.isSubclassed() && !context.transform && context.tests.convergence.is_null();
  }

  /// Keeping M v saves the apply of M to the update, which matters in a short solve. Together with
  /// the earlier solutions and their images, they stay under 45 vectors.
  int preconditionedToKeep() {
    const auto& sequence = context.sequence;
    const int most = sequence.solutions.size() > 0 || sequence.workspaces.size() > 1 ? 12 : 30;
    const bool isShort = sequence.record.pace.lastSteps() <= std::min(2 * most, work.shape.krylov);
    const bool pays = isShort && context.cost.right >= ApplyCost::expensive && !op.isSubclassed() &&
                      !op.transform() && !work.shape.isReduced;
    if (!work.shape.isFlexible) work.preconditioned.shrink(pays ? most : 0);
    return pays ? most : 0;
  }

  /// Compares the new residual with the cycle's prediction, in the cycle's own norm.
  Advice judge() {
    const auto* weights = work.weights.data();
    const double norm = residual.norms().preconditioned;
    const double actual =
        weights ? work.space.norm(residual.coefficients().column(), work.scratch.column(), weights)
                : norm;
    const CycleOutcome outcome{cycle.initialWeightedNorm(), cycle.weightedNorm(), actual, norm,
                               weights != nullptr};
    context.output.cycle(cycles, op.transform() != nullptr, cycle.searchSpace().recycled, outcome);
    const Advice advice = progress_.judge(outcome);
    innerProduct_.recordCycle(progress_.setNewBest(),
                              progress_.wasIdle() || progress_.wasUnfaithful());
    if (progress_.wasUnfaithful()) trust_.withdraw();
    return advice;
  }

  void follow(Advice advice) {
    advice == Advice::Discard ? work.forgetRecycleSpace() : finishDeflation(work);
    work.recycled.setHasImages(false);
    work.corrections.setSize(0);
    work.useFullPrecision();
    residual.forgetPlacement();
    // In the endgame the norms are rounding error, and hide the progress of the other rows.
    if (!iterate.isWorse(residual.norms(), iterate.bestNorms()) || endgame_.aim()) return;
    iterate.returnToBest();
    residual.recompute();
  }

  Referee<Scalar, MV, OP> referee_;
  Endgame<Scalar, MV, OP> endgame_;
  Pace pace_;
  HeadStart<Scalar, MV, OP> headStart_;
  InnerProduct<MV, OP> innerProduct_;
  CycleLength length_;
  PolynomialSwitch<Scalar, MV, OP> polynomial_;
  Settling settling_;
  Trust trust_;
  Progress progress_{0, 0};
  Workspace<MV>* donor_ = nullptr;
  std::optional<StopReason> reason_;
  double startNorm_ = 0;
  bool isInCycle_ = false;
  bool hadFiniteUpdate_ = true;
};

}  // namespace BelosWeighted::Details
