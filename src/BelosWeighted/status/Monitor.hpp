#pragma once

#include <optional>

#include "BelosWeighted/krylov/Cycle.hpp"
#include "BelosWeighted/status/Criterion.hpp"
#include "BelosWeighted/status/Output.hpp"

namespace BelosWeighted::Details {

/// The status test of one right-hand side. Inside a cycle it sees estimates, and can only end the
/// cycle; between cycles it sees the recomputed residual, and can end the solve.
template <class Scalar, class MV, class OP>
class Monitor : public Belos::StatusTest<Scalar, MV, OP> {
 public:
  using Iteration = Cycle<Scalar, MV, OP>;
  using Tests = UserTests<Scalar, MV, OP>;

  Monitor(const Settings& settings, const Tests& tests, Output<Scalar, MV, OP>& output,
          Collective<MagnitudeOf<Scalar>>& ranks, int column)
      : settings_(settings), tests_(tests), output_(output), ranks_(ranks), column_(column) {}

  /// Iteration 0.
  void start(Iteration& cycle, const Criterion& criterion) {
    criterion_ = criterion;
    watch(cycle);
  }

  /// After each Krylov step.
  Belos::StatusType checkStatus(Belos::Iteration<Scalar, MV, OP>* iteration) override {
    auto& cycle = static_cast<Iteration&>(*iteration);
    // The W-norm is free and never the larger, so the 2-norm is needed only near the end.
    hitTarget_ = cycle.weightedNorm() <= target_ && cycle.residualNorm() <= target_;
    expectsConvergence_ = joinWithUserTest(cycle, hitTarget_);
    watch(cycle);
    return getStatus();
  }

  /// Between cycles: the reason to stop, if there is one.
  std::optional<StopReason> verdict(Iteration& cycle, ResidualNorms norms) {
    if (!history_.empty()) history_.back() = criterion_.scaledPreconditioned(norms.preconditioned);
    const bool isMet = criterion_.isMet(norms);
    if (norms.plain == 0) return StopReason::Converged;
    if (joinWithUserTest(cycle, isMet)) {
      const bool isSolved = isMet || Tests::passedByResidual(tests_.convergence);
      return isSolved ? StopReason::Converged : StopReason::StatusTest;
    }
    if (isDebugStop_) return StopReason::StatusTest;
    if (isAtLimit_) return StopReason::MaximumIterations;

    // After a false alarm aim lower, or each further cycle would end after one step.
    if (hitTarget_ && !isMet) margin_ = std::max(margin_ / 2, 1.0 / 16);
    target_ = margin_ * criterion_.target(norms);
    hitTarget_ = expectsConvergence_ = false;
    return std::nullopt;
  }

  bool expectsConvergence() const { return expectsConvergence_; }
  const std::vector<double>& history() const { return history_; }

  Belos::StatusType getStatus() const override {
    return expectsConvergence_ || isAtLimit_ || isDebugStop_ ? Belos::Passed : Belos::Failed;
  }
  void reset() override { hitTarget_ = expectsConvergence_ = isAtLimit_ = isDebugStop_ = false; }
  void print(std::ostream& out, int indent) const override {
    out << std::string(indent, ' ') << "Cycle ends at a residual 2-norm of " << target_ << '\n';
  }

 private:
  void watch(Iteration& cycle) {
    isAtLimit_ = cycle.getNumIters() >= settings_.maximumIterations;
    if (settings_.recordsHistory || output_.showsIterations()) {
      const double scaled = criterion_.scaledPreconditioned(cycle.residualNorm());
      if (settings_.recordsHistory) history_.push_back(scaled);
      if (output_.showsIterations()) output_.iteration(cycle, column_, scaled);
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
    ranks_.attempt([&] { passed = test.checkStatus(&cycle) == Belos::Passed; });
    return passed;
  }

  const Settings& settings_;
  const Tests& tests_;
  Output<Scalar, MV, OP>& output_;
  Collective<MagnitudeOf<Scalar>>& ranks_;
  int column_;

  Criterion criterion_;
  std::vector<double> history_;
  double target_ = 0;
  double margin_ = 1;
  bool hitTarget_ = false;
  bool expectsConvergence_ = false;
  bool isAtLimit_ = false;
  bool isDebugStop_ = false;
};

}  // namespace BelosWeighted::Details
