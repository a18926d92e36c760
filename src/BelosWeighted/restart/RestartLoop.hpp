#pragma once

#include "BelosWeighted/krylov/Restart.hpp"
#include "BelosWeighted/krylov/StatusProblem.hpp"
#include "BelosWeighted/weighting/InnerProduct.hpp"
#include "BelosWeighted/restart/Iterate.hpp"
#include "BelosWeighted/status/Monitor.hpp"
#include "BelosWeighted/solver/Outcome.hpp"

namespace BelosWeighted::Details {

/// What the right-hand sides of one solve share.
template <class Scalar, class MV, class OP>
struct SolveContext {
  const Settings& settings;
  StatusProblem<Scalar, MV, OP>& problem;
  Workspace<MV>& work;
  SystemOperator<MV, OP>& op;
  Orthogonalizer<MV>& orthogonalizer;
  const OP* transform;
  const UserWeights<MV>& userWeights;
  const UserTests<Scalar, MV, OP>& tests;
  Output<Scalar, MV, OP>& output;
  Teuchos::Time& orthoTimer;
};

/// Solves for the problem's current right-hand side.
template <class Scalar, class MV, class OP>
class RestartLoop {
 public:
  RestartLoop(const SolveContext<Scalar, MV, OP>& context, int column)
      : context_(context),
        settings_(context.settings),
        work_(context.work),
        op_(context.op),
        column_(column),
        iterate_(work_, op_, context.problem),
        monitor_(settings_, context.tests, context.output, work_.space.ranks(), column),
        cycle_(context.problem, work_, op_, context.orthogonalizer, monitor_, context.orthoTimer),
        innerProduct_(settings_, work_, op_, context.transform, context.userWeights) {}

  /// Adds this column to the outcome. Whatever happens, x ends finite and no worse than the guess.
  void solve(Outcome& outcome) {
    StopReason reason = StopReason::NotSolved;
    try {
      reason = runCycles();
      work_.space.ranks().rethrowIfAnyFailed();
    } catch (...) {
      iterate_.returnToBest();
      throw;
    }
    if (reason != StopReason::Converged && prefersBest()) iterate_.returnToBest();

    const double achieved = criterion_.scaledPlain(iterate_.norms().plain);
    context_.output.column(cycle_, column_, reason, achieved);
    outcome.addColumn(reason, achieved, cycle_.getNumIters(), std::max(cycles_ - 1, 0));
    if (settings_.recordsHistory) outcome.report.history.push_back(monitor_.history());
    if (reason == StopReason::NonFinite) work_.wipe();
  }

 private:
  static constexpr int cyclesPerMeasurement = 8;

  StopReason runCycles() {
    start();
    if (!iterate_.hadFiniteGuess() || !criterion_.hasFiniteScales()) return StopReason::NonFinite;
    Progress progress(iterate_.norms().preconditioned, epsilonOf<Scalar>);
    for (Advice advice = Advice::Continue;; advice = judge(progress)) {
      if (!iterate_.isMeasured() && (advice != Advice::Continue || reasonToStop(advice))) measure();
      if (const auto reason = reasonToStop(advice)) return *reason;
      prepare(advice);
      innerProduct_.choose(cycles_++, iterate_.norms().preconditioned);

      cycle_.initialize();
      if (!cycle_.hasStarted()) {
        iterate_.returnToBest();
        return StopReason::NonFinite;
      }
      cycle_.iterate();
      if (!monitor_.expectsConvergence()) cycle_.searchCorrections();

      work_.leastSquares.dropUnreliableColumns();
      const bool trusts = trustsRecurrence();
      hadFiniteUpdate_ = Restart(work_, op_, cycle_.searchSpace())
                             .run(settings_.recycleTarget, iterate_.x(), trusts);
      trusts ? iterate_.assumeResidual() : measure();
    }
  }

  /// Recomputes the residual, and its coefficients for the next cycle.
  void measure() {
    iterate_.measure();
    op_.toBasis(work_.residual, work_.basis.first());
  }

  /// As in GCRO-DR, a deflated restart may take the residual from the cycle, which saves an apply.
  /// It does so only in the plain course of a solve, and not for long; no solve ends on it.
  bool trustsRecurrence() const {
    const bool isPlain = work_.shape.recycled > 0 && !work_.shape.isReduced &&
                         !op_.problem().isLeftPrec() && !context_.transform &&
                         context_.tests.convergence.is_null();
    const bool isDue =
        cycles_ % cyclesPerMeasurement == 0 || (cycles_ == 1 && settings_.isOperatorUnchanged);
    return isPlain && !isDue && !hasBeenMisled_ && monitor_.getStatus() != Belos::Passed &&
           cycle_.weightedNorm() < 0.999 * cycle_.initialWeightedNorm();
  }

