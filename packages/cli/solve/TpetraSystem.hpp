#pragma once

#include <BelosSolverFactory.hpp>
#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

#include "input/Problems.hpp"
#include "solve/MeteredOperator.hpp"
#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"
#include "solve/System.hpp"

namespace wgmres {

template <class Scalar>
auto solverFactory() {
  BelosWeighted::registerSolvers<Scalar>();
  return Belos::SolverFactory<Scalar, Tpetra::MultiVector<Scalar>, Tpetra::Operator<Scalar>>();
}

/// Managers write into the list that they get, so they get a copy.
template <class Scalar>
auto makeSolver(const Settings& settings) {
  return solverFactory<Scalar>().create(settings.solver,
                                        Teuchos::parameterList(settings.parameters));
}

template <class Scalar>
class TpetraSystem final : public System {
 public:
  TpetraSystem(MatrixSource source, const Teuchos::RCP<const Comm>& comm)
      : A_(distributeMatrix<Scalar>(std::move(source), comm)), x_(newVector()) {}

  const Comm& comm() const override { return *A_->getComm(); }
  long long order() const override { return A_->getGlobalNumRows(); }
  long long entries() const override { return A_->getGlobalNumEntries(); }
  bool isComplex() const override { return Teuchos::ScalarTraits<Scalar>::isComplex; }
  bool isLeftPreconditioned() const override { return onLeft_ && !M_.is_null(); }

  void setRightHandSide(Values b) override {
    b_ = distributeVector<Scalar>(std::move(b), A_->getRangeMap());
  }
  void setRandomRightHandSide(std::uint64_t seed) override {
    b_ = normalVector<Scalar>(A_->getRangeMap(), seed);
  }
  void setGuess(Values x) override {
    guess_ = distributeVector<Scalar>(std::move(x), A_->getDomainMap());
  }

  void precondition(Preconditioner kind, bool onLeft) override {
    onLeft_ = onLeft;
    M_ = makePreconditioner(kind);
    // Ifpack2 takes a zero pivot in silence, and then returns Inf or NaN.
    if (!M_.is_null() && !std::isfinite(normOfProduct(*M_, *normalVector<Scalar>(map(), 0)))) {
      throw InputError("it divides by a zero on the diagonal or by a zero pivot");
    }
  }

  StartingNorms restart() override {
    StartingNorms norms;
    norms.rightHandSide = norm(*b_);
    x_->putScalar(0.0);
    if (!guess_.is_null() && norms.rightHandSide > 0) x_->assign(*guess_);
    const auto r = residual();
    norms.residual = norm(*r);
    norms.preconditionedResidual = isLeftPreconditioned() ? normOfProduct(*M_, *r) : norms.residual;
    return norms;
  }

  Claim solve(const Settings& settings, Meter& meter) override {
    const auto solver = makeSolver<Scalar>(settings);
    const auto problem = meteredProblem(isWeighted(settings.solver), meter);
    meter.start();
    problem->setProblem();
    solver->setProblem(problem);
    Claim claim;
    claim.converged = solver->solve() == Belos::Converged;
    meter.stop();
    claim.iterations = solver->getNumIters();
    claim.lostAccuracy = solver->isLOADetected();
    if (const auto* ours = dynamic_cast<const BelosWeighted::GmresSolMgr<Scalar>*>(solver.get())) {
      const BelosWeighted::SolveReport& report = ours->getReport();
      claim.restarts = report.restarts;
      claim.reason = toString(report.reason);
      claim.explanation = explain(report.reason);
      if (!report.history.empty()) claim.history = report.history[0];
    }
    return claim;
  }

  double residualNorm() const override { return norm(*residual()); }
  Values solution() const override { return collectVector(*x_); }

  Analysis analyze(int count) const override {
    const auto found = BelosWeighted::estimateLocalization<Scalar>(A_, count);
    return {found.plain, found.transformed, found.eigenvalues, found.residualNorms,
            found.converged};
  }

 private:
  using MV = Tpetra::MultiVector<Scalar>;
  using OP = Tpetra::Operator<Scalar>;

  Teuchos::RCP<const Tpetra::Map<>> map() const { return A_->getRowMap(); }
  Teuchos::RCP<MV> newVector() const { return Teuchos::rcp(new MV(map(), 1)); }

  auto meteredProblem(bool showsMatrix, Meter& meter) const {
    const ApplyListener onProduct = [&meter](long long columns) { meter.countApply(columns); };
    const Teuchos::RCP<const OP> A(showsMatrix
                                       ? static_cast<OP*>(new MeteredMatrix<Scalar>(*A_, onProduct))
                                       : new MeteredOperator<Scalar>(*A_, onProduct));
    auto problem = Teuchos::rcp(new Belos::LinearProblem<Scalar, MV, OP>(A, x_, b_));
    if (M_.is_null()) return problem;
    const auto M = Teuchos::rcp(new MeteredOperator<Scalar>(
        *M_, [&meter](long long columns) { meter.countPreconditionerApply(columns); }));
    onLeft_ ? problem->setLeftPrec(M) : problem->setRightPrec(M);
    return problem;
  }

  Teuchos::RCP<MV> residual() const {
    const auto r = newVector();
    A_->apply(*x_, *r);
    r->update(1.0, *b_, -1.0);
    return r;
  }

  /// The 2-norm, scaled by a power of two so that the squares neither overflow nor vanish.
  double norm(const MV& v) const {
    double result = 0;
    v.normInf(Teuchos::arrayView(&result, 1));
    const int exponent = std::isnormal(result) ? std::ilogb(result) : result > 0 ? -1022 : 0;
    const auto scaled = newVector();
    scaled->update(std::ldexp(1.0, -exponent), v, 0.0);
    scaled->norm2(Teuchos::arrayView(&result, 1));
    return std::ldexp(result, exponent);
  }

  double normOfProduct(const OP& M, const MV& v) const {
    const auto product = newVector();
    M.apply(v, *product);
    return norm(*product);
  }

  Teuchos::RCP<const OP> makePreconditioner(Preconditioner kind) const {
    if (kind == Preconditioner::None) return Teuchos::null;
    if (kind == Preconditioner::Jacobi) return makeJacobi<Scalar>(A_);
    if (kind == Preconditioner::Ilu) return makeIlu<Scalar>(A_);
    if constexpr (std::is_same_v<Scalar, double>) {
      return makeMultigrid(A_);
    } else {
      throw InputError("multigrid is only offered for real systems");
    }
  }

  Teuchos::RCP<Tpetra::CrsMatrix<Scalar>> A_;
  Teuchos::RCP<MV> x_;
  Teuchos::RCP<const MV> b_, guess_;
  Teuchos::RCP<const OP> M_;
  bool onLeft_ = false;
};

}  // namespace wgmres
