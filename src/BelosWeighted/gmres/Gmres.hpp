// Weighted GMRES with deflated restarts (Embree, Morgan and Nguyen, arXiv:1607.00255), in the form
// of GCRO-DR. B is the preconditioned operator, U the recycled vectors, and S all search vectors.
#pragma once

#include "BelosWeighted/gmres/CycleReview.hpp"
#include "BelosWeighted/gmres/PolynomialRoots.hpp"
#include "BelosWeighted/gmres/Situation.hpp"
#include "BelosWeighted/weighting/InnerProduct.hpp"

namespace BelosWeighted::Details {

/// Solves one system under plain options: start(), then solve().
///
/// It begins with whatever recycle space the workspace holds, and leaves the last one there. The
/// workspace must have the shape that these options give.
template <class MV>
class Gmres {
 public:
  Gmres(LinearSystem<MV>& system, const GmresOptions& options, Workspace<MV>& work,
        const UserObjects<MV>& user, Logger& log)
      : system_(system),
        options_(options),
        situation_(situationOf(op_.problem(), system.space(), options_, user)),
        arnoldi_(work.arnoldi()),
        deflation_(work.deflation()),
        log_(log),
        innerProduct_(options_, system.space(), user.transform, user.weights),
        iteration_(op_, work, options_, log.orthoTimer(), [this] { return endsCycle(); }),
        test_(system, iteration_, options_, user.tests, log),
        review_(system, work, iteration_, test_, controller_, options_, log) {}

  /// Until now the caller may improve x. It may ask for a goal below the tolerance, and have the
  /// try abandoned once `isTooSlow` says so.
  void start(const Goal& goal = Goal(), typename CycleReview<MV>::AbandonTest isTooSlow = {}) {
    controller_.start(startNorm_ = system_.norms().preconditioned);
    test_.start(goal);
    reason_ = review_.start(std::move(isTooSlow));
  }

  /// The restart loop.
  Result solve() {
    while (!isOver()) {
      beginCycle();
      finishCycle();
    }
    return result();
  }

  void beginCycle() {
    const Region region("begin cycle");
    if (controller_.cycles() == 0) deflation_.forgetAugmentation();
    choosePolynomial();    // B, or B p(B)
    formImages();          // C = B U
    chooseInnerProduct();  // W, from the residual r
    startArnoldi();        // r, W-orthogonal to C, starts the basis
  }

  /// With `defersDeflation` the new U is formed only if it is asked for.
  void finishCycle(bool defersDeflation = false) {
    takeSteps();  // Arnoldi in the W inner product, for the y that minimises ||r - B S y||_W
    const bool isFinite = restart(defersDeflation);  // x += S y; a new U; r
    reason_ = review_.afterCycle(!isFinite);         // stop, if the true residual says so
  }

  /// Leaves the recycle space and its Ritz pairs as those of B itself, in the plain basis.
  void leaveRecycleSpace() {
    if (op_.hasPolynomial() && reason_ != StopReason::NonFinite) {
      RecycleSpace<MV>& recycled = deflation_.recycleSpace();
      op_.setPolynomial({});
      recycled.recomputeImages(op_, system_.scratch());
      recycled.projectOperator();
    }
    if (op_.transform()) deflation_.forgetAugmentation();
    deflation_.switchBasis(op_, nullptr, system_.scratch());
  }

  /// The next cycle rests on images that have not been verified.
  void checkNextCycle() { controller_.checkNextCycle(); }

  bool isOver() const { return reason_.has_value(); }
  bool isInCycle() const { return isInCycle_; }
  const ConvergenceTest<MV>& test() const { return test_; }
  GmresIteration<MV>& iteration() { return iteration_; }

 private:
  bool isFirstCycle() const { return controller_.cycles() == 1; }

  /// B and its polynomials have the same eigenvectors, so U stays, with new images.
  void choosePolynomial() {
    const int degree =
        controller_.chooseDegree(system_.digitsTo(test_.target()), op_.appliesPerStep());
    if (degree == degree_) return;
    deflation_.forgetAugmentation();
    deflation_.recycleSpace().forgetImages();
    if (!system_.trueNorms()) system_.recompute();
    system_.forgetPlacement();
    const bool wasOn = op_.hasPolynomial();
    op_.setPolynomial({});
    degree_ = degree > 0 && adoptPolynomial(degree) ? degree : 0;
    if (degree_ != degree) controller_.dropPolynomial();
    if (degree_ > 0 || wasOn)
      log_.record(degree_ > 0 ? Event::Polynomial : Event::PolynomialDropped);
  }

  bool adoptPolynomial(int degree) {
    auto roots = findRoots(arnoldi_, op_, system_.scratch(), degree);
    if (roots.empty() || !controller_.hasRoomForStep(roots.size())) return false;
    const bool isRuledOut = options_.polynomialDegree < 0 && !areOnOneSide(roots) &&
                            isOn("no polynomial if indefinite");
    if (isRuledOut) log_.record(Event::PolynomialRuledOut);
    return !isRuledOut && op_.setPolynomial(std::move(roots));
  }

  void formImages() {
    RecycleSpace<MV>& recycled = deflation_.recycleSpace();
    if (!recycled.hasImages()) recycled.recomputeImages(op_, system_.scratch());
    if (recycled.size() > 0 && controller_.cycles() > 0) log_.record(Event::Deflation);
  }

