// The ways in which an application asks for MueLu's or Ifpack2's preconditioner for each matrix.
#include <BelosWeighted/Stratimikos.hpp>
#include <Stratimikos_MueLuHelpers.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_PreconditionerFactoryHelpers.hpp>

#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"
#include "twin/TpetraOperators.hpp"

namespace twin {
namespace {

/// A smoothed prolongator would rest on a random vector, and so differ between the two sides.
Teuchos::ParameterList multigridList() {
  Teuchos::ParameterList list;
  return list.set("multigrid algorithm", "unsmoothed")
      .set("coarse: max size", 60)
      .set("verbosity", "none");
}

/// One builder serves the whole scenario, and so outlives its Maps and communicators.
class BuilderRoute : public Route {
 public:
  BuilderRoute(const Scenario& scenario, Stage& stage) : Route(scenario, stage) {
    using Maker = Thyra::PreconditionerFactoryBase<double>;
    Stratimikos::enableMueLu(builder_);
    if (!builder_.getValidParameters()->sublist("Preconditioner Types").isSublist("Ifpack2")) {
      builder_.setPreconditioningStrategyFactory(
          Teuchos::abstractFactoryStd<Maker, Thyra::Ifpack2PreconditionerFactory<CrsMatrix>>(),
          "Ifpack2");
    }
    BelosWeighted::replaceStockSolvers(builder_);
  }

  void makeManager() override {
    const bool isIlu = scenario_.preconditioner == Preconditioner::Ilu;
    const auto list = Teuchos::parameterList();
    list->set("Linear Solver Type", "Belos")
        .set("Preconditioner Type", isIlu ? "Ifpack2" : "MueLu");
    list->sublist("Preconditioner Types").set("MueLu", multigridList());
    list->sublist("Preconditioner Types").sublist("Ifpack2").set("Prec Type", "RILUK");
    auto& belos = list->sublist("Linear Solver Types").sublist("Belos");
    belos.set("Solver Type", scenario_.solver);
    belos.sublist("Solver Types").sublist(scenario_.solver).setParameters(scenario_.list);
    builder_.setParameterList(list);
    maker_ = builder_.createPreconditioningStrategy("");
    factory_ = builder_.createLinearSolveStrategy("");
    solver_ = factory_->createOp();
    isInitialized_ = false;
  }

  void makeOperators() override {
    a_ = tpetraMatrix(stage_, scenario_.form, true);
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
    const Reuse way = scenario_.reuse;
    const auto a = Thyra::createConstLinearOp(RCP<const OP>(a_));
    if (way == Reuse::NewOperator) solver_ = factory_->createOp();
    if (way <= Reuse::NewOperator) return Thyra::initializeOp<double>(*factory_, a, solver_.ptr());
    if (m_.is_null() || way == Reuse::NewPreconditioner) m_ = maker_->createPrec();
    Thyra::initializePrec<double>(*maker_, a, m_.ptr());
    RCP<const Thyra::PreconditionerBase<double>> given = m_;
    if (way == Reuse::AsPart)
      given = Thyra::rightPrec(Thyra::scale(2.0, given->getUnspecifiedPrecOp()));
    Thyra::initializePreconditionedOp<double>(*factory_, a, given, solver_.ptr());
  }

  Stratimikos::DefaultLinearSolverBuilder builder_;
  RCP<Thyra::PreconditionerFactoryBase<double>> maker_;
  RCP<Thyra::LinearOpWithSolveFactoryBase<double>> factory_;
  RCP<Thyra::LinearOpWithSolveBase<double>> solver_;
  RCP<Thyra::PreconditionerBase<double>> m_;
  RCP<OP> a_;
  bool isInitialized_ = false;
  Thyra::SolveStatus<double> status_;
};

/// Under stock's manager, a ReusedPreconditioner is built for each matrix.
class FunctionRoute : public FactoryRoute<MV, OP> {
 public:
  using FactoryRoute::FactoryRoute;

  void makeOperators() override {
    a_ = tpetraMatrix(stage_, scenario_.form, false);
    setOperators(a_, Teuchos::null, Teuchos::rcpFromRef(m_));
  }

  void refill() override { refillInPlace(*a_, stage_); }

  bool solve(const RCP<MV>& b, const RCP<MV>& x) override {
    m_.update(dynamic_cast<const CrsMatrix&>(*a_));
    return solveWith(b, x);
  }

 private:
  RCP<OP> a_;
  BelosWeighted::ReusedPreconditioner<double> m_{[this](const RCP<CrsMatrix>& a) {
    return Teuchos::rcp_const_cast<OP>(scenario_.preconditioner == Preconditioner::Ilu
                                           ? wgmres::makeIlu<double>(a)
                                           : wgmres::makeMultigrid(a, multigridList()));
  }};
};

}  // namespace

std::unique_ptr<Route> reuseRoute(const Scenario& scenario, Stage& stage) {
  if (scenario.reuse == Reuse::OwnFunction) return std::make_unique<FunctionRoute>(scenario, stage);
  return std::make_unique<BuilderRoute>(scenario, stage);
}

}  // namespace twin
