#pragma once

#include "BelosWeighted/dropin/Configuration.hpp"
#include "BelosWeighted/dropin/Output.hpp"
#include "BelosWeighted/dropin/StockFallback.hpp"
#include "BelosWeighted/dropin/SummaryOfSolve.hpp"
#include "BelosWeighted/sequence/SequenceFinder.hpp"
#include "BelosWeighted/solver/PlannedTransform.hpp"
#include "BelosWeighted/solver/ProblemCheck.hpp"
#include "BelosWeighted/solver/ReturnCode.hpp"

namespace BelosWeighted::Details {

/// What a manager keeps between solves, and the setting up of each solve.
template <class Scalar, class MV, class OP>
struct ManagerState {
  explicit ManagerState(Method method, StockSolver stock = StockSolver::None)
      : method(method),
        configuration(method, std::is_same_v<MagnitudeOf<Scalar>, float>, stock),
        fallback(stock) {}

  Belos::ReturnType solve() {
    outcome = {};
    require(!problem.is_null(), "no problem is set: call setProblem() before solve().");
    requireSet(*problem);
    MV& x = *problem->getLHS();
    const ManagerChoice choice = fallback.choose(x);
    if (choice == ManagerChoice::Ours) {
      fallback.standDown();
      return solveAsOurs(false);
    }
    summarizeStockSolve(whyStock(listed().stock, choice), &listed());
    fallback.nextWidth(listed().blockSize, x.getNumVectors());
    const MV guess = choice == ManagerChoice::StockThenOurs ? MV(x, Teuchos::Copy) : MV();
    const Belos::ReturnType result = fallback.solve(problem, listed().isIndependent);
    if (choice != ManagerChoice::StockThenOurs || result == Belos::Converged) return result;
    return solveAfterStock(x, guess) ? Belos::Converged : result;
  }

  void forgetEarlierSolves() {
    fallback.forgetRecycleSpace();
    seed = Teuchos::null;
    sequences.forget(optionsFor(listed()).sequenceName);
  }

  const ManagerSettings& listed() const { return configuration.listed(); }

  Method method;
  Configuration configuration;
  StockFallback<Scalar, MV, OP> fallback;
  SequenceFinder<MV> sequences;
  Teuchos::RCP<ProblemOf<MV>> problem;
  UserObjects<MV> user;
  Teuchos::RCP<const OP> userTransform;
  Teuchos::RCP<const MV> seed;  ///< Recycled vectors from the user, until the next solve.
  Outcome outcome;
  Teuchos::RCP<ResidualDisplay<Scalar, MV, OP>> residualTest{new ResidualDisplay<Scalar, MV, OP>};

 private:
  Belos::ReturnType solveAsOurs(bool isAfterStock) {
    const WithoutTraps traps;
    const Region region("solve");
    const MV& x = *problem->getLHS();
    checkInput(*x.getMap());
    ManagerSettings options = optionsFor(listed(), x.getNumVectors());
    options.widestApply = fallback.nextWidth(options.blockSize, x.getNumVectors());
    if (mayLag(options)) prepareForLag(options);
    options.isSeeded = !seed.is_null();
    Output<Scalar, MV, OP> output(options, user.tests, toString(method), *problem, residualTest);
    if (output.showsWarnings()) output.warn(configuration.takeWarnings());
    Outcome result = solveInSequence(options, output);
    if (isAfterStock && result.report.reason == StopReason::Converged)
      output.record(Event::RetryAfterStock);
    result.report.wasShortOfMemory = output.has(Event::ShortOfMemory);
    result.report.events = output.events();
    result.report.notes = output.notes();
    outcome = std::move(result);
    output.finish(*x.getMap()->getComm());
    return returnCodeOf<Belos::ReturnType>(outcome.report.reason);
  }

