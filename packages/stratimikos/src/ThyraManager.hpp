#pragma once

#include <BelosThyraAdapter.hpp>

#include <optional>

#include "BelosWeighted/Compatibility.hpp"
#include "BelosWeighted/parameters/Settings.hpp"
#include "Solve.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// GmresSolMgr as a Belos manager on Thyra's vectors. Stratimikos' own operator drives it, and so
/// the criteria, messages and timers around a solve are stock's.
class ThyraManager : public Belos::SolverManager<Scalar, ThyraMV, ThyraOp> {
 public:
  using ThyraProblem = Belos::LinearProblem<Scalar, ThyraMV, ThyraOp>;
  using ThyraTest = Belos::StatusTest<Scalar, ThyraMV, ThyraOp>;
  using ComboType = Belos::StatusTestCombo<Scalar, ThyraMV, ThyraOp>::ComboType;

  explicit ThyraManager(StockSolver replaced) : replaced_(replaced), flat_(new Manager(replaced)) {}

  StockSolver replaced() const { return replaced_; }
  const RCP<Manager>& flat() const { return flat_; }

  /// The criteria of the next solve.
  void expect(const Criteria& criteria, int testFrequency) {
    criteria_ = criteria;
    testFrequency_ = testFrequency;
    hasGeneralCriteria_ = false;
  }

  /// Stratimikos calls this for the criteria that no scaling expresses. Its test needs an iteration
  /// on Thyra's vectors, so ours stands in.
  void setUserConvStatusTest(const RCP<ThyraTest>&, const ComboType&) override {
    hasGeneralCriteria_ = true;
  }

  void setProblem(const RCP<ThyraProblem>& problem) override {
    problem_ = problem;
    system_.reset();
    flat_->setProblem(Teuchos::rcp(new Problem));
  }

  void setParameters(const RCP<Teuchos::ParameterList>& list) override {
    if (list.is_null()) return;
    const auto forSolver = Teuchos::parameterList(*list);
    for (const char* key : {"Filename LHS", "Filename RHS"}) forSolver->remove(key, false);
    flat_->setParameters(forSolver);
  }

  Belos::ReturnType solve() override {
    if (!system_) {
      system_.emplace(
          Operators{problem_->getOperator(), problem_->getLeftPrec(), problem_->getRightPrec()},
          Thyra::NOTRANS);
    }
    const RCP<MV> x = system_->solutions.edit(*problem_->getLHS());
    pose(x);
    const Belos::ReturnType result = hasGeneralCriteria_ ? solveToCriteria() : solveToTolerance();
    system_->solutions.commit(*x, *problem_->getLHS());
    return result;
  }

  void reset(Belos::ResetType type) override {
    if ((type & Belos::Problem) && !problem_.is_null()) problem_->setProblem();
    if (type & Belos::RecycleSubspace) flat_->reset(Belos::RecycleSubspace);
  }

  RCP<Belos::SolverManager<Scalar, ThyraMV, ThyraOp>> clone() const override {
    return Teuchos::rcp(new ThyraManager(replaced_));
  }
  RCP<const Teuchos::ParameterList> getValidParameters() const override {
    return flat_->getValidParameters();
  }
  RCP<const Teuchos::ParameterList> getCurrentParameters() const override {
    return flat_->getCurrentParameters();
  }
  const ThyraProblem& getProblem() const override { return *problem_; }
  Scalar achievedTol() const override { return achieved_; }
  int getNumIters() const override { return flat_->getNumIters(); }
  bool isLOADetected() const override { return flat_->isLOADetected(); }
  std::string description() const override { return flat_->description(); }

 private:
  /// Stratimikos has computed the initial residuals already.
  void pose(const RCP<MV>& x) {
    Problem& problem = *system_->problem;
    const FlatSpace& residuals = system_->residuals;
    problem.setLabel(getCurrentParameters()->get<std::string>("Timer Label"));
    problem.setInitResVec(residuals.read(*problem_->getInitResVec()));
    if (problem.isLeftPrec()) {
      problem.setInitPrecResVec(residuals.read(*problem_->getInitPrecResVec()));
    }
    problem.setProblem(x, residuals.read(*problem_->getRHS()));
    flat_->setProblem(system_->problem);
  }

  Belos::ReturnType solveToTolerance() {
    const Belos::ReturnType result = flat_->solve();
    achieved_ = flat_->achievedTol();
    return result;
  }

  Belos::ReturnType solveToCriteria() {
    const auto test = Teuchos::rcp(new CriteriaTest(*system_, criteria_, testFrequency_));
    const ScopedOverride scope(*flat_, {}, test);
    const Belos::ReturnType result = flat_->solve();
    achieved_ = test->largestRatio();
    if (test->accepts(achieved_)) return Belos::Converged;
    return result == Belos::Converged ? FailureCodes<Belos::ReturnType>::lossOfAccuracy : result;
  }

  StockSolver replaced_;
  RCP<Manager> flat_;
  RCP<ThyraProblem> problem_;
  std::optional<FlatSystem> system_;
  Criteria criteria_;
  int testFrequency_ = 1;
  bool hasGeneralCriteria_ = false;
  Scalar achieved_ = 0;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
