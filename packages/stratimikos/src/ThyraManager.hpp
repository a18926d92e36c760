#pragma once

#include "BelosWeighted/Compatibility.hpp"
#include "BelosWeighted/dropin/StockManagers.hpp"
#include "BelosWeighted/linalg/Traps.hpp"
#include "Solve.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// The adapter's manager as Stratimikos' own operator drives it, so that the criteria, messages and
/// timers around a solve are stock's.
class ThyraManager : public AdaptedSolMgr<Scalar, ThyraMV, ThyraOp> {
 public:
  explicit ThyraManager(StockSolver replaced) : AdaptedSolMgr(replaced) {
    StockManagers<Scalar, MV, OP>::registerOnce();
  }

  using AdaptedSolMgr::flat;

  /// Before each solve, and before its problem is set.
  void expect(const Criteria& criteria, int testFrequency) {
    ProblemInternals<Scalar, ThyraMV, ThyraOp>::dropResiduals(const_cast<Problem&>(getProblem()));
    criteria_ = criteria;
    testFrequency_ = testFrequency;
    hasGeneralCriteria_ = false;
    achieved_.reset();
  }

  /// Stratimikos calls this for the criteria that no scaling expresses. Its test would end a solve
  /// on an estimate, so ours stands in.
  void setUserConvStatusTest(const RCP<StatusTest>&, const ComboType&) override {
    hasGeneralCriteria_ = true;
  }

  void setParameters(const RCP<Teuchos::ParameterList>& list) override {
    if (list.is_null()) return;
    const auto forSolver = Teuchos::parameterList(*list);
    for (const char* key : {"Filename LHS", "Filename RHS"}) forSolver->remove(key, false);
    AdaptedSolMgr::setParameters(forSolver);
  }

  Scalar achievedTol() const override { return achieved_.value_or(AdaptedSolMgr::achievedTol()); }

 private:
  /// The flat manager falls back by itself, and so has the report that getSolverManager shows.
  bool runsStockOnOwnTypes() const override { return false; }

  Belos::ReturnType solveFlat(const RCP<Manager::Problem>& problem,
                              const std::shared_ptr<const ThyraBridges>& bridges) override {
    useKept(getProblem().getRightPrec(), *problem);
    // Stock's GCRODR divides by zero at times, and on Tpetra at other times than on Thyra.
    std::optional<WithoutTraps> traps;
    if (!hasGeneralCriteria_ && choice() != ManagerChoice::Ours) traps.emplace();
    if (!hasGeneralCriteria_) return flat().solve();
    const FlatSystem system{bridges, problem};
    const auto test = Teuchos::rcp(new CriteriaTest(system, criteria_, testFrequency_));
    const ScopedOverride scope(flat(), {}, test);
    const Belos::ReturnType result = flat().solve();
    achieved_ = test->largestRatio();
    if (test->accepts(*achieved_)) return Belos::Converged;
    return result == Belos::Converged ? FailureCodes<Belos::ReturnType>::lossOfAccuracy : result;
  }

  /// It stays for getSolverManager's callers. Thyra's views share the ownership of their memory.
  void releaseFlatProblem() override {}

  Criteria criteria_;
  int testFrequency_ = 1;
  bool hasGeneralCriteria_ = false;
  std::optional<Scalar> achieved_;  ///< By general criteria.
};

}  // namespace BelosWeighted::Details::ThyraAdapter
