#pragma once

#include <Teuchos_TimeMonitor.hpp>

#include "BelosWeighted/dropin/StockManagers.hpp"
#include "BelosWeighted/dropin/StockWording.hpp"
#include "BelosWeighted/dropin/SummaryOfSolve.hpp"
#include "BelosWeighted/solver/GmresSolMgr.hpp"

namespace BelosWeighted::Details {

/// A manager that its application constructs as it would a stock one.
template <class Self, StockSolver name, class Scalar, class MV, class OP>
class UnderStockName : public GmresSolMgr<Scalar, MV, OP> {
  using Ours = GmresSolMgr<Scalar, MV, OP>;
  using Manager = Belos::SolverManager<Scalar, MV, OP>;
  using List = Teuchos::ParameterList;

 public:
  using Named = UnderStockName;
  using typename Ours::ComboType;
  using typename Ours::Magnitude;
  using typename Ours::Problem;
  using typename Ours::StatusTest;

  UnderStockName() : Ours(name), stock_(stockIfChosen(Teuchos::null)) {}

  UnderStockName(const Teuchos::RCP<Problem>& problem, const Teuchos::RCP<List>& list)
      : Ours(name), stock_(stockIfChosen(list)) {
    if (problem.is_null()) throw std::invalid_argument("BelosWeighted: the problem is null.");
    if (!isStock()) Ours::setParameters(list);
    UnderStockName::setProblem(problem);
  }

  Teuchos::RCP<Manager> clone() const override { return Teuchos::rcp(new Self); }

  void setProblem(const Teuchos::RCP<Problem>& problem) override {
    isStock() ? stock_->setProblem(problem) : Ours::setProblem(problem);
  }
  const Problem& getProblem() const override {
    return isStock() ? stock_->getProblem() : Ours::getProblem();
  }
  void setParameters(const Teuchos::RCP<List>& list) override {
    isStock() ? stock_->setParameters(forStock(name, list)) : Ours::setParameters(list);
  }
  Teuchos::RCP<const List> getValidParameters() const override {
    return isStock() ? stock_->getValidParameters() : Ours::getValidParameters();
  }
  Teuchos::RCP<const List> getCurrentParameters() const override {
    return isStock() ? stock_->getCurrentParameters() : Ours::getCurrentParameters();
  }
  void setUserConvStatusTest(const Teuchos::RCP<StatusTest>& test,
                             const ComboType& type = ComboType::SEQ) override {
    isStock() ? stock_->setUserConvStatusTest(test, type) : Ours::setUserConvStatusTest(test, type);
  }
  void setDebugStatusTest(const Teuchos::RCP<StatusTest>& test) override {
    isStock() ? stock_->setDebugStatusTest(test) : Ours::setDebugStatusTest(test);
  }
  void reset(Belos::ResetType type) override {
    isStock() ? stock_->reset(type) : Ours::reset(type);
  }
  Belos::ReturnType solve() override {
    if (!isStock()) return Ours::solve();
    summarizeStockSolve(WhyStock::Requested);
    return solveMetered(*stock_, [&] { return stock_->solve(); });
  }
  Magnitude achievedTol() const override {
    return isStock() ? stock_->achievedTol() : Ours::achievedTol();
  }
  int getNumIters() const override {
    return isStock() ? stock_->getNumIters() : Ours::getNumIters();
  }
  bool isLOADetected() const override {
    return isStock() ? stock_->isLOADetected() : Ours::isLOADetected();
  }
  std::string description() const override {
    return isStock() ? stock_->description() : Ours::description();
  }

  const Belos::StatusTestResNorm<Scalar, MV, OP>* getResidualStatusTest() const {
    return isStock() ? StockManagers<Scalar, MV, OP>::residualTestOf(*stock_)
                     : Ours::getResidualStatusTest();
  }

  /// That of the whole solve.
  Teuchos::Array<Teuchos::RCP<Teuchos::Time>> getTimers() const {
    const auto list = getCurrentParameters();
    const auto* label =
        list.is_null() ? nullptr : list->template getPtr<std::string>("Timer Label");
    const std::string timer = (label ? *label : "Belos") + ": " + solveTimerName(name);
    return Teuchos::tuple(Teuchos::TimeMonitor::getNewCounter(timer));
  }

 private:
  static Teuchos::RCP<Manager> stockIfChosen(const Teuchos::RCP<List>& list) {
    StockManagers<Scalar, MV, OP>::registerOnce();
    if (chooseManager({name, isStockRequested()}) == ManagerChoice::Ours) return Teuchos::null;
    return makeStock<Scalar, MV, OP>(name, forStock(name, list));
  }

  bool isStock() const { return !stock_.is_null(); }

  Teuchos::RCP<Manager> stock_;
};

}  // namespace BelosWeighted::Details
