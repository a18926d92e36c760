#pragma once

#include <memory>
#include <optional>

#include "BelosWeighted/krylov/CostEstimate.hpp"
#include "BelosWeighted/restart/ColumnGroups.hpp"
#include "BelosWeighted/sequence/SequenceLease.hpp"
#include "BelosWeighted/solver/Configuration.hpp"
#include "BelosWeighted/solver/Outcome.hpp"
#include "BelosWeighted/solver/ProblemCheck.hpp"
#include "BelosWeighted/stock/IdleStorage.hpp"
#include "BelosWeighted/stock/Output.hpp"
#include "BelosWeighted/stock/StockFallback.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"

namespace BelosWeighted::Details {

/// What a manager keeps between solves, and the setting up of each solve.
template <class Scalar, class MV, class OP>
struct ManagerState {
  using Real = MagnitudeOf<Scalar>;

  explicit ManagerState(Method method, StockSolver stock = StockSolver::None)
      : method(method),
        configuration(method, std::is_same_v<Real, float>, stock),
        fallback(stock) {}

  void solve() {
    const WithoutTraps traps;
    outcome = {};
    checkInput();
    Output<Scalar, MV, OP> output(settings(), tests, toString(method), *problem, residualTest);
    if (output.showsWarnings()) output.warn(configuration.takeWarnings());
    {
      const Teuchos::TimeMonitor timing(output.solveTimer());
      std::optional<SequenceLease<MV>> lease;
      const auto sequence = findSequence(lease);
      try {
        solveIn(*sequence, output);
      } catch (...) {
        sequence->space.ranks().forgetFailure();
        sequence->wipe();
        throw;
      }
    }
    output.finish(*problem->getLHS()->getMap()->getComm());
  }

  void forgetEarlierSolves() {
    fallback.forgetRecycleSpace();
    seed = Teuchos::null;
    if (own_) own_->forget();
    if (!settings().sequenceName.empty()) NamedStore::instance().clear(settings().sequenceName);
  }

  /// The sequence of the last solve, or null if it has no recycle space. Collective.
  std::shared_ptr<Sequence<MV>> sequenceWithRecycleSpace() const {
    const auto sequence = last_.lock();
    if (!sequence) return nullptr;
    const WithoutTraps traps;
    finishDeflation(sequence->workspace());
    return sequence->workspace().recycled.size() > 0 ? sequence : nullptr;
  }

  const Settings& settings() const { return configuration.settings(); }

  Method method;
  Configuration configuration;
  StockFallback<Scalar, MV, OP> fallback;
  StockWidth width;
  Teuchos::RCP<Belos::LinearProblem<Scalar, MV, OP>> problem;
  UserTests<Scalar, MV, OP> tests;
  UserWeights<MV> userWeights;
  Teuchos::RCP<const OP> userTransform;
  Teuchos::RCP<const MV> seed;  ///< Recycled vectors from the user, until the next solve.
  Outcome outcome;
  Teuchos::RCP<ResidualDisplay<Scalar, MV, OP>> residualTest{new ResidualDisplay<Scalar, MV, OP>};

 private:
  void checkInput() const {
    require(!problem.is_null(), "no problem is set: call setProblem() before solve().");
    checkProblem(*problem, /*asksUnknownOperators=*/!settings().isUnderStockName());
    const auto& map = *problem->getLHS()->getMap();
    const auto isOfX = [&](const MV& vectors) {
      return holdsEverywhere(map, map.locallySameAs(*vectors.getMap()));
    };
    if (settings().weighting == Weighting::User && !userWeights.callback) {
      require(!userWeights.fixed.is_null(),
              "\"Weighting\" is \"User\": call setWeights() or setWeightCallback() first.");
      require(isOfX(*userWeights.fixed), "the Map of the weights is not that of x.");
    }
    if (settings().transform == TransformKind::User) {
      require(!userTransform.is_null(), "\"Transform\" is \"User\": call setTransform() first.");
      requireEverywhere(map.getComm(), {{actsOn(userTransform, problem->getLHS()->getLocalLength()),
                                         "the Maps of the transform do not match that of x."}});
    }
    require(seed.is_null() || isOfX(*seed),
            "the Map of the seeded recycle space is not that of x; reset(Belos::RecycleSubspace) "
            "clears it.");
  }

  /// The one that "Sequence Name" shares, or else this manager's own. Both end with their Map.
  std::shared_ptr<Sequence<MV>> findSequence(std::optional<SequenceLease<MV>>& lease) {
    const MV& x = *problem->getLHS();
    const bool isShared = !settings().sequenceName.empty();
    const auto& map = *x.getMap();
    // All ranks are asked, since some may have solved on another communicator in between.
    if (isShared || !holdsEverywhere(map, own_ && own_->map.matchesHere(map))) own_.reset();
    if (!isShared && !own_) own_ = std::make_shared<Sequence<MV>>(x);
    auto sequence = isShared ? lease.emplace(settings().sequenceName, x).sequence() : own_;
    sequence->space.moveTo(x.getMap());
    last_ = sequence;
    return sequence;
  }

