#pragma once

#include "BelosWeighted/status/SolveReport.hpp"
#include "BelosWeighted/stock/StockNames.hpp"
#include "BelosWeighted/stock/StockSolver.hpp"

namespace BelosWeighted::Details {

/// What a manager under a stock name was told, so that the stock manager can take the solves that
/// we cannot match. The replacement then loses none of them.
template <class Scalar, class MV, class OP>
class StockFallback {
 public:
  using Manager = Belos::SolverManager<Scalar, MV, OP>;
  using Test = Belos::StatusTest<Scalar, MV, OP>;
  using ComboType = typename Belos::StatusTestCombo<Scalar, MV, OP>::ComboType;

  explicit StockFallback(StockSolver replaced) : replaced_(replaced) {}

  StockSolver replaced() const { return replaced_; }

  /// Null unless it did the last solve.
  const Manager* manager() const { return isOverruled_ ? nullptr : manager_.get(); }
  void standDown() { manager_ = Teuchos::null; }
  /// A second try has done the last solve. The manager stays, with the block size that it lowered.
  void overrule() { isOverruled_ = true; }
  const SolveReport& report() const { return report_; }

  /// Stock's GCRODR refuses users' tests.
  bool isNeeded() const {
    const bool hasTests = !convergence_.is_null() || !debug_.is_null();
    return cannotBeMatched(replaced_, list_) && !(replaced_ == StockSolver::Gcrodr && hasTests);
  }

  bool mayNeedSecondTry(double order) const { return deservesSecondTry(replaced_, list_, order); }

  void merge(const Teuchos::ParameterList& given) {
    if (replaced_ == StockSolver::None) return;
    const auto forStock = Teuchos::parameterList(withoutOurKeys(replaced_, given));
    list_.setParameters(*forStock);
    // A new manager would lose its recycle space.
    if (!manager_.is_null()) manager_->setParameters(forStock);
  }

  void setIndependent(bool isIndependent) { isIndependent_ = isIndependent; }

  void setConvergenceTest(const Teuchos::RCP<Test>& test, ComboType type) {
    convergence_ = test;
    comboType_ = type;
    isCurrent_ = false;
  }

  void setDebugTest(const Teuchos::RCP<Test>& test) {
    debug_ = test;
    isCurrent_ = false;
  }

  /// A new manager would lose the block size that earlier solves have lowered.
  void forgetRecycleSpace() {
    if (!manager_.is_null()) manager_->reset(Belos::RecycleSubspace);
  }

  Belos::ReturnType solve(const Teuchos::RCP<Belos::LinearProblem<Scalar, MV, OP>>& problem) {
    if (manager_.is_null() || !isCurrent_) {
      manager_ = makeStock<Scalar, MV, OP>(replaced_, Teuchos::parameterList(list_));
      if (!convergence_.is_null()) manager_->setUserConvStatusTest(convergence_, comboType_);
      if (!debug_.is_null()) manager_->setDebugStatusTest(debug_);
      isCurrent_ = true;
    }
    if (isIndependent_) forgetRecycleSpace();
    manager_->setProblem(problem);
    report_ = {};
    isOverruled_ = false;
    const Belos::ReturnType result = manager_->solve();
    report_.reason = result == Belos::Converged  ? StopReason::Converged
                     : manager_->isLOADetected() ? StopReason::LossOfAccuracy
                                                 : StopReason::MaximumIterations;
    report_.totalIterations = report_.iterations = manager_->getNumIters();
    report_.events = {Event::LeftToStock};
    report_.notes = {describe(Event::LeftToStock)};
    return result;
  }

 private:
  StockSolver replaced_;
  Teuchos::ParameterList list_;
  Teuchos::RCP<Test> convergence_;
  ComboType comboType_ = ComboType::SEQ;
  Teuchos::RCP<Test> debug_;
  Teuchos::RCP<Manager> manager_;
  SolveReport report_;
  bool isCurrent_ = false;
  bool isOverruled_ = false;
  bool isIndependent_ = false;
};

}  // namespace BelosWeighted::Details
