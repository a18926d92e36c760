#pragma once

#include "BelosWeighted/gmres/Gmres.hpp"
#include "BelosWeighted/policy/LaggedPreconditioner.hpp"
#include "BelosWeighted/sequence/InitialGuess.hpp"
#include "BelosWeighted/sequence/RecycleTransfer.hpp"
#include "BelosWeighted/sequence/Retry.hpp"

namespace BelosWeighted::Details {

/// One right-hand side of a sequence: what it takes from earlier ones, its tries of GMRES, and what
/// it leaves to the next.
template <class MV>
class ColumnSolve {
 public:
  ColumnSolve(OperatorApplier<MV>& applier, const SequenceOptions& options,
              const Situation& situation, const UserObjects<MV>& user, InitialGuess<MV>& guesses,
              SequenceStatistics& statistics, LaggedParts& lagged, Logger& log)
      : applier_(applier),
        options_(options),
        situation_(situation),
        user_(user),
        guesses_(guesses),
        statistics_(statistics),
        lagged_(lagged),
        log_(log) {}

  ColumnSolve(const ColumnSolve&) = delete;
  ColumnSolve& operator=(const ColumnSolve&) = delete;

  /// For an exception that passes: leaves x finite and no worse than the guess.
  void abandon() {
    if (system_) system_->returnToBest();
  }

  /// Makes this column the problem's current system, and forms its guess.
  void start(int column, Workspace<MV>& work, bool hasCompany) {
    work_ = &work;
    hasCompany_ = hasCompany;

    startTry(column, Help::All);
  }

  Gmres<MV>& gmres() { return *gmres_; }

  /// With the recycle space of `donor`, if that is given and promises to pay. It may be this
  /// column's own. A retry has the whole of the limit, and nothing of earlier solves that could
  /// cost steps.
  Result solve(Deflation<MV>* donor) {
    Result first = runTry(donor);
    const Retry retry =
        hasSpoiltDifference(first)
            ? Retry::WithNewPreconditioner
            : chooseRetry(first, isStale(), mayHelpHaveStalled(first), isHelpToBlame());
    if (retry == Retry::None) {
      update(first);
      return first;
    }
    prepare(retry, first);
    startTry(system_->column(),
             retry == Retry::WithNewPreconditioner ? Help::OfNearRepeat : Help::None);
    const Result second = runTry(nullptr);
    update(second);
    return joined(first, retry, second, options_.maximumIterations);
  }

 private:
  using Internals = ProblemInternals<typename MV::scalar_type, MV, OperatorOf<MV>>;

  bool isStale() const { return lagged_.isStale(); }
  /// The parts of a preconditioner show only once it is applied.
  bool mayBeStale() const { return lagged_.isEmpty() ? statistics_.laggedSteps > 0 : isStale(); }
  PreconditionerLag& lag() const { return lagged_.isEmpty() ? statistics_.advice : *lagged_.lag(); }
  bool isHelpToBlame() const { return guessPolicy_->isToBlame() || recyclePolicy_->isToBlame(); }

  /// Once the column before has failed, the operator explains a stall, and the verdict is settled.
  bool mayHelpHaveStalled(const Result& result) const {
    const bool isAboveRounding =
        options_.tolerance > 0 && result.lastResidual > roundingLevel * situation_.epsilon;
    if (!hasStalled(result) || !system_->isWarmStarted() || !isAboveRounding) return false;
    const bool followsFailure = system_->column() > 0 && statistics_.hasFailed;
    return !followsFailure || !isOn("no retry after a failed column");
  }

  bool isTooSlow(const Progress& progress) const {
    return (isStale() && lag().isBehind(progress)) ||
           (isHelpToBlame() && recyclePolicy_->risksLimit(progress));
  }

  /// An old preconditioner has used up the steps of a difference, which is then less accurate.
  bool hasSpoiltDifference(const Result& result) const {
    const bool isOutOfSteps = result.iterations >= options_.maximumIterations ||
                              std::isinf(guess_.goal.norm(result.iterations));
    return isStale() && guessPolicy_->isNearRepeat() && result.iterations > 0 && isOutOfSteps &&
           result.reason != StopReason::StatusTest;
  }

  template <class Action>
  void setUp(const Action& action) {
    if (!options_.lagsPreconditioner && lagged_.isEmpty()) return;
    system_->space().ranks().callApplication(action);
    system_->space().ranks().rethrowIfAnyFailed();
  }

  void startTry(int column, Help help) {
    const bool isFirst = help == Help::All;
    GmresOptions options = options_;
    options.isNumBlocksCeiling = options.isNumBlocksCeiling && isFirst;
    options.mostPreconditioned = preconditionedToKeep(situation_, statistics_.lastSteps,
                                                      hasCompany_ || guesses_.hasSolutions());
    // A subclass must not be told that another system begins.
    !isFirst&& applier_.isSubclassed() ? Internals::renumber(applier_.problem())
                                       : Internals::select(applier_.problem(), column);
    gmres_.reset();
    system_.emplace(applier_, *work_, options, column, log_.has(Event::OperatorLoosened));
    const ConvergenceTest<MV>& test = gmres_.emplace(*system_, options, *work_, user_, log_).test();
    guessPolicy_.emplace(options_, situation_, statistics_);
    recyclePolicy_.emplace(options_, situation_, statistics_);
    guess_ = {};
    if (test.hasFiniteStart() && !test.meets(system_->norms())) {
      guess_ = guesses_.form(*system_, test, *guessPolicy_, help, log_);
      // A plain repeat needs a preconditioner as new as that of the solve that it repeats.
      if (guessPolicy_->abstains()) {
        setUp([&] { lagged_.forbidStale(); });
      } else if (mayBeStale()) {
        guess_.goal.lowerForLag(test.target(), statistics_.laggedSteps);
      }
    }
    gmres_->start(guess_.goal, [this](const Progress& progress) { return isTooSlow(progress); });
  }

