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

  PreconditionerCache& cache() { return cache_; }

  /// Before an initialisation: puts in our manager for that solver, or takes it out for None.
  void replace(StockSolver solver, int testFrequency) {
    testFrequency_ = testFrequency;
    if (std::exchange(replaced_, solver) == solver) return;
    ours_ = Teuchos::rcp(solver == StockSolver::None ? nullptr : new ThyraManager(solver));
    RCP<ThyraManager::Problem> problem;
    RCP<const Thyra::LinearOpSourceBase<Scalar>> matrix;
    RCP<const Thyra::LinearOpSourceBase<Scalar>> approximation;
    RCP<const Thyra::PreconditionerBase<Scalar>> preconditioner;
    bool isExternal = false;
    Thyra::ESupportSolveUse use = Thyra::SUPPORT_SOLVE_UNSPECIFIED;
    uninitialize(&problem, nullptr, nullptr, &matrix, &preconditioner, &isExternal, &approximation,
                 &use);
    initialize(problem, Teuchos::parameterList(), ours_, matrix, preconditioner, isExternal,
               approximation, use, testFrequency);
  }

 protected:
  Thyra::SolveStatus<Scalar> solveImpl(Thyra::EOpTransp mode, const ThyraMV& b,
                                       const Teuchos::Ptr<ThyraMV>& x,
                                       const Teuchos::Ptr<const Criteria> criteria) const override {
    if (ours_.is_null()) return BelosLinearOpWithSolve::solveImpl(mode, b, x, criteria);
    ours_->flat().setLaggedPreconditioner(cache_.forSolve(mode));
    ours_->expect(criteria.is_null() ? Criteria() : *criteria, testFrequency_);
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

 private:
  StockSolver replaced_ = StockSolver::None;
  RCP<ThyraManager> ours_;
  PreconditionerCache cache_;
  int testFrequency_ = 1;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
