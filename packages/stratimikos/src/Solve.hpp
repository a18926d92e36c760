// One Thyra solve on a flat system: criteria become parameters, and the report a SolveStatus.
#pragma once

#include <limits>

#include "CriteriaTest.hpp"
#include "reuse/FactoryPreconditioner.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// Gives a manager some parameters, and perhaps a convergence test, for one solve.
class ScopedOverride {
 public:
  ScopedOverride(Manager& manager, const Teuchos::ParameterList& overrides,
                 const RCP<CriteriaTest>& test)
      : manager_(manager), previous_(Teuchos::parameterList()), hasTest_(!test.is_null()) {
    const auto current = manager.getCurrentParameters();
    for (auto entry = overrides.begin(); entry != overrides.end(); ++entry) {
      previous_->setEntry(overrides.name(entry), current->getEntry(overrides.name(entry)));
    }
    manager.setParameters(Teuchos::parameterList(overrides));
    if (hasTest_) manager.setUserConvStatusTest(test);
  }

  ScopedOverride(const ScopedOverride&) = delete;
  ScopedOverride& operator=(const ScopedOverride&) = delete;

  ~ScopedOverride() {
    if (hasTest_) manager_.setUserConvStatusTest(Teuchos::null);
    manager_.setParameters(previous_);
  }

 private:
  Manager& manager_;
  RCP<Teuchos::ParameterList> previous_;
  bool hasTest_;
};

inline Scalar toleranceOf(const Manager& manager) {
  return manager.getCurrentParameters()->get<Scalar>("Convergence Tolerance");
}

/// Adds the parameters that express the criteria. Returns a test if parameters cannot.
inline RCP<CriteriaTest> translate(Criteria criteria, const Manager& manager,
                                   const FlatSystem& system, int testFrequency,
                                   Teuchos::ParameterList& overrides) {
  const auto& extra = criteria.extraParameters;
  if (!extra.is_null() && extra->isParameter("Maximum Iterations")) {
    overrides.setEntry("Maximum Iterations", extra->getEntry("Maximum Iterations"));
  }
  if (criteria.solveMeasureType.useDefault()) return Teuchos::null;
  if (criteria.requestedTol == Criteria::unspecifiedTolerance()) {
    criteria.requestedTol = toleranceOf(manager);
  }
  if (!(criteria.requestedTol >= 0)) refuse("the requested tolerance must not be negative or NaN.");

  if (const char* scaling = equivalentScaling(criteria)) {
    overrides.set("Convergence Tolerance", criteria.requestedTol);
    overrides.set("Explicit Residual Scaling", scaling);
    // A left-preconditioned residual cannot be compared with a norm of b or of b - A x.
    overrides.set("Implicit Residual Scaling", system.problem->isLeftPrec()
                                                   ? "Norm of Preconditioned Initial Residual"
                                                   : scaling);
    return Teuchos::null;
  }
  // The solver's own test, which comes first, then passes any finite residual.
  overrides.set("Convergence Tolerance", std::numeric_limits<Scalar>::max());
  overrides.set("Explicit Residual Scaling", "None").set("Implicit Residual Scaling", "None");
  return Teuchos::rcp(new CriteriaTest(system, criteria, testFrequency));
}

/// The keys without our name are those that callers of the stock "Belos" type read.
inline Thyra::SolveStatus<Scalar> makeStatus(const SolveReport& report, StopReason reason,
                                             Scalar achieved) {
  const bool converged = reason == StopReason::Converged;
  Thyra::SolveStatus<Scalar> status;
  status.solveStatus = converged ? Thyra::SOLVE_STATUS_CONVERGED : Thyra::SOLVE_STATUS_UNCONVERGED;
  status.achievedTol = achieved;
  std::ostringstream message;
  message << typeName << (converged ? " converged" : " did not converge") << " in "
          << report.iterations << " iterations; the achieved tolerance is " << achieved << '.';
  if (!converged) message << ' ' << explain(reason);
  status.message = message.str();
  status.extraParameters = Teuchos::parameterList();
  status.extraParameters->set("Iteration Count", report.iterations)
      .set("Belos/Iteration Count", report.iterations)
      .set("Belos/Achieved Tolerance", achieved)
      .set("Belos Weighted/Stop Reason", toString(reason));
  addSetUp(report, *status.extraParameters);
  return status;
}

/// Solves the system's problem, which is set.
inline Thyra::SolveStatus<Scalar> solveFlat(Manager& manager, const FlatSystem& system,
                                            const Criteria& criteria, int testFrequency,
                                            Teuchos::ParameterList overrides) {
  const auto test = translate(criteria, manager, system, testFrequency, overrides);
  const ScopedOverride scope(manager, overrides, test);
  try {
    manager.solve();
  } catch (const Belos::BelosError& error) {
    throw Thyra::CatastrophicSolveFailure(error.what());
  }
  const SolveReport& report = manager.getReport();
  if (test.is_null()) {
    // Under left preconditioning the solver asks for more than the criteria do.
    const bool meetsCriteria =
        !criteria.solveMeasureType.useDefault() && system.problem->isLeftPrec() &&
        report.reason != StopReason::NonFinite && manager.achievedTol() <= toleranceOf(manager);
    return makeStatus(report, meetsCriteria ? StopReason::Converged : report.reason,
                      manager.achievedTol());
  }

  // The verdict rests on the solution returned, not on the last one that the test saw.
  const Scalar achieved = test->largestRatio();
  if (test->accepts(achieved)) return makeStatus(report, StopReason::Converged, achieved);
  const bool misled = report.reason == StopReason::Converged;
  return makeStatus(report, misled ? StopReason::LossOfAccuracy : report.reason, achieved);
}

}  // namespace BelosWeighted::Details::ThyraAdapter
