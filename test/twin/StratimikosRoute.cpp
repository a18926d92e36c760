#include <BelosWeighted/Stratimikos.hpp>
#include <Thyra_DefaultPreconditioner.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "twin/TpetraOperators.hpp"

namespace twin {
namespace {

class StratimikosRoute : public Route {
 public:
  using Route::Route;

  void makeManager() override {
    const auto list = Teuchos::parameterList();
    list->set("Linear Solver Type", "Belos").set("Preconditioner Type", "None");
    auto& belos = list->sublist("Linear Solver Types").sublist("Belos");
    belos.set("Solver Type", scenario_.solver);
    belos.sublist("Solver Types").sublist(scenario_.solver).setParameters(scenario_.list);
    Stratimikos::DefaultLinearSolverBuilder builder;
    BelosWeighted::replaceStockSolvers(builder);
    builder.setParameterList(list);
    factory_ = builder.createLinearSolveStrategy("");
    solver_ = factory_->createOp();
    isInitialized_ = false;
  }

  void makeOperators() override {
    a_ = tpetraMatrix(stage_, scenario_.form, true);
    m_ = tpetraOperator(preconditioner(scenario_.side), true);
    isInitialized_ = false;
  }

  void refill() override {
    refillInPlace(*a_, stage_);
    isInitialized_ = false;
  }

  void reset(Belos::ResetType) override { isInitialized_ = false; }

  bool solve(const RCP<MV>& b, const RCP<MV>& x) override {
    if (!std::exchange(isInitialized_, true)) initialize();
    const auto solution = Thyra::createMultiVector(x);
    status_ = solver_->solve(Thyra::NOTRANS, *Thyra::createMultiVector(b), solution.ptr());
    return status_.solveStatus == Thyra::SOLVE_STATUS_CONVERGED;
  }

  int iterations() const override { return status_.extraParameters->get<int>("Iteration Count"); }

  const BelosWeighted::SolveReport* report() const override {
    const auto manager = BelosWeighted::getSolverManager(*solver_);
    return manager.is_null() ? nullptr : &manager->getReport();
  }

 private:
  void initialize() {
    const auto a = Thyra::createConstLinearOp(RCP<const OP>(a_));
    if (m_.is_null()) return Thyra::initializeOp<double>(*factory_, a, solver_.ptr());
    const RCP<const Thyra::LinearOpBase<double>> m = Thyra::createConstLinearOp(RCP<const OP>(m_));
    const auto sided = scenario_.side == Side::Left ? Thyra::leftPrec(m) : Thyra::rightPrec(m);
    Thyra::initializePreconditionedOp<double>(*factory_, a, sided, solver_.ptr());
  }

  RCP<Thyra::LinearOpWithSolveFactoryBase<double>> factory_;
  RCP<Thyra::LinearOpWithSolveBase<double>> solver_;
  RCP<OP> a_;
  RCP<OP> m_;
  bool isInitialized_ = false;
  Thyra::SolveStatus<double> status_;
};

}  // namespace

std::unique_ptr<Route> stratimikosRoute(const Scenario& scenario, Stage& stage) {
  return std::make_unique<StratimikosRoute>(scenario, stage);
}

}  // namespace twin
