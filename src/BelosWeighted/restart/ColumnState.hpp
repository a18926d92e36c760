#pragma once

#include "BelosWeighted/krylov/StatusProblem.hpp"
#include "BelosWeighted/ortho/DelayedGramSchmidt.hpp"
#include "BelosWeighted/ortho/OrthoManagers.hpp"
#include "BelosWeighted/policy/Pilot.hpp"
#include "BelosWeighted/restart/Residual.hpp"
#include "BelosWeighted/restart/Upkeep.hpp"
#include "BelosWeighted/sequence/Sequence.hpp"
#include "BelosWeighted/status/Monitor.hpp"

namespace BelosWeighted::Details {

/// What the right-hand sides of one solve share.
template <class Scalar, class MV, class OP>
struct SolveContext {
  const Settings& settings;
  Situation situation;
  Belos::LinearProblem<Scalar, MV, OP>& problem;
  Sequence<MV>& sequence;
  const OP* transform;
  const UserWeights<MV>& userWeights;
  const UserTests<Scalar, MV, OP>& tests;
  Log& log;
  Teuchos::Time& orthoTimer;
  std::optional<int> stocksWidth;

  Stages<MV, OP> stages{sequence.space, problem, stocksWidth};
  Upkeep upkeep{settings, problem, sequence.record};
  Notes notes = {};
  Events events = {};
  bool wasShortOfMemory = false;

  void note(Event event) {
    if (events.insert(event).second) note(describe(event));
  }
  void note(const char* sentence) {
    if (sentence && notes.add(sentence)) log.note(sentence);
  }
};

template <class Scalar, class MV, class OP>
std::unique_ptr<Orthogonalizer<MV>> makeOrthogonalizer(const Settings& settings) {
  const MagnitudeOf<Scalar> constant = settings.orthogonalizationConstant;
  switch (settings.orthogonalization) {
    case Orthogonalization::Icgs:
      return std::make_unique<ICGSOrthoManager<Scalar, MV, OP>>();
    case Orthogonalization::Imgs:
      return std::make_unique<IMGSOrthoManager<Scalar, MV, OP>>();
    case Orthogonalization::Dgks:
      return std::make_unique<DGKSOrthoManager<Scalar, MV, OP>>(constant > 0 ? constant : 0.5);
    case Orthogonalization::Dcgs2:
      break;
  }
  return std::make_unique<DelayedGramSchmidt<MV>>();
}

/// The parts that work on one right-hand side. Making it selects that column in the problem.
template <class Scalar, class MV, class OP>
struct ColumnState {
  ColumnState(SolveContext<Scalar, MV, OP>& context, Workspace<MV>& work, int column, bool isRetry)
      : context(context),
        settings(context.settings),
        work(work),
        column(column),
        isRetry(isRetry),
        pilot(context.situation, context.sequence.record, isRetry, context.upkeep.onProbation()),
        statusProblem(context.problem, column, work.shape.isFlexible,
                      isRetry && context.stages.isSubclassed()),
        op(work.space, context.stages, work.scratch),
        rhsNorm(work.space.norm(readColumn(*op.problem().getCurrRHSVec()), work.scratch.column())),
        iterate(work, op, rhsNorm == 0, settings.isUnderStockName()),
        residual(work, op, iterate, op.problem().getCurrRHSVec()),
        monitor(settings, context.tests, context.log, work.space.ranks(), column,
                op.problem().isLeftPrec() ? std::function([this] { return preview(); }) : nullptr),
        cycle(
            statusProblem.get(), work, op, makeOrthogonalizer<Scalar, MV, OP>(settings),
            [this] { return endsAfterStep(); }, context.orthoTimer) {}

  ColumnState(const ColumnState&) = delete;
  ColumnState& operator=(const ColumnState&) = delete;

  /// The ||L r|| to reach.
  double target() const {
    return std::min(monitor.criterion().target(residual.norms()), pilot.goal.norm());
  }

  /// To the target, or to the rounding error of b if that comes first.
  double digitsLeft() const {
    const ResidualNorms norms = residual.norms();
    const double ratio =
        std::min(norms.preconditioned / target(), norms.plain / (epsilonOf<Scalar> * rhsNorm));
    return ratio > 1 ? std::log10(std::min(ratio, 1e100)) : 0;
  }

  SolveContext<Scalar, MV, OP>& context;
  const Settings& settings;
  Workspace<MV>& work;
  int column;
  bool isRetry;  ///< The column has begun again, and inherits nothing.
  Pilot pilot;
  StatusProblem<Scalar, MV, OP> statusProblem;
  SystemOperator<MV, OP> op;
  double rhsNorm;
  Iterate<MV, OP> iterate;
  Residual<MV, OP> residual;
  Monitor<Scalar, MV, OP> monitor;
  Cycle<Scalar, MV, OP> cycle;

 private:
  bool endsAfterStep() {
    const bool isEnough = pilot.endsCycle(cycle.weightedNorm() / cycle.initialWeightedNorm());
    return monitor.endsCycle(cycle, pilot.goal.norm()) || isEnough;
  }

  /// ||b - A x|| for the x that the cycle would return now.
  double preview() {
    cycle.getCurrentUpdate();
    const Vector<MV>& change =
        work.shape.isFlexible || !op.problem().isRightPrec() ? work.update : work.scratch;
    if (&change == &work.scratch) op.run(Stage::Right, work.update, work.scratch);
    work.space.add(1, iterate.x(), 1, change.column(), work.update.column());
    residual.form(work.update, work.residual, work.scratch);
    return work.space.norm(work.residual.column(), work.scratch.column());
  }
};

}  // namespace BelosWeighted::Details
