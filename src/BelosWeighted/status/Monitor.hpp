#pragma once

#include <optional>

#include "BelosWeighted/krylov/Cycle.hpp"
#include "BelosWeighted/status/Criterion.hpp"
#include "BelosWeighted/status/Log.hpp"
#include "BelosWeighted/status/UserTests.hpp"

namespace BelosWeighted::Details {

/// The stopping tests of one right-hand side. Inside a cycle they see estimates, and can only end
/// the cycle; between cycles they see the recomputed residual, and can end the solve.
template <class Scalar, class MV, class OP>
class Monitor {
 public:
  using Iteration = Cycle<Scalar, MV, OP>;
  using Tests = UserTests<Scalar, MV, OP>;

  /// Under left preconditioning, `preview` gives ||b - A x|| for the x that the cycle would return
  /// if it ended now. Otherwise it is empty.
  Monitor(const Settings& settings, const Tests& tests, Log& log,
          Collective<MagnitudeOf<Scalar>>& ranks, int column, std::function<double()> preview)
      : settings_(settings),
        tests_(tests),
        log_(log),
        ranks_(ranks),
        column_(column),
        preview_(std::move(preview)) {}

  const Criterion& criterion() const { return criterion_; }
  void setCriterion(const Criterion& criterion) { criterion_ = criterion; }

  /// Iteration 0.
  void start(Iteration& cycle) { watch(cycle); }

  /// Sets the ||L r|| at which the next cycle ends: by the criterion, unless it is a `trial`.
  void aim(ResidualNorms norms, bool isFirstCycle, std::optional<double> trial) {
    previewsEachStep_ = preview_ && isFirstCycle;
    target_ = previewsEachStep_ ? criterion_.preconditionedTarget() : criterion_.target(norms);
    target_ = trial.value_or(target_);
    isTrial_ = trial.has_value();
    hitTarget_ = expectsConvergence_ = isWaived_ = false;
  }

  /// The last cycle's estimate was not one of the true residual.
  void forgetEstimate() { hitTarget_ = false; }

  /// After each Krylov step. The cycle must also reach `goal`.
  bool endsCycle(Iteration& cycle, double goal) {
    // The W-norm is free and never the larger, so the 2-norm is needed only near the end.
    const double norm = std::min(target_, goal);
    hitTarget_ = cycle.weightedNorm() <= norm && cycle.residualNorm() <= norm;
    if (hitTarget_) estimate_ = cycle.residualNorm();
    if (hitTarget_ && preview_ && !isTrial_) hitTarget_ = isPlainTestDue(cycle);
    expectsConvergence_ = joinWithUserTest(cycle, hitTarget_);
    watch(cycle);
    return mayEndSolve();
  }

  /// The cycle's own ||L r||, if that and this recomputed ||r|| meet the criterion. As in Belos,
  /// the estimate then stands: rounding in L can keep the recomputed ||L r|| from following.
  std::optional<double> sufficientEstimate(double plainNorm) const {
    if (preview_ && hitTarget_ && criterion_.isMet({plainNorm, estimate_})) return estimate_;
    return std::nullopt;
  }

  bool isMet(ResidualNorms norms) const {
    return isWaived_ || sufficientEstimate(norms.plain) || criterion_.isMet(norms);
  }

  /// The present x counts as meeting the criterion. Users' tests still have their say.
  void waiveCriterion() { isWaived_ = true; }

  /// Between cycles: the reason to stop, if there is one.
  std::optional<StopReason> verdict(Iteration& cycle, ResidualNorms norms) {
    norms.preconditioned = sufficientEstimate(norms.plain).value_or(norms.preconditioned);
    if (!history_.empty()) history_.back() = criterion_.scaledPreconditioned(norms.preconditioned);
    const bool isMet = this->isMet(norms);
    if (norms.plain == 0) return StopReason::Converged;
    if (joinWithUserTest(cycle, isMet)) {
      const bool isSolved = isMet || Tests::passedByResidual(tests_.convergence);
      return isSolved ? StopReason::Converged : StopReason::StatusTest;
    }
    if (isDebugStop_) return StopReason::StatusTest;
    if (isAtLimit_) return StopReason::MaximumIterations;
    return std::nullopt;
  }

