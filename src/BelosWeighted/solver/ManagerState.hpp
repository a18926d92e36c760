#pragma once

#include <memory>
#include <optional>

#include "BelosWeighted/krylov/CostEstimate.hpp"
#include "BelosWeighted/restart/ColumnGroups.hpp"
#include "BelosWeighted/solver/Configuration.hpp"
#include "BelosWeighted/solver/Outcome.hpp"
#include "BelosWeighted/solver/PlannedTransform.hpp"
#include "BelosWeighted/solver/ProblemCheck.hpp"
#include "BelosWeighted/solver/SequenceFinder.hpp"
#include "BelosWeighted/stock/IdleStorage.hpp"
#include "BelosWeighted/stock/Output.hpp"
#include "BelosWeighted/stock/StockFallback.hpp"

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
      typename SequenceFinder<MV>::Found found;
      sequences_.find(settings(), *problem, found);
      try {
        solveIn(*found.sequence, output);
        outcome.report.operatorApplies += found.products;
      } catch (...) {
        found.sequence->space.ranks().forgetFailure();
        found.sequence->wipe();
        throw;
      }
    }
    output.finish(*problem->getLHS()->getMap()->getComm());
  }

  /// Returns stock's result, or nothing if the solve has ended as ours.
  std::optional<Belos::ReturnType> leaveToStock() {
    outcome = {};
    require(!problem.is_null(), "no problem is set: call setProblem() before solve().");
    requireSet(*problem);
    buildIfStale(*problem);
    fallback.setIndependent(settings().isIndependent);
    MV& x = *problem->getLHS();
    width.next(settings(), x.getNumVectors());
    if (!fallback.mayNeedSecondTry(x.getGlobalLength())) return fallback.solve(problem);
    const MV guess(x, Teuchos::Copy);
    const Belos::ReturnType result = fallback.solve(problem);
    if (result == Belos::Converged) return result;
    return trySecond(guess) ? std::nullopt : std::optional(result);
  }

  void forgetEarlierSolves() {
    fallback.forgetRecycleSpace();
    seed = Teuchos::null;
    sequences_.forget(settings());
  }

  /// The sequence of the last solve, or null if it has no recycle space. Collective.
  std::shared_ptr<Sequence<MV>> sequenceWithRecycleSpace() const {
    const auto sequence = sequences_.last();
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
    requireSet(*problem);
    configuration.requireGoodDefaults(*problem->getLHS()->getMap()->getComm());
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

  /// Solves from the guess again. Unless that converges, x and the outcome stay stock's.
  bool trySecond(const MV& guess) {
    MV& x = *problem->getLHS();
    const MV stocks(x, Teuchos::Copy);
    x.assign(guess);
    solve();
    SolveReport& report = outcome.report;
    if (report.reason != StopReason::Converged) {
      x.assign(stocks);
      outcome = {};
      return false;
    }
    report.totalIterations += fallback.report().iterations;
    report.events.insert(Event::RetryAfterStock);
    report.notes.emplace_back(describe(Event::RetryAfterStock));
    fallback.overrule();
    return true;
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
    situation.columns = problem->getRHS()->getNumVectors();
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
    sequence.space.ranks().passExceptions(settings().isUnderStockName());
    if (startsAfresh(settings(), problem->getRHS()->getNumVectors())) sequence.forget();
    Workspace<MV>& work = sequence.workspace();
    const bool isNew = !std::exchange(hasSolved_, true);
    // Under this name a recycle space is used unjudged, and a new manager of stock's has none.
    if (isNew && settings().stock == StockSolver::Gcrodr) work.forgetRecycleSpace();
    const CycleShape shape = cycleShape();
    if (!work.canDeflateLaterAs(shape)) finishDeflation(work);
    work.resize(shape);
    const bool isSeeded = plantSeed(work);
    const OP* transform = planned_.prepare(settings(), sequence.space.map(), userTransform.get());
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
    fillIn(result.report, context);
    outcome = std::move(result);
  }

  void fillIn(SolveReport& report, SolveContext<Scalar, MV, OP>& context) const {
    if (context.wasShortOfMemory) context.note(Event::ShortOfMemory);
    std::string defaults;
    for (const auto& [key, value] : configuration.appliedDefaults()) {
      report.appliedDefaults.push_back(key);
      defaults.append(defaults.empty() ? "Defaults applied: " : ", ")
          .append(key + " = ")
          .append(value);
    }
    if (!defaults.empty()) context.note((defaults + '.').c_str());
    context.upkeep.finish(report);
    context.note(describeSetUp(report));
    report.operatorApplies = context.stages.counts().matrix;
    report.preconditionerApplies = context.stages.counts().preconditioner;
    report.wasShortOfMemory = context.wasShortOfMemory;
    report.events = std::move(context.events);
    report.notes = std::move(context.notes.sentences);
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

  bool hasSolved_ = false;
  SequenceFinder<MV> sequences_;
  PlannedTransform<MV, OP> planned_;
};

}  // namespace BelosWeighted::Details
