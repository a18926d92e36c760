#pragma once

#include "BelosWeighted/gmres/GmresIteration.hpp"
#include "BelosWeighted/gmres/Logger.hpp"
#include "BelosWeighted/gmres/RoundingTest.hpp"
#include "BelosWeighted/gmres/UserTests.hpp"
#include "BelosWeighted/policy/AttainableAccuracy.hpp"
#include "BelosWeighted/policy/Goal.hpp"

namespace BelosWeighted::Details {

/// Says when the solve of one right-hand side is over, with Belos' scalings and the user's tests.
/// Inside a cycle it sees estimates, and can only end the cycle. Between cycles it sees the
/// recomputed residual, and can end the solve.
template <class MV>
class ConvergenceTest {
 public:
  using Real = typename MV::mag_type;

  /// Takes its scales from the user's guess.
  ConvergenceTest(LinearSystem<MV>& system, GmresIteration<MV>& iteration,
                  const GmresOptions& options, const UserTests<MV>& tests, Logger& log)
      : system_(system), iteration_(iteration), options_(options), tests_(tests), log_(log) {
    if (isFinite_) considerExactGuess();
  }

  bool hasFiniteStart() const { return isFinite_; }
  bool isPlainMet(double norm) const { return norm / scales_.plain <= options_.tolerance; }
  bool meets(ResidualNorms norms) const { return meets(norms, scales_); }
  ResidualNorms scaled(ResidualNorms norms) const {
    return {norms.plain / scales_.plain, norms.preconditioned / scales_.preconditioned};
  }

  /// The ||L r|| to reach, if ||r|| falls in proportion to it.
  double target() const { return std::min(targetFrom(system_.norms()), goal()); }

  /// Iteration 0.
  void start(const Goal& goal) {
    goal_ = goal;
    iteration_.rest(system_.norms().preconditioned);
    watch();
  }

  double goal() const { return goal_.norm(iteration_.getNumIters()); }
  void dropGoal() {
    goal_ = Goal();
    if (system_.hasOffset()) hasHitTarget_ = false;  // That was no estimate of the true residual.
  }

  /// Sets the ||L r|| at which the next cycle ends.
  void aim(bool isFirstCycle) {
    previewsEachStep_ = system_.hasLeft() && isFirstCycle;
    target_ =
        accuracy_.aim().value_or(previewsEachStep_ ? options_.tolerance * scales_.preconditioned
                                                   : targetFrom(system_.norms()));
    hasHitTarget_ = expectsConvergence_ = isWaived_ = false;
  }

  /// After each Krylov step.
  bool endsCycle() {
    // The W-norm is free and never the larger, so the 2-norm is needed only near the end.
    const double norm = std::min(target_, goal());
    hasHitTarget_ = iteration_.weightedNorm() <= norm && iteration_.residualNorm() <= norm;
    if (hasHitTarget_) estimate_ = iteration_.residualNorm();
    if (hasHitTarget_ && system_.hasLeft() && !isTrial()) hasHitTarget_ = isPlainTestDue();
    expectsConvergence_ = joinWithUserTest(hasHitTarget_);
    watch();
    // A user's test may ask for more than a residual with an offset can give.
    const bool isStuck = !tests_.convergence.is_null() && system_.hasOffset() && std::isinf(goal());
    return mayEndSolve() || isStuck || endsTrial();
  }

  bool hasHitTarget() const { return hasHitTarget_; }
  bool expectsConvergence() const { return expectsConvergence_; }
  bool mayEndSolve() const { return expectsConvergence_ || isAtLimit() || isDebugStop_; }
  /// Whether cycles are now trials of the attainable accuracy.
  bool isTrial() const { return accuracy_.aim().has_value(); }
  bool endsTrial() const { return accuracy_.hasTrialHadItsSteps(iteration_.getNumIters()); }

  /// The cycle's own ||L r||, if that and this recomputed ||r|| meet the tolerance. As in Belos,
  /// the estimate then stands: rounding in L can keep the recomputed ||L r|| from following.
  std::optional<double> sufficientEstimate(double plain) const {
    if (system_.hasLeft() && hasHitTarget_ && meets({plain, estimate_})) return estimate_;
    return std::nullopt;
  }

