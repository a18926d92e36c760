// The application's own operators, which note how they are called.
#pragma once

#include <BelosSolverFactory_Tpetra.hpp>

#include <stdexcept>

#include "twin/Equations.hpp"

namespace twin {

using tests::Map;
using Teuchos::RCP;
using Teuchos::rcp;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

struct PlannedException : std::runtime_error {
  PlannedException() : std::runtime_error("planned") {}
};

/// What the application's code has seen in one solve.
struct Calls {
  int products = 0;  ///< Columns, here and below.
  int sweeps = 0;
  int widestProduct = 0;
  int widestSweep = 0;
  bool hasThrown = false;
  std::string oddity;  ///< Anything but an apply of a present operator on the present Map.
};

/// What all operators of one play share.
struct Stage {
  Rows a;
  RCP<const Map> map;
  int generation = 0;  ///< Of the operators that are in use.
  InjectedFault fault = InjectedFault::None;
  Calls calls;
  RCP<const OP> library;  ///< Ifpack2's or MueLu's preconditioner, for the present matrix.
  double looseness = 0;   ///< The relative error of a loosened operator.
};

/// An operator on whole columns. Each route wraps it in its own types.
class ApplicationCode {
 public:
  using Function = std::function<Column(const Column&)>;

  ApplicationCode(Stage& stage, bool isMatrix, Function function)
      : stage_(stage), generation_(stage.generation), isMatrix_(isMatrix), function_(function) {}

  Stage& stage() const { return stage_; }

  /// Returns whether this result is to be a NaN.
  bool enter(int columns) const {
    Calls& calls = stage_.calls;
    if (generation_ != stage_.generation) calls.oddity = "an operator of an earlier solve was used";
    int& widest = isMatrix_ ? calls.widestProduct : calls.widestSweep;
    widest = std::max(widest, columns);
    (isMatrix_ ? calls.products : calls.sweeps) += columns;
    // The first products are those of the problem's setProblem().
    if (!isMatrix_ || calls.products < 6) return false;
    calls.hasThrown = stage_.fault == InjectedFault::Exception;
    if (calls.hasThrown) throw PlannedException();
    return stage_.fault == InjectedFault::NanFromOperator;
  }

  void apply(const MV& x, MV& y) const {
    const bool isSpoilt = enter(x.getNumVectors());
    if (x.getMap().get() != stage_.map.get()) stage_.calls.oddity = "a vector had an earlier Map";
    for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
      const Column result = function_(tests::gather(x, j));
      const auto entries = y.getDataNonConst(j);
      for (int i = 0; i < entries.size(); ++i) {
        entries[i] = isSpoilt ? NAN : result[stage_.map->getGlobalElement(i)];
      }
    }
  }

 private:
  Stage& stage_;
  int generation_;
  bool isMatrix_;
  Function function_;
};

class HostOperator : public OP {
 public:
  /// Stratimikos itself asks for the Maps; Belos never does.
  HostOperator(ApplicationCode code, bool mayBeAsked)
      : code_(std::move(code)), mayBeAsked_(mayBeAsked) {}

  RCP<const Map> getDomainMap() const override {
    if (!mayBeAsked_) code_.stage().calls.oddity = "an operator was asked for its Map";
    return code_.stage().map;
  }
  RCP<const Map> getRangeMap() const override { return getDomainMap(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    if (mode != Teuchos::NO_TRANS || alpha != 1 || beta != 0) {
      code_.stage().calls.oddity = "an apply had a mode or factors";
    }
    code_.apply(x, y);
  }

 private:
  ApplicationCode code_;
  bool mayBeAsked_;
};

/// Solves with a manager of its own, which the one line replaces too. Its products count as sweeps.
class InnerSolver {
 public:
  InnerSolver(Stage& stage, ApplicationCode::Function matrix, const Teuchos::ParameterList& list)
      : stage_(stage),
        problem_(new Belos::LinearProblem<double, MV, OP>),
        manager_(Belos::SolverFactory<double, MV, OP>().create("GMRES", parameterList(list))) {
    problem_->setOperator(rcp(new HostOperator({stage, false, std::move(matrix)}, false)));
  }

  /// Stock throws on a NaN, and on a vector that A maps to zero.
  Column operator()(const Column& b) const {
    if (!std::isnormal(tests::norm(b))) return b;
    const auto x = rcp(new MV(stage_.map, 1));
    problem_->setProblem(x, tests::scatter<double>(stage_.map, {b}));
    manager_->setProblem(problem_);
    manager_->solve();
    return tests::gather(*x);
  }

 private:
  Stage& stage_;
  RCP<Belos::LinearProblem<double, MV, OP>> problem_;
  RCP<Belos::SolverManager<double, MV, OP>> manager_;
};

inline ApplicationCode matrixCode(Stage& stage, Form form) {
  if (form == Form::Differences) {
    return {stage, true, [&](const Column& v) { return differences(stage.a, v); }};
  }
  if (form == Form::Loosened) {
    return {stage, true, [&](const Column& v) { return loosely(stage.a, v, stage.looseness); }};
  }
  if (form != Form::SolverInside) {
    return {stage, true, [&](const Column& v) { return tests::times(stage.a, v); }};
  }
  // A T^-1 T v, for a T that takes few steps.
  const Rows t = tests::tridiagonal<double>(stage.a.size(), -1, 40, -1);
  const auto multiply = [t](const Column& v) { return tests::times(t, v); };
  const InnerSolver solve(stage, multiply,
                          Teuchos::ParameterList().set("Convergence Tolerance", 1e-13));
  return {stage, true,
          [=, &stage](const Column& v) { return tests::times(stage.a, solve(multiply(v))); }};
}

inline ApplicationCode preconditionerCode(Stage& stage, Preconditioner kind) {
  if (kind >= Preconditioner::Ilu) {
    return {stage, false, [&](const Column& r) {
              if (stage.library.is_null()) return relax(stage.a, r, false);
              MV z(stage.map, 1);
              stage.library->apply(*tests::scatter<double>(stage.map, {r}), z);
              return tests::gather(z);
            }};
  }
  if (kind != Preconditioner::InnerSolver) {
    const bool isJacobi = kind == Preconditioner::Jacobi;
    return {stage, false, [=, &stage](const Column& r) { return relax(stage.a, r, isJacobi); }};
  }
  Teuchos::ParameterList smoother;
  smoother.set("Convergence Tolerance", 0.0).set("Maximum Iterations", 3);
  const auto multiply = [&](const Column& v) { return tests::times(stage.a, v); };
  return {stage, false, InnerSolver(stage, multiply, smoother)};
}

}  // namespace twin