  CycleShape cycleShape() const {
    const auto rows = std::clamp<Tpetra::global_size_t>(problem->getLHS()->getGlobalLength(), 1,
                                                        std::numeric_limits<int>::max() / 4);
    const int size = static_cast<int>(rows);
    const Settings& s = settings();
    return {std::min(s.numRecycled, size - 1),
            std::min({CycleLength::longest(s), size, std::max(s.maximumIterations, 1)}),
            std::min({s.numCorrections, size - 1, s.maximumIterations}),
            usesWeights(s),
            s.isFlexible && problem->isRightPrec(),
            s.isBasisReduced,
            s.recycleTarget,
            s.isNumRecycledSet};
  }

  Situation situationOf(const CycleShape& shape, bool hasTransform, bool isSeeded) const {
    const auto& map = *problem->getLHS()->getMap();
    Situation situation{settings(), estimateApplyCost(*problem, settings())};
    situation.order = map.getGlobalNumElements();
    situation.ranks = map.getComm()->getSize();
    situation.epsilon = epsilonOf<Scalar>;
    situation.recycled = shape.recycled;
    situation.isFlexible = shape.isFlexible;
    situation.hasLeft = problem->isLeftPrec();
    situation.isSubclassed = isSubclassed(*problem);
    situation.hasTransform = hasTransform;
    situation.hasConvergenceTest = !tests.convergence.is_null();
    situation.hasDebugTest = !tests.debug.is_null();
    situation.isSeeded = isSeeded;
    return situation;
  }

  void solveIn(Sequence<MV>& sequence, Output<Scalar, MV, OP>& output) {
    if (startsAfresh(settings())) sequence.forget();
    Workspace<MV>& work = sequence.workspace();
    const CycleShape shape = cycleShape();
    if (!work.canDeflateLaterAs(shape)) finishDeflation(work);
    work.resize(shape);
    const bool isSeeded = plantSeed(work);
    const OP* transform = prepareTransform(sequence.space.map());
    SolveContext<Scalar, MV, OP> context{
        settings(),
        situationOf(shape, transform != nullptr, isSeeded),
        *problem,
        sequence,
        transform,
        userWeights,
        tests,
        output,
        output.orthoTimer(),
        width.next(settings(), problem->getRHS()->getNumVectors())};
    tests.reset();
    Outcome result(ColumnGroups<Scalar, MV, OP>(context).solve(), settings().recordsHistory);
    if (settings().isUnderStockName()) releaseIdleStorage(sequence, context.situation);
    sequence.space.ranks().rethrowIfAnyFailed();
    if (context.wasShortOfMemory) context.note("Cycles were cut short for want of memory.");
    result.report.operatorApplies = context.stages.counts().matrix;
    result.report.preconditionerApplies = context.stages.counts().preconditioner;
    result.report.wasShortOfMemory = context.wasShortOfMemory;
    result.report.notes = std::move(context.notes.sentences);
    outcome = std::move(result);
  }

  /// Makes the user's vectors the recycle space, if there are any.
  bool plantSeed(Workspace<MV>& work) {
    if (seed.is_null()) return false;
    RecycleSpace<MV>& recycled = work.recycled;
    const int count = std::min<int>(seed->getNumVectors(), work.shape.recycleCapacity());
    work.forgetRecycleSpace();
    work.space.ranks().attempt(
        [&] { recycled.resize(std::max(count, recycled.capacity()), work.shape.isFlexible); });
    work.space.ranks().rethrowIfAnyFailed();
    recycled.setSize(count);
    recycled.setHasImages(false);
    recycled.setProjection({});
    for (int j = 0; j < count; ++j) {
      work.space.copy(readColumn(*seed, j), recycled.at(Part::Direction, j).column());
    }
    seed = Teuchos::null;
    return true;
  }

  /// Plans a cosine transform, unless the last solve's plan fits.
  const OP* prepareTransform(const Teuchos::RCP<const typename MV::map_type>& map) {
    const TransformKind kind = usesWeights(settings()) ? settings().transform : TransformKind::None;
    if (kind == TransformKind::None || kind == TransformKind::User) {
      cosineTransform_ = Teuchos::null;
      return kind == TransformKind::User ? userTransform.get() : nullptr;
    }
    const int blockSize = kind == TransformKind::Dct ? 0 : settings().transformBlockSize;
    const bool fits = !cosineTransform_.is_null() && blockSize == plannedBlockSize_ &&
                      plannedMap_->matchesHere(*map) && isAlive(cosineTransform_->getDomainMap());
    if (!holdsEverywhere(*map, fits)) {
      cosineTransform_ = Teuchos::null;
      cosineTransform_ = blockSize == 0 ? makeGlobalDct<MV>(map) : makeBlockDct<MV>(map, blockSize);
      plannedBlockSize_ = blockSize;
      plannedMap_.emplace(*map);
    }
    return cosineTransform_.get();
  }

  /// For a Map of an earlier solve: it is the present one, or we share its ownership.
  bool isAlive(const Teuchos::RCP<const typename MV::map_type>& map) const {
    return map.get() == problem->getLHS()->getMap().get() ||
           (map.has_ownership() && map->getComm().has_ownership());
  }

  std::shared_ptr<Sequence<MV>> own_;
  std::weak_ptr<Sequence<MV>> last_;
  Teuchos::RCP<const OP> cosineTransform_;
  std::optional<MapRecord<typename MV::map_type>> plannedMap_;
  int plannedBlockSize_ = 0;  ///< Zero for the global transform.
};

}  // namespace BelosWeighted::Details