  /// The residual of a guess that is exact to rounding is no scale, since no solver can reduce it.
  /// Once x is seen to be exact, row by row, that of a zero guess takes its place.
  void considerExactGuess() {
    const auto norms = system_.trueNorms();
    if (!mayBeExact_ || !norms || meets(*norms)) return;
    const double rhs = system_.rhsNorm();
    const ResidualNorms relaxed =
        scalesFor({rhs, rhs * (initial_.preconditioned / initial_.plain)});
    if (!meets(*norms, relaxed) || !isOn("exact guess") || residualBeyondRounding(system_) != 0)
      return;
    log_.record(Event::ExactGuess);
    scales_ = relaxed;
    mayBeExact_ = false;
  }

  /// After a cycle that has this outcome: whether the recomputed residual misses the tolerance.
  bool isMissedAfter(const CycleOutcome& outcome, Gain gain) {
    accuracy_.followRecurrence(outcome, gain, hasHitTarget_, target());
    return system_.trueNorms() && !isMet();
  }

  /// For such a miss. An x that is exact to rounding counts as meeting the tolerance.
  Advice reviewMiss(Advice advice, bool wasPlainFirstCycle) {
    const double ratio = system_.norms().preconditioned / system_.norms().plain;
    const Vector<MV>* rest = system_.hasLeft() ? nullptr : &system_.scratch();
    const auto measure = [&] { return residualBeyondRounding(system_, rest) * ratio; };
    const Advice last = accuracy_.review(
        advice, {iteration_.getNumIters(), system_.norms().preconditioned, target(), hasHitTarget_,
                 wasPlainFirstCycle && !hasSecondTest(), system_.hasLeft(), measure});
    isWaived_ = last == Advice::AcceptAsExact;
    if (isWaived_) log_.record(Event::ExactToRounding);
    if (!isWaived_ && accuracy_.leavesOutExactRows()) system_.narrowTo(system_.scratch());
    return isWaived_ ? advice : last;
  }

  /// Between cycles: the reason to stop, if there is one. It speaks only on a recomputed residual.
  std::optional<StopReason> verdict(Advice advice, bool metNonFinite) {
    const std::optional<ResidualNorms> norms = system_.trueNorms();
    if (!norms) return std::nullopt;
    iteration_.rest(norms->preconditioned);
    if (!system_.isFinite()) return StopReason::NonFinite;
    const double shown = sufficientEstimate(norms->plain).value_or(norms->preconditioned);
    if (!history_.empty()) history_.back() = shown / scales_.preconditioned;

    const bool hasLostAccuracy = advice == Advice::StopForLossOfAccuracy;
    // Where only rounding in L stands in the way, ||b - A x|| decides alone.
    const bool isSolved = isMet() || (hasLostAccuracy && system_.hasLeft() &&
                                      isPlainMet(norms->plain) && isOn("rounding in L is excused"));
    if (norms->plain == 0) return StopReason::Converged;
    const bool hasPassed = joinWithUserTest(isSolved);
    if (hasPassed && (isSolved || UserTests<MV>::passedByResidual(tests_.convergence)))
      return StopReason::Converged;
    if (metNonFinite) return StopReason::NonFinite;
    if (hasPassed || isDebugStop_) return StopReason::StatusTest;
    if (isAtLimit()) return StopReason::MaximumIterations;
    if (hasLostAccuracy) return StopReason::LossOfAccuracy;
    // L r can vanish only if L is singular.
    if (advice == Advice::StopForStagnation || norms->preconditioned == 0)
      return StopReason::Stagnation;
    return std::nullopt;
  }

  const std::vector<double>& history() const { return history_; }

 private:
  bool hasSecondTest() const { return system_.hasLeft() || options_.hasExplicitTest; }
  bool isAtLimit() const { return iteration_.getNumIters() >= options_.maximumIterations; }
  bool isMet() const {
    return isWaived_ || sufficientEstimate(system_.norms().plain) || meets(system_.norms());
  }

  ResidualNorms scalesFor(ResidualNorms initial) const {
    const auto scale = [&](Scaling scaling) {
      double value = scaling == Scaling::User ? options_.userScale : 1;
      if (scaling == Scaling::InitialResidual) value = initial.plain;
      if (scaling == Scaling::PreconditionedInitialResidual) value = initial.preconditioned;
      if (scaling == Scaling::RightHandSide) value = system_.rhsNorm();
      return value == 0 ? 1 : value;
    };
    return {scale(hasSecondTest() ? options_.explicitScaling : options_.implicitScaling),
            scale(options_.implicitScaling)};
  }

