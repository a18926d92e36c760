// The only uses of Belos' protected members, Belos::Impl and Belos::Details, each with its reason.
#pragma once

#include <BelosLinearProblem.hpp>
#include <BelosSolverFactory.hpp>

namespace BelosWeighted::Details {

template <class Scalar, class MV, class OP>
struct ProblemInternals : Belos::LinearProblem<Scalar, MV, OP> {
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  /// Calls setLSIndex({column}). In Trilinos 13.2 that views the wrong column of a multivector
  /// whose stride is not constant, and no public function can put that right.
  static void select(Problem& problem, int column) {
    problem.setLSIndex({column});
    if (!problem.getLHS()->isConstantStride()) {
      problem.*(&ProblemInternals::curX_) = problem.getLHS()->getVectorNonConst(column);
    }
    if (!problem.getRHS()->isConstantStride()) {
      problem.*(&ProblemInternals::curB_) = problem.getRHS()->getVector(column);
    }
  }

  /// Belos' residual tests stay passed until the number of the current system changes, but they
  /// must judge the recomputed residual afresh. Another setLSIndex would tell a subclass that a
  /// new system begins.
  static void renumber(Problem& problem) { ++(problem.*(&ProblemInternals::lsNum_)); }

  /// A problem keeps the residual vectors of its first solve, though their space may since have
  /// changed or gone: Thyra's product vectors do not own theirs. The next setProblem makes new
  /// ones.
  static void dropResiduals(Problem& problem) {
    problem.*(&ProblemInternals::R0_) = problem.*(&ProblemInternals::PR0_) = Teuchos::null;
  }
};

/// All of Belos' factories share one list of custom ones. This reaches it without registering, and
/// so instantiating, the stock solvers.
template <class Scalar, class MV, class OP>
struct FactoryList : Belos::Impl::SolverFactoryParent<Scalar, MV, OP> {
  /// Whether Belos has a factory for these types, which registers its solvers when it is made.
  static constexpr bool isPrecompiled =
      !std::is_base_of_v<Belos::SolverFactory<Scalar, MV, OP>,
                         Belos::Impl::SolverFactoryParent<Scalar, MV, OP>>;

  template <class Solver>
  static void add(const std::string& name) {
    Belos::Impl::registerSolverSubclassForTypes<Solver, Scalar, MV, OP>(name);
  }
};

/// The name under which Belos' factory files the solver, so that every alias counts as it does.
inline std::string canonicalSolverName(const std::string& name) {
  const std::string upper = Belos::Impl::upperCase(name);
  const auto [canonical, isAlias] = Belos::Details::getCanonicalNameFromAlias(upper);
  return isAlias ? canonical : upper;
}

/// Adds the parameters that an alias stands for, as the factory does.
inline void addImpliedParameters(const std::string& name, Teuchos::ParameterList& parameters) {
  Belos::Details::reviseParameterListForAlias(Belos::Impl::upperCase(name), parameters);
}

}  // namespace BelosWeighted::Details