  Result runTry(Deflation<MV>* donor) {
    const bool hasBegun = gmres_->isInCycle() || gmres_->iteration().hasStarted();
    if (gmres_->isInCycle()) gmres_->finishCycle(/*defersDeflation=*/donor != nullptr);
    if (!gmres_->isOver() && donor) adoptRecycleSpace(*donor);
    if (!gmres_->isOver() && !donor && !hasBegun) work_->deflation().forgetRecycleSpace();
    Result result = gmres_->solve();
    system_->space().ranks().rethrowIfAnyFailed();
    return result;
  }

  void adoptRecycleSpace(Deflation<MV>& donor) {
    if (!donor.hasRecycleSpace()) return;
    const Region region("recycle space");
    const double target = gmres_->test().target(), digits = system_->digitsTo(target);
    const auto tries = [&](bool needsRefresh) {
      return recyclePolicy_->tries(digits, guessPolicy_->canGain(), needsRefresh);
    };
    if (!tries(false) || !system_->keepGuess()) return donor.forgetRecycleSpace();
    RecycleSpace<MV>& recycled = work_->deflation().takeOver(donor);
    const int vectors = recycled.size();
    // GCRO-DR recycles only a full space.
    if (vectors == 0 || (vectors < situation_.recycled && recyclePolicy_->isUnchecked()))
      return recycled.clear();
    const bool isPromised = options_.isOperatorUnchanged && recycled.hasImages();
    if (isPromised) gmres_->checkNextCycle();
    const Event event = isPromised ? Event::RecycleSpaceKept
                                   : fitRecycleSpace(recycled, *system_, work_->arnoldi(),
                                                     *recyclePolicy_, target, tries(true));
    if (event != Event::RecycleSpaceKept && event != Event::RecycleSpaceRefreshed) recycled.clear();
    const bool wasRefreshed = event != Event::RecycleSpaceKept && event != Event::RecycleSpaceStale;
    recyclePolicy_->recordUse(wasRefreshed ? vectors + 2 : 1, recycled.size() > 0);
    if (recycled.size() > 0) system_->markWarmStart();
    log_.record(event);
  }

  /// Takes the cause away, and leaves x where the next try is to start.
  void prepare(Retry retry, const Result& result) {
    const Region region("retry");
    work_->wipe();
    if (retry == Retry::WithoutHelp) {
      log_.record(Event::RetryWithoutHelp);
      guessPolicy_->recordLoss(result.iterations);
      recyclePolicy_->recordLoss(result.iterations);
      if (hasStalled(result)) guesses_.clear();
      guesses_.expire();
      return system_->returnToGuess();
    }
    if (retry == Retry::WithLongCycles) log_.record(Event::RetryWithLongCycles);
    if (retry == Retry::WithNewPreconditioner) {
      if (result.iterations > 0)
        lag().recordSolve(result.progress, std::max(result.progress.gained(), 0.0), false);
      setUp([&] { lagged_.rebuild(); });
      // Near repeats are known by the user's guess.
      if (guess_.match) return system_->returnToGuess();
    }
    system_->returnToBest();
    system_->recompute();
    restoreEmptyRows(*system_);
  }

  /// Enters the last try in the sequence, and ends the column.
  void update(const Result& result) {
    const Region region("update sequence");
    const int steps = result.iterations;
    const bool isSound = result.hasConverged() && !result.hasOperatorChanged;
    if (isSound)
      guesses_.remember(guess_, *system_, gmres_->test().target(), *guessPolicy_, steps, isStale());
    gmres_->leaveRecycleSpace();
    if (result.reason != StopReason::NonFinite) updateStatistics(result);
    if (isSound && steps > 0 && guess_.keepsUpdate && guessPolicy_->keepsUpdate()) {
      guesses_.update(*system_, mostStoredSolutions(options_, situation_,
                                                    work_->deflation().holdsRecycleSpace()));
    }
    statistics_.mostDigits = std::max(statistics_.mostDigits, guessPolicy_->digits());
    if (steps > 0)
      statistics_.wantsRecycleSpace =
          recyclePolicy_->tries(guessPolicy_->digits(), guessPolicy_->canGain(), false);
    applier_.problem().setCurrLS();
    log_.column(system_->column(), result);
    gmres_.reset();
    system_.reset();
  }

  void updateStatistics(const Result& result) {
    const int steps = result.iterations;
    const double digits =
        guessPolicy_->isNearRepeat() && steps > 0 ? result.progress.gained() : result.digitsGained;
    if (steps == 0 && !guessPolicy_->hasCost()) return;
    recyclePolicy_->update(result.progress, digits);
    guessPolicy_->update(steps, digits, result.hasConverged(), system_->isWarmStarted());
    if (steps == 0) return;
    lag().recordSolve(result.progress, digits, result.hasConverged());
    statistics_.laggedSteps = lagged_.isEmpty() ? 0 : steps;
  }

  OperatorApplier<MV>& applier_;
  const SequenceOptions& options_;
  const Situation& situation_;
  const UserObjects<MV>& user_;
  InitialGuess<MV>& guesses_;
  SequenceStatistics& statistics_;
  LaggedParts& lagged_;
  Logger& log_;
  Workspace<MV>* work_ = nullptr;
  bool hasCompany_ = false;

  // Of the present try.
  std::optional<LinearSystem<MV>> system_;
  std::optional<Gmres<MV>> gmres_;
  std::optional<GuessPolicy> guessPolicy_;
  std::optional<RecyclePolicy> recyclePolicy_;
  typename InitialGuess<MV>::Guess guess_;
};

}  // namespace BelosWeighted::Details