  double target() const { return target_; }
  bool hasHitTarget() const { return hitTarget_; }
  bool expectsConvergence() const { return expectsConvergence_; }
  bool mayEndSolve() const { return expectsConvergence_ || isAtLimit_ || isDebugStop_; }
  const std::vector<double>& history() const { return history_; }

 private:
  /// ||L r|| has met its target. If ||r|| has not, the cycle goes on rather than restart and lose
  /// its basis, unless it has no digits left to give. A first cycle then looks at every step, as
  /// stock GMRES does; later ones wait until ||r|| should have followed.
  bool isPlainTestDue(Iteration& cycle) {
    const double plain = previewed_ = preview_();
    const bool isExhausted =
        cycle.weightedNorm() <= 10 * epsilonOf<Scalar> * cycle.initialWeightedNorm();
    if (criterion_.isPlainMet(plain) || !std::isfinite(plain) || isExhausted) return true;
    if (!previewsEachStep_) target_ = criterion_.target({plain, estimate_});
    return false;
  }

  void show(ResidualNorms norms) {
    ++shown_;
    lastShown_ = norms;
    const double scaled = criterion_.scaledPreconditioned(norms.preconditioned);
    if (settings_.recordsHistory) history_.push_back(scaled);
    if (log_.showsIterations())
      log_.iteration(column_, shown_, scaled, criterion_.scaledPlain(norms.plain));
  }

  void watch(Iteration& cycle) {
    isAtLimit_ = cycle.getNumIters() >= settings_.maximumIterations;
    if (settings_.recordsHistory || log_.showsIterations()) {
      // Inside a polynomial's step, x and its residual stay as they were.
      while (shown_ + 1 < cycle.getNumIters()) show(lastShown_);
      show({preview_ ? previewed_ : cycle.residualNorm(), cycle.residualNorm()});
    }
    if (!tests_.debug.is_null() && std::isfinite(cycle.residualNorm())) {
      isDebugStop_ = ranks_.any(passes(*tests_.debug, cycle));
    }
  }

  bool joinWithUserTest(Iteration& cycle, bool isMet) {
    if (tests_.convergence.is_null()) return isMet;
    if (tests_.combination == Combination::Sequence && !isMet) return false;
    if (!std::isfinite(cycle.residualNorm())) return false;
    // A test that reads a clock may pass on some ranks only.
    const bool passed = !ranks_.any(!passes(*tests_.convergence, cycle));
    return tests_.combination == Combination::Or ? isMet || passed : isMet && passed;
  }

  /// The caller has asked for the 2-norm on all ranks, so the test finds it ready.
  bool passes(typename Tests::Test& test, Iteration& cycle) {
    bool passed = false;
    ranks_.callHost([&] { passed = test.checkStatus(&cycle) == Belos::Passed; });
    return passed;
  }

  const Settings& settings_;
  const Tests& tests_;
  Log& log_;
  Collective<MagnitudeOf<Scalar>>& ranks_;
  int column_;
  std::function<double()> preview_;

  Criterion criterion_;
  std::vector<double> history_;
  int shown_ = -1;  ///< The last iteration in the history and the log.
  ResidualNorms lastShown_;
  double target_ = 0;

  double estimate_ = 0;   ///< The 2-norm when the cycle last met its target.
  double previewed_ = 0;  ///< The last ||b - A x|| from inside a cycle.
  bool previewsEachStep_ = false;
  bool isTrial_ = false;
  bool isWaived_ = false;
  bool hitTarget_ = false;
  bool expectsConvergence_ = false;
  bool isAtLimit_ = false;
  bool isDebugStop_ = false;
};

}  // namespace BelosWeighted::Details
