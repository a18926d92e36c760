#pragma once

#include "BelosWeighted/gmres/RitzExtraction.hpp"
#include "BelosWeighted/linalg/MapRecord.hpp"
#include "BelosWeighted/sequence/ColumnGroups.hpp"
#include "BelosWeighted/sequence/Outcome.hpp"

namespace BelosWeighted::Details {

/// The solves on one Map, and all that outlives them: what was learnt, and the storage for the
/// next.
template <class MV>
class Sequence {
 public:
  using Map = typename MV::map_type;

  explicit Sequence(const MV& like) : map_(*like.getMap()), space_(like) {}

  bool matchesHere(const Map& map) const { return map_.matchesHere(map); }
  /// To the present solve's object for its Map. No earlier one may be touched.
  void moveTo(const Teuchos::RCP<const Map>& map) { space_.moveTo(map); }

  /// For all columns. `seed` is the user's recycle space, or null.
  Outcome solve(ProblemOf<MV>& problem, const SequenceOptions& options, const UserObjects<MV>& user,
                const MV* seed, Logger& log) try {
    const Situation situation = situationOf(problem, space_, options, user);
    prepare(options, situation, seed);
    OperatorApplier<MV> applier(space_, problem, options.widestApply);
    LaggedParts lagged = laggedPartsOf(problem, options);
    const LaggedParts::Scope scope(&lagged);
    statistics_.advice.cost = SetUpCost::of(SetUpCost::Kind::Unknown, options.setUpCost);
    statistics_.advice.maximumAge = options.maximumPreconditionerAge;

    Outcome outcome = Outcome::ofNoColumns();
    for (int first = 0; first < situation.columns; first = outcome.iterations.size()) {
      // An application may solve for many columns with one matrix.
      lagged.renewIfDue();
      // A preconditioner that may be rebuilt must not serve another column in mid-cycle.
      const int wanted = lagged.isStale() ? 1 : groupSize(options, situation, statistics_);
      const int size = groups_.makeRoomFor(
          std::min({wanted, situation.columns - first, options.widestApply.value_or(wanted)}));
      lagged.allowStale(size == 1);
      std::deque<ColumnSolve<MV>> columns;
      for (int j = 0; j < size; ++j)
        columns.emplace_back(applier, options, situation, user, guesses_, statistics_, lagged, log);
      const int steps = options.isBlockSizeSet ? options.maximumIterations : stepsTogether;
      for (const Result& result : groups_.solve(columns, first, steps, applier, log)) {
        outcome.add(result, options.recordsHistory);
        if (result.reason == StopReason::NonFinite) wipe();
      }
    }
    if (options.boundsIdleStorage) releaseIdleStorage(options, situation);
    space_.ranks().rethrowIfAnyFailed();

    SolveReport& report = outcome.report;
    report.operatorApplies = applier.counts().matrix;
    report.preconditionerApplies = applier.counts().preconditioner;
    const bool advises =
        options.reusesPreconditioner && (problem.isRightPrec() || problem.isLeftPrec());
    if (!lagged.isEmpty()) {
      report.setUp = lagged.takeSetUp();
    } else if (advises && report.iterations > 0) {
      report.advisesRebuild = statistics_.advice.advisesBuild();
    }
    return outcome;
  } catch (...) {
    space_.ranks().forgetFailure();
    wipe();
    throw;
  }

  void forgetRecycleSpace() { deflation().forgetRecycleSpace(); }

  void forget() {
    forgetRecycleSpace();
    guesses_.clear();
    statistics_ = {};
  }

  /// Frees all but what keeps a lagged preconditioner from costing accuracy. It does not
  /// communicate.
  void keepOnlyRepeats() {
    groups_.freeAll();
    guesses_.freeSolutions();
    statistics_.laggedSteps = std::exchange(statistics_, {}).laggedSteps;
  }

  /// What another has learnt, apart from its recycle space. Collective.
  void copy(const Sequence& other) {
    statistics_ = other.statistics_;
    guesses_.copy(other.guesses_);
  }

  /// A copy of U, or null. This and ritzPairs() are collective.
  Teuchos::RCP<MV> recycleSpace() {
    const RecycleSpace<MV>& recycled = deflation().recycleSpace();
    if (recycled.size() == 0) return Teuchos::null;
    const auto copy = Teuchos::rcp(new MV(space_.map(), recycled.size()));
    for (int j = 0; j < recycled.size(); ++j)
      space_.copy(recycled.at(Part::Direction, j).column(), writeColumn(*copy, j));
    return copy;
  }

  RitzPairs<MV> ritzPairs(RecycleTarget target) {
    return extractRitzPairs(deflation().recycleSpace(), space_,
                            groups_.workspace().vectors().scratch.column(), target);
  }

 private:
  Deflation<MV>& deflation() { return groups_.workspace().deflation(); }

  /// With a left preconditioner or a subclass, we cannot tell what an apply belongs to. Without a
  /// tolerance, x is only as good as M.
  static LaggedParts laggedPartsOf(const ProblemOf<MV>& problem, const SequenceOptions& options) {
    const bool watches = problem.isRightPrec() && !problem.isLeftPrec() && !isSubclassed(problem) &&
                         !options.isIndependent && options.tolerance > 0;
    if (!watches) return {options, 0, nullptr};
    const auto* right = dynamic_cast<const LaggedPreconditioner*>(problem.getRightPrec().get());
    return {options, problem.getLHS()->getMap()->getComm()->getSize(),
            const_cast<LaggedPreconditioner*>(right)};
  }

  void prepare(const SequenceOptions& options, const Situation& situation, const MV* seed) {
    space_.ranks().passExceptions(options.passesExceptions);
    if (options.startsAfresh) forget();
    const CycleShape shape = CycleShape::of(situation);
    groups_.workspace().resize(shape);
    if (seed) forgetRecycleSpace();
    if (seed) deflation().recycleSpace().assign(*seed, shape.recycleCapacity(), shape.isFlexible);
    guesses_.expire();
    guesses_.limitTo(mostStoredSolutions(options, situation, false),
                     recentSolvesToKeep(options, situation.columns));
    statistics_.wantsRecycleSpace = true;
    statistics_.mostDigits = 0;
  }

  /// Drops all that an exception or a NaN may have tainted. The solutions come from solves that
  /// converged, and stay.
  void wipe() {
    groups_.release();
    groups_.workspace().wipe();
    guesses_.releaseImages();
  }

  /// Keeps what was learnt. Any room that is left goes to the images of the earlier solutions,
  /// which save applies, and then to the vectors of a short cycle, which save allocations.
  void releaseIdleStorage(const SequenceOptions& options, const Situation& situation) {
    groups_.release();
    Workspace<MV>& work = groups_.workspace();
    const auto excess = [&] {
      return std::max(work.vectorsHeld() + guesses_.vectorsHeld() - mostIdleVectors, 0);
    };
    if (excess() > 0) work.release(statistics_.wantsRecycleSpace);
    guesses_.limitTo(mostStoredSolutions(options, situation, deflation().holdsRecycleSpace()),
                     recentSolvesToKeep(options, situation.columns));
    if (excess() > work.arnoldi().spareVectors()) guesses_.releaseImages();
    work.arnoldi().release(excess());
  }

  MapRecord<Map> map_;
  VectorSpace<MV> space_;
  ColumnGroups<MV> groups_{space_};
  InitialGuess<MV> guesses_{space_};
  SequenceStatistics statistics_;
};

}  // namespace BelosWeighted::Details
