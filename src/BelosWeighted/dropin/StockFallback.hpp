#pragma once

#include <BelosMultiVecTraits.hpp>

#include "BelosWeighted/dropin/StockManagers.hpp"
#include "BelosWeighted/policy/LaggedPreconditioner.hpp"
#include "BelosWeighted/sequence/SolveReport.hpp"

namespace BelosWeighted::Details {

/// What a manager under a stock name was told, so that the stock manager can take the solves that
/// we cannot match. The replacement then loses none of them.
template <class Scalar, class MV, class OP>
class StockFallback {
 public:
  using Manager = Belos::SolverManager<Scalar, MV, OP>;
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;
  using Test = Belos::StatusTest<Scalar, MV, OP>;
  using ComboType = typename Belos::StatusTestCombo<Scalar, MV, OP>::ComboType;

  explicit StockFallback(StockSolver replaced) : replaced_(replaced) {}

  StockSolver replaced() const { return replaced_; }

  ManagerChoice choose(const MV& x, bool isExcluded = false) const {
    const double order = Belos::MultiVecTraits<Scalar, MV>::GetGlobalLength(x);
    return chooseManager(
        {replaced_, isExcluded, &list_, order, !convergence_.is_null() || !debug_.is_null()});
  }

  /// Null unless it did the last solve.
  const Manager* manager() const { return isOverruled_ ? nullptr : manager_.get(); }
  void standDown() { manager_ = Teuchos::null; }
  /// A second try has done the last solve. The manager stays, with the block size that it lowered.
  void overrule() { isOverruled_ = true; }
  const SolveReport& report() const { return report_; }

  void merge(const Teuchos::ParameterList& given) {
    if (given.isParameter("Block Size")) width_ = INT_MAX;
    if (replaced_ == StockSolver::None) return;
    const auto forStock = Teuchos::parameterList(withoutOurKeys(replaced_, given));
    list_.setParameters(*forStock);
    // A new manager would lose its recycle space.
    if (!manager_.is_null()) manager_->setParameters(forStock);
  }

  /// The columns that stock gives an operator at once in the next solve. Each block that falls
  /// short of "Block Size" lowers that for all later solves, until a list names the key again.
  std::optional<int> nextWidth(int blockSize, int columns) {
    if (replaced_ == StockSolver::None) return std::nullopt;
    const int width = std::max(std::min({width_, blockSize, columns}), 1);
    width_ = (std::max(columns, 1) - 1) % width + 1;
    return width;
  }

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

  Belos::ReturnType solve(const Teuchos::RCP<Problem>& problem, bool isIndependent) {
    if (manager_.is_null() || !isCurrent_) {
      manager_ = makeStock<Scalar, MV, OP>(replaced_, Teuchos::parameterList(list_));
      if (!convergence_.is_null()) manager_->setUserConvStatusTest(convergence_, comboType_);
      if (!debug_.is_null()) manager_->setDebugStatusTest(debug_);
      isCurrent_ = true;
    }
    if (isIndependent) forgetRecycleSpace();
    manager_->setProblem(problem);
    report_ = {};
    isOverruled_ = false;
    const LaggedParts::Scope unwatched(nullptr);
    const Belos::ReturnType result = manager_->solve();
    report_.reason = result == Belos::Converged  ? StopReason::Converged
                     : manager_->isLOADetected() ? StopReason::LossOfAccuracy
                                                 : StopReason::MaximumIterations;
    report_.totalIterations = report_.iterations = manager_->getNumIters();
    EventLog log;
    log.record(Event::LeftToStock);
    report_.events = log.events();
    report_.notes = log.notes();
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
  int width_ = INT_MAX;
  bool isCurrent_ = false;
  bool isOverruled_ = false;
};

}  // namespace BelosWeighted::Details