  bool meets(ResidualNorms norms, ResidualNorms scales) const {
    return norms.preconditioned / scales.preconditioned <= options_.tolerance &&
           norms.plain / scales.plain <= options_.tolerance;
  }

  double targetFrom(ResidualNorms now) const {
    return options_.tolerance *
           std::min(scales_.preconditioned, scales_.plain * (now.preconditioned / now.plain));
  }

  /// ||L r|| has met its target. If ||r|| has not, the cycle goes on rather than restart and lose
  /// its basis, unless it has no digits left to give. A first cycle then looks at every step, as
  /// Belos' GMRES does; later ones wait until ||r|| should have followed.
  bool isPlainTestDue() {
    previewed_ = system_.normAfter(iteration_.formUpdate(), options_.isFlexible);
    const bool isExhausted =
        iteration_.weightedNorm() <= 10 * epsilonOf<Real> * iteration_.initialWeightedNorm();
    if (isPlainMet(previewed_) || !std::isfinite(previewed_) || isExhausted) return true;
    if (!previewsEachStep_) target_ = targetFrom({previewed_, estimate_});
    return false;
  }

  void watch() {
    if (options_.recordsHistory || log_.showsIterations()) {
      // Inside a polynomial's step, x and its residual stay as they were.
      while (shown_ + 1 < iteration_.getNumIters()) show(lastShown_);
      const double norm = iteration_.residualNorm();
      show(lastShown_ = scaled({system_.hasLeft() ? previewed_ : norm, norm}));
    }
    if (tests_.debug.is_null() || !std::isfinite(iteration_.residualNorm())) return;
    isDebugStop_ = system_.space().ranks().any(passes(*tests_.debug));
  }

  void show(ResidualNorms norms) {
    ++shown_;
    if (options_.recordsHistory) history_.push_back(norms.preconditioned);
    if (log_.showsIterations())
      log_.iteration(system_.column(), shown_, norms.preconditioned, norms.plain);
  }

  bool joinWithUserTest(bool isMet) {
    if (tests_.convergence.is_null()) return isMet;
    if (tests_.combination == Combination::Sequence && !isMet) return false;
    if (!std::isfinite(iteration_.residualNorm())) return false;
    // A test that reads a clock may pass on some ranks only.
    const bool passed = !system_.space().ranks().any(!passes(*tests_.convergence));
    return tests_.combination == Combination::Or ? isMet || passed : isMet && passed;
  }

  /// The caller has asked for the 2-norm on all ranks, so the test finds it ready.
  bool passes(typename UserTests<MV>::Test& test) {
    bool passed = false;
    system_.space().ranks().callApplication(
        [&] { passed = test.checkStatus(&iteration_) == Belos::Passed; });
    return passed;
  }

  LinearSystem<MV>& system_;
  GmresIteration<MV>& iteration_;
  const GmresOptions& options_;
  const UserTests<MV>& tests_;
  Logger& log_;

  ResidualNorms initial_ = system_.initialNorms();
  ResidualNorms scales_ = scalesFor(initial_);
  bool isFinite_ = std::isfinite(scales_.plain) && std::isfinite(scales_.preconditioned) &&
                   system_.hadFiniteGuess() && system_.isFinite();
  bool mayBeExact_ = initial_.plain > 0 &&
                     initial_.plain <= exactGuessLevel* epsilonOf<Real>* system_.rhsNorm();
  Goal goal_;
  AttainableAccuracy accuracy_;
  std::vector<double> history_;
  int shown_ = -1;  ///< The last iteration in the history and the log.
  ResidualNorms lastShown_;
  double target_ = 0;
  double estimate_ = 0;   ///< The 2-norm when the cycle last met its target.
  double previewed_ = 0;  ///< The last ||b - A x|| from inside a cycle.
  bool previewsEachStep_ = false;
  bool isWaived_ = false;
  bool hasHitTarget_ = false;
  bool expectsConvergence_ = false;
  bool isDebugStop_ = false;
};

}  // namespace BelosWeighted::Details