  /// W = Q S^2 Q*.
  void chooseInnerProduct() {
    const int cycle = controller_.cycles();
    const WeightPlan plan = controller_.planCycle(op_.appliesPerStep());
    const Vector<MV>& scratch = system_.scratch();
    const Vector<MV>* transformed = op_.transform() ? &system_.placeInBasis() : nullptr;
    const auto* basis = innerProduct_.chooseBasis(
        plan, system_.residual(), system_.norms().preconditioned, transformed, scratch);
    deflation_.switchBasis(op_, basis, scratch);
    innerProduct_.setWeights(arnoldi_.weights(), plan, cycle, system_.placeInBasis(), scratch);
    if (arnoldi_.isWeighted()) log_.record(Event::Weights);
  }

  void startArnoldi() {
    test_.aim(isFirstCycle());
    const bool mayBeShort = (isFirstCycle() || test_.isTrial()) && !op_.hasPolynomial();
    if (mayBeShort) arnoldi_.limitPreconditioned(options_.mostPreconditioned);
    iteration_.initialize(mayBeShort ? options_.mostPreconditioned : 0);
    system_.forgetPlacement();
    isInCycle_ = true;
  }

  void takeSteps() {
    const Region region("Arnoldi");
    iteration_.iterate();
    isInCycle_ = false;
    controller_.length().report(log_);
    if (!iteration_.hasStarted()) return;
    if (!test_.expectsConvergence()) iteration_.augment();
    arnoldi_.dropUnreliableColumns();
  }

  bool endsCycle() {
    const bool isLongEnough =
        controller_.endsCycle(iteration_.weightedNorm() / iteration_.initialWeightedNorm());
    return test_.endsCycle() || isLongEnough || review_.causeToAbandon();
  }

  /// Returns whether the cycle and its update were finite.
  bool restart(bool defersDeflation) {
    const Region region("restart");
    if (!iteration_.hasStarted()) {
      system_.recompute();
      return false;
    }
    const bool mayBeLast =
        defersDeflation || review_.mayEndSolve() || test_.endsTrial() || iteration_.metNonFinite();
    const bool knowsUpdate = arnoldi_.hasPreconditioned() || !op_.problem().isRightPrec();
    const ResidualSource source =
        controller_.residualSource(mayBeLast, knowsUpdate && !arnoldi_.isWeighted());
    const Vector<MV>& room = system_.residual();
    const bool isFinite =
        system_.advance(mayBeLast && !op_.transform()
                            ? deflation_.formUpdateAlone(room)
                            : deflation_.restart(room, source == ResidualSource::Recurrence));
    renewResidual(isFinite ? source : ResidualSource::Recomputed);
    return isFinite && !iteration_.metNonFinite();
  }

  void renewResidual(ResidualSource source) {
    if (source == ResidualSource::Recurrence) return system_.assume();
    if (source == ResidualSource::Estimate)
      return system_.acceptEstimate(iteration_.weightedNorm());
    if (situation_.hasConvergenceTest) return system_.recompute();
    system_.recompute([this](double plain) { return test_.sufficientEstimate(plain); });
  }

  /// A solve that has failed leaves the best x.
  Result result() {
    Result result;
    result.reason = *reason_;
    const bool isOfCycles = reason_ == StopReason::MaximumIterations ||
                            reason_ == StopReason::MaximumRestarts ||
                            reason_ == StopReason::Stagnation;
    if (isOfCycles && controller_.length().hasCutUsersCycle()) result.cause = Cause::ShortCycles;
    if (result.isAbandoned()) result.cause = review_.causeToAbandon();
    result.iterations = iteration_.getNumIters();
    result.cycles = controller_.cycles();
    result.lastResidual = system_.norms().plain / system_.rhsNorm();
    // Without the guard the method is the published one, whose answer is its last iterate.
    const bool isWorse =
        !result.hasConverged() &&
        system_.isWorseThan(options_.guard ? system_.bestNorms() : system_.guessNorms());
    if (isWorse) system_.returnToBest();
    const ResidualNorms norms = isWorse ? system_.bestNorms() : system_.norms();
    result.scaledPlain = test_.scaled(norms).plain;
    result.scaledPreconditioned = test_.scaled(norms).preconditioned;
    result.digitsGained = std::log10(startNorm_ / norms.preconditioned);
    result.hasOperatorChanged = review_.hasOperatorChanged();
    result.progress = controller_.progress();
    result.history = test_.history();
    if (arnoldi_.wasShortOfMemory() || deflation_.wasShortOfMemory())
      log_.record(Event::ShortOfMemory);
    return result;
  }

  LinearSystem<MV>& system_;
  SystemOperator<MV>& op_ = system_.op();
  const GmresOptions options_;
  const Situation situation_;
  Arnoldi<MV>& arnoldi_;
  Deflation<MV>& deflation_;
  Logger& log_;
  AdaptiveController controller_{situation_};
  InnerProduct<MV> innerProduct_;
  GmresIteration<MV> iteration_;
  ConvergenceTest<MV> test_;
  CycleReview<MV> review_;
  std::optional<StopReason> reason_;
  double startNorm_ = 0;
  int degree_ = 0;  ///< Of the polynomial as chosen, without the copies of outlying roots.
  bool isInCycle_ = false;
};

}  // namespace BelosWeighted::Details