  bool mayLag(const ManagerSettings& options) const {
    const OP* right = problem->getRightPrec().get();
    return right && !options.isIndependent && options.tolerance > 0 &&
           (options.reusesPreconditioner || dynamic_cast<const LaggedPreconditioner*>(right));
  }

  /// The error now depends on earlier solves, even under a new manager. It must not spoil a
  /// difference, so that manager has to know the last few.
  static void prepareForLag(ManagerSettings& options) {
    options.lagsPreconditioner = true;
    if (options.sharesSequences || options.numStoredSolutions == 0) return;
    options.sharesSequences = options.sharesOnlyRepeats = true;
  }

  Outcome solveInSequence(const ManagerSettings& options, Output<Scalar, MV, OP>& output) {
    const Teuchos::TimeMonitor timing(output.solveTimer());
    typename SequenceFinder<MV>::Found found;
    sequences.find(options, options.sharesSequences ? nameOfCaller(listed(), *problem) : "",
                   *problem, found);
    // Where a recycle space is used unjudged, a new manager of Belos' has none.
    const bool isFirst = !std::exchange(hasSolved_, true);
    if (isFirst && options.alwaysRecycles) found.sequence->forgetRecycleSpace();
    user.transform = planned_.prepare(options, problem->getLHS()->getMap(), userTransform.get());
    user.tests.reset();
    Outcome result =
        found.sequence->solve(*problem, options, user, std::exchange(seed, {}).get(), output);
    result.report.operatorApplies += found.products;
    result.report.appliedDefaults = configuration.recordAppliedDefaults(output);
    if (const auto event = eventOfSetUp(result.report)) output.record(*event);
    summarizeOurSolve(configuration,
                      {result.report, problem->isLeftPrec(), problem->isRightPrec(), isFirst});
    return result;
  }

  static std::optional<Event> eventOfSetUp(const SolveReport& report) {
    constexpr std::optional<Event> ofSetUp[] = {
        std::nullopt, Event::PreconditionerBuilt, Event::PreconditionerRefreshed,
        Event::PreconditionerKept, Event::PreconditionerRebuilt};
    return report.advisesRebuild ? Event::RebuildAdvised : ofSetUp[static_cast<int>(report.setUp)];
  }

  /// From the guess again. Unless that converges, x and the outcome stay those of Belos' manager.
  bool solveAfterStock(MV& x, const MV& guess) {
    const MV first(x, Teuchos::Copy);
    x.assign(guess);
    if (solveAsOurs(true) == Belos::Converged) {
      outcome.report.totalIterations += fallback.report().iterations;
      fallback.overrule();
      return true;
    }
    x.assign(first);
    outcome = {};
    return false;
  }

  void checkInput(const typename MV::map_type& map) const {
    configuration.requireGoodDefaults(*map.getComm());
    checkProblem(*problem, /*asksUnknownOperators=*/!listed().isUnderStockName());
    const auto isOfX = [&](const MV& vectors) {
      return holdsEverywhere(map, map.locallySameAs(*vectors.getMap()));
    };
    if (listed().weighting == Weighting::User && !user.weights.callback) {
      require(!user.weights.fixed.is_null(),
              "\"Weighting\" is \"User\": call setWeights() or setWeightCallback() first.");
      require(isOfX(*user.weights.fixed), "the Map of the weights is not that of x.");
    }
    if (listed().transform == TransformKind::User) {
      require(!userTransform.is_null(), "\"Transform\" is \"User\": call setTransform() first.");
      requireEverywhere(map.getComm(), {{actsOn(userTransform, problem->getLHS()->getLocalLength()),
                                         "the Maps of the transform do not match that of x."}});
    }
    require(seed.is_null() || isOfX(*seed),
            "the Map of the seeded recycle space is not that of x; reset(Belos::RecycleSubspace) "
            "clears it.");
  }

  bool hasSolved_ = false;
  PlannedTransform<MV, OP> planned_;
};

}  // namespace BelosWeighted::Details
