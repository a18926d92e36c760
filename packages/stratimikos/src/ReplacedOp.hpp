#pragma once

#include <Thyra_BelosLinearOpWithSolve.hpp>

#include "ThyraManager.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// Stratimikos' operator of the type "Belos". Its factory keeps any manager that it finds in there,
/// and makes a stock one only if there is none.
class ReplacedOp : public Thyra::BelosLinearOpWithSolve<Scalar> {
 public:
  /// Null while a stock manager does the solves.
  RCP<Manager> manager() const {
    if (ours_.is_null()) return Teuchos::null;
    return Teuchos::rcpWithEmbeddedObj(&ours_->flat(), ours_, /*owns_mem=*/false);
  }

  /// What the factory has made of its list and the next matrix.
  struct Plan {
    StockSolver solver = StockSolver::None;  ///< None leaves the solves to stock's manager.
    WhyStock whyStock = WhyStock::OtherSolver;
    std::string timerLabel = "Belos";
    int testFrequency = 1;
  };

  /// Before an initialisation: puts our manager in, or takes it out.
  void prepare(const Plan& plan) {
    if (std::exchange(plan_, plan).solver == plan.solver) return;
    ours_ =
        Teuchos::rcp(plan.solver == StockSolver::None ? nullptr : new ThyraManager(plan.solver));
    RCP<ThyraManager::Problem> problem;
    RCP<const Thyra::LinearOpSourceBase<Scalar>> matrix;
    RCP<const Thyra::LinearOpSourceBase<Scalar>> approximation;
    RCP<const Thyra::PreconditionerBase<Scalar>> preconditioner;
    bool isExternal = false;
    Thyra::ESupportSolveUse use = Thyra::SUPPORT_SOLVE_UNSPECIFIED;
    uninitialize(&problem, nullptr, nullptr, &matrix, &preconditioner, &isExternal, &approximation,
                 &use);
    initialize(problem, Teuchos::parameterList(), ours_, matrix, preconditioner, isExternal,
               approximation, use, plan.testFrequency);
  }

 protected:
  Thyra::SolveStatus<Scalar> solveImpl(Thyra::EOpTransp mode, const ThyraMV& b,
                                       const Teuchos::Ptr<ThyraMV>& x,
                                       const Teuchos::Ptr<const Criteria> criteria) const override {
    SolveMeter meter(plan_.timerLabel, /*delegates=*/!ours_.is_null());
    auto status =
        ours_.is_null() ? solveAsStock(mode, b, x, criteria) : solveAsOurs(mode, b, x, criteria);
    const int* const iterations = status.extraParameters->getPtr<int>("Belos/Iteration Count");
    meter.finish(status.solveStatus == Thyra::SOLVE_STATUS_CONVERGED, iterations ? *iterations : 0);
    return status;
  }

 private:
  using Status = Thyra::SolveStatus<Scalar>;

  Status solveAsStock(Thyra::EOpTransp mode, const ThyraMV& b, const Teuchos::Ptr<ThyraMV>& x,
                      const Teuchos::Ptr<const Criteria> criteria) const {
    summarizeStockSolve(plan_.whyStock);
    const LaggedParts::Scope unwatched(nullptr);
    return BelosLinearOpWithSolve::solveImpl(mode, b, x, criteria);
  }

  Status solveAsOurs(Thyra::EOpTransp mode, const ThyraMV& b, const Teuchos::Ptr<ThyraMV>& x,
                     const Teuchos::Ptr<const Criteria> criteria) const {
    ours_->expect(criteria.is_null() ? Criteria() : *criteria, plan_.testFrequency);
    auto status = BelosLinearOpWithSolve::solveImpl(mode, b, x, criteria);
    // For general criteria it has asked its own test, which never ran.
    status.achievedTol = ours_->achievedTol();
    status.extraParameters->set("Belos/Achieved Tolerance", status.achievedTol);
    if (const StopReason reason = ours_->getReport().reason; reason == StopReason::NonFinite) {
      status.message += ' ' + explain(reason);
    }
    addSetUp(ours_->getReport(), *status.extraParameters);
    return status;
  }

  Plan plan_;
  RCP<ThyraManager> ours_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
