#pragma once

#include <BelosSolverManager.hpp>

#include "BelosWeighted/dropin/StockManagers.hpp"
#include "BelosWeighted/dropin/SummaryOfSolve.hpp"

namespace BelosWeighted::Details {

/// Passes every call on to a stock manager, and enters its solves in the run's summary.
template <class Scalar, class MV, class OP>
class MeteredManager : public Belos::SolverManager<Scalar, MV, OP> {
  using Manager = Belos::SolverManager<Scalar, MV, OP>;
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;
  using Test = Belos::StatusTest<Scalar, MV, OP>;
  using ComboType = typename Belos::StatusTestCombo<Scalar, MV, OP>::ComboType;
  using List = Teuchos::ParameterList;

 public:
  /// For a custom factory that declines a name. Null, so that Belos makes the manager as it would,
  /// unless there is to be a summary.
  static Teuchos::RCP<Manager> ifWanted(const std::string& name, const Teuchos::RCP<List>& list,
                                        WhyStock why) {
    if (!RunSummary::isOn() || AskingForStock::isActive()) return Teuchos::null;
    const AskingForStock asking;
    return Teuchos::rcp(new MeteredManager(FactoryList<Scalar, MV, OP>().create(name, list), why));
  }

  Belos::ReturnType solve() override {
    summarizeStockSolve(why_);
    return solveMetered(*stock_, [&] { return stock_->solve(); });
  }

  Teuchos::RCP<Manager> clone() const override {
    return Teuchos::rcp(new MeteredManager(stock_->clone(), why_));
  }
  void setProblem(const Teuchos::RCP<Problem>& problem) override { stock_->setProblem(problem); }
  const Problem& getProblem() const override { return stock_->getProblem(); }
  void setParameters(const Teuchos::RCP<List>& list) override { stock_->setParameters(list); }
  Teuchos::RCP<const List> getValidParameters() const override {
    return stock_->getValidParameters();
  }
  Teuchos::RCP<const List> getCurrentParameters() const override {
    return stock_->getCurrentParameters();
  }
  void setUserConvStatusTest(const Teuchos::RCP<Test>& test, const ComboType& type) override {
    stock_->setUserConvStatusTest(test, type);
  }
  void setDebugStatusTest(const Teuchos::RCP<Test>& test) override {
    stock_->setDebugStatusTest(test);
  }
  void reset(Belos::ResetType type) override { stock_->reset(type); }
  typename Teuchos::ScalarTraits<Scalar>::magnitudeType achievedTol() const override {
    return stock_->achievedTol();
  }
  int getNumIters() const override { return stock_->getNumIters(); }
  bool isLOADetected() const override { return stock_->isLOADetected(); }
  std::string description() const override { return stock_->description(); }

 private:
  MeteredManager(const Teuchos::RCP<Manager>& stock, WhyStock why) : stock_(stock), why_(why) {}

  Teuchos::RCP<Manager> stock_;
  WhyStock why_;
};

/// A custom factory for stock's names, which Belos lists already.
template <class Scalar, class MV, class OP>
class UnlistedFactory : public Belos::CustomSolverFactory<Scalar, MV, OP> {
 public:
  int numSupportedSolvers() const override { return 0; }
  bool isSupported(const std::string&) const override { return false; }
  std::vector<std::string> supportedSolverNames() const override { return {}; }
};

}  // namespace BelosWeighted::Details