  void start() {
    work_.corrections.setSize(0);
    iterate_.measureGuess();
    criterion_ =
        Criterion(settings_, op_.problem().isLeftPrec(), iterate_.rhsNorm(), initialNorms());
    cycle_.rest(iterate_.norms().preconditioned);
    monitor_.start(cycle_, criterion_);
  }

  /// As in Belos, the initial residual is that of the problem's last setProblem(), so that a
  /// second solve() continues the first.
  ResidualNorms initialNorms() {
    if (iterate_.startsFromZero()) return iterate_.norms();
    const auto norm = [&](const Teuchos::RCP<const MV>& residuals) {
      return work_.space.norm(readColumn(*residuals, column_), work_.scratch.column());
    };
    const double plain = norm(op_.problem().getInitResVec());
    const double preconditioned =
        op_.problem().isLeftPrec() ? norm(op_.problem().getInitPrecResVec()) : plain;
    // The residual of a guess that is exact to rounding is no scale; a zero guess's is used.
    const double rhs = iterate_.rhsNorm();
    const bool isNoise = plain > 0 && plain <= 16 * epsilonOf<Scalar> * rhs;
    return isNoise ? ResidualNorms{rhs, rhs * (preconditioned / plain)}
                   : ResidualNorms{plain, preconditioned};
  }

  std::optional<StopReason> reasonToStop(Advice advice) {
    cycle_.rest(iterate_.norms().preconditioned);
    if (!iterate_.isFinite()) return StopReason::NonFinite;
    if (cycles_ > 0) context_.problem.renumber();  // Tests must judge the true residual afresh.
    const auto verdict = monitor_.verdict(cycle_, iterate_.norms());
    if (verdict == StopReason::Converged) return verdict;
    if (cycle_.metNonFinite() || !hadFiniteUpdate_) return StopReason::NonFinite;
    if (verdict) return verdict;
    if (advice == Advice::StopForLossOfAccuracy) return StopReason::LossOfAccuracy;
    const bool isInvisible = iterate_.norms().preconditioned == 0;  // L is singular.
    if (advice == Advice::StopForStagnation || isInvisible) return StopReason::Stagnation;
    if (cycles_ > settings_.maximumRestarts) return StopReason::MaximumRestarts;
    return std::nullopt;
  }

  /// Follows the advice, and makes sure of the recycled images and of the residual's coefficients.
  void prepare(Advice advice) {
    if (advice != Advice::Continue) {
      work_.corrections.setSize(0);
      advice == Advice::Discard ? work_.recycled.clear() : work_.recycled.setHasImages(false);
      work_.useFullPrecision();
    }
    if (advice != Advice::Continue && iterate_.isWorseThanBest()) {
      iterate_.returnToBest();
      iterate_.measure();
    }
    if (!work_.recycled.hasImages()) work_.recycled.recomputeImages(op_, work_.scratch);
    if (cycles_ == 0 || advice != Advice::Continue)
      op_.toBasis(work_.residual, work_.basis.first());
  }

  /// Compares the recomputed residual with the cycle's prediction, in the cycle's own norm.
  Advice judge(Progress& progress) {
    if (!iterate_.isFinite()) return Advice::Continue;
    const auto* weights = work_.weights.data();
    const double norm = iterate_.norms().preconditioned;
    const CycleOutcome outcome{
        cycle_.initialWeightedNorm(), cycle_.weightedNorm(),
        weights ? work_.space.norm(work_.basis.first().column(), work_.scratch.column(), weights)
                : norm,
        norm, weights != nullptr};
    context_.output.cycle(cycles_, op_.transform() != nullptr, cycle_.searchSpace().recycled,
                          outcome);
    const Advice advice = progress.judge(outcome);
    innerProduct_.record(progress);
    hasBeenMisled_ = hasBeenMisled_ || progress.wasUnfaithful();
    return advice;
  }

  /// Without the guard the method is the published one, whose answer is its last iterate.
  bool prefersBest() const {
    return settings_.guard ? iterate_.isWorseThanBest() : iterate_.isWorseThanGuess();
  }

  const SolveContext<Scalar, MV, OP>& context_;
  const Settings& settings_;
  Workspace<MV>& work_;
  SystemOperator<MV, OP>& op_;
  int column_;
  Iterate<MV, OP> iterate_;
  Monitor<Scalar, MV, OP> monitor_;
  Cycle<Scalar, MV, OP> cycle_;
  InnerProduct<MV, OP> innerProduct_;
  Criterion criterion_;
  int cycles_ = 0;
  bool hadFiniteUpdate_ = true;
  bool hasBeenMisled_ = false;
};

}  // namespace BelosWeighted::Details
