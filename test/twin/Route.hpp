#pragma once

#include <BelosWeighted.hpp>

#include <memory>
#include <optional>

#include "support/ResidualWatcher.hpp"
#include "twin/ApplicationCode.hpp"

namespace twin {

/// One way in which an application reaches Belos.
class Route {
 public:
  Route(const Scenario& scenario, Stage& stage) : scenario_(scenario), stage_(stage) {}
  virtual ~Route() = default;

  virtual void makeManager() = 0;
  /// On the stage's present Map.
  virtual void makeOperators() = 0;
  /// Copies the stage's values into a stored matrix.
  virtual void refill() = 0;
  virtual void reset(Belos::ResetType type) = 0;
  /// Returns whether it converged.
  virtual bool solve(const RCP<MV>& b, const RCP<MV>& x) = 0;
  virtual int iterations() const = 0;
  /// Null for a stock manager.
  virtual const BelosWeighted::SolveReport* report() const = 0;

 protected:
  bool isStored() const { return scenario_.form <= Form::MatrixSubclass; }

  std::optional<ApplicationCode> preconditioner(Side side) const {
    const bool isThere = scenario_.side == side || scenario_.side == Side::Both;
    if (scenario_.preconditioner == Preconditioner::None || !isThere) return std::nullopt;
    const bool isSecond = scenario_.side == Side::Both && side == Side::Right;
    if (!isSecond) return preconditionerCode(stage_, scenario_.preconditioner);
    return ApplicationCode(stage_, false, [](Column v) {
      for (std::size_t i = 0; i < v.size(); i += 2) v[i] *= 1.5;
      return v;
    });
  }

  const Scenario& scenario_;
  Stage& stage_;
};

/// A route by Belos' factory or by a constructor, on any types.
template <class Vectors, class Operator>
class FactoryRoute : public Route {
 public:
  using Route::Route;

  void makeManager() override {
    isPosed_ = false;
    if (scenario_.isConstructed) {
      manager_ = construct();
      manager_->setParameters(Teuchos::parameterList(scenario_.list));
    } else {
      BelosWeighted::replaceStockSolvers<double, Vectors, Operator>();
      manager_ = Belos::SolverFactory<double, Vectors, Operator>().create(
          scenario_.solver, Teuchos::parameterList(scenario_.list));
    }
    if (scenario_.form != Form::Loosened) return;
    const double tolerance = scenario_.list.get<double>("Convergence Tolerance");
    manager_->setDebugStatusTest(
        rcp(new tests::ResidualWatcher<Vectors, Operator>([=, &stage = stage_](double reduction) {
          stage.looseness = std::min(1e-5 * tolerance / std::max(reduction, 1e-100), 0.1);
        })));
  }

  void reset(Belos::ResetType type) override {
    if (isPosed_) manager_->reset(type);
  }

  int iterations() const override { return manager_->getNumIters(); }

  const BelosWeighted::SolveReport* report() const override {
    auto* ours = dynamic_cast<BelosWeighted::GmresSolMgr<double, Vectors, Operator>*>(&*manager_);
    return ours && ours->getReport().reason != BelosWeighted::StopReason::NotSolved
               ? &ours->getReport()
               : nullptr;
  }

 protected:
  void setOperators(const RCP<const Operator>& a, const RCP<const Operator>& left,
                    const RCP<const Operator>& right) {
    problem_ = rcp(new Belos::LinearProblem<double, Vectors, Operator>);
    problem_->setOperator(a);
    problem_->setLeftPrec(left);
    problem_->setRightPrec(right);
    isPosed_ = false;
  }

  bool solveWith(const RCP<const Vectors>& b, const RCP<Vectors>& x) {
    problem_->setProblem(x, b);
    manager_->setProblem(problem_);
    isPosed_ = true;
    return manager_->solve() == Belos::Converged;
  }

 private:
  RCP<Belos::SolverManager<double, Vectors, Operator>> construct() const {
    using namespace BelosWeighted;
    if (scenario_.solver == "GCRODR") return rcp(new GCRODRSolMgr<double, Vectors, Operator>);
    if (scenario_.solver == "Block GMRES")
      return rcp(new BlockGmresSolMgr<double, Vectors, Operator>);
    return rcp(new PseudoBlockGmresSolMgr<double, Vectors, Operator>);
  }

  RCP<Belos::SolverManager<double, Vectors, Operator>> manager_;
  RCP<Belos::LinearProblem<double, Vectors, Operator>> problem_;
  bool isPosed_ = false;
};

std::unique_ptr<Route> tpetraRoute(const Scenario& scenario, Stage& stage);
std::unique_ptr<Route> stratimikosRoute(const Scenario& scenario, Stage& stage);
std::unique_ptr<Route> reuseRoute(const Scenario& scenario, Stage& stage);
std::unique_ptr<Route> epetraRoute(const Scenario& scenario, Stage& stage);

}  // namespace twin
