#pragma once

#include "input/Problems.hpp"
#include "solve/BelosPool.hpp"
#include "solve/MeteredOperator.hpp"
#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"
#include "solve/TpetraManager.hpp"

namespace wgmres {

template <class Scalar>
class TpetraSystem final : public System {
 public:
  explicit TpetraSystem(Teuchos::RCP<Tpetra::CrsMatrix<Scalar>> A) : A_(std::move(A)) {}

  const Comm& comm() const override { return *A_->getComm(); }
  long long order() const override { return A_->getGlobalNumRows(); }
  long long entries() const override { return A_->getGlobalNumEntries(); }
  int columns() const override { return b_->getNumVectors(); }
  bool isComplex() const override { return Teuchos::ScalarTraits<Scalar>::isComplex; }
  bool isPreconditioned() const override { return !M_.is_null(); }
  bool isLeftPreconditioned() const override { return onLeft_ && isPreconditioned(); }

  std::unique_ptr<System> withSameMatrix() const override {
    auto other = std::make_unique<TpetraSystem>(A_);
    other->M_ = M_;
    other->onLeft_ = onLeft_;
    return other;
  }

  void setRightHandSides(std::vector<Values> columns) override {
    x_ = newVectors(columns.size());
    b_ = distributeColumns(std::move(columns));
  }
  void setRandomRightHandSide(std::uint64_t seed) override {
    b_ = normalVector<Scalar>(map(), seed);
    x_ = newVectors(1);
  }
  void setGuess(std::vector<Values> columns) override {
    guess_ = distributeColumns(std::move(columns));
  }

  void precondition(const PreconditionerChoice& choice) override {
    onLeft_ = choice.onLeft;
    M_ = makePreconditioner(choice);
    // Ifpack2 takes a zero pivot in silence, and then returns Inf or NaN.
    if (!M_.is_null() && !std::isfinite(normOfProduct(*M_, *normalVector<Scalar>(map(), 0)))) {
      throw InputError("it divides by a zero on the diagonal or by a zero pivot");
    }
  }

  std::vector<StartingNorms> restart(const System* earlier) override {
    if (earlier != nullptr) x_->assign(*dynamic_cast<const TpetraSystem&>(*earlier).x_);
    std::vector<StartingNorms> norms(columns());
    for (int j = 0; j < columns(); ++j) {
      norms[j].rightHandSide = norm(*b_->getVector(j));
      if (norms[j].rightHandSide == 0 || (earlier == nullptr && guess_.is_null())) {
        x_->getVectorNonConst(j)->putScalar(0.0);
      } else if (earlier == nullptr) {
        x_->getVectorNonConst(j)->assign(*guess_->getVector(j % guess_->getNumVectors()));
      }
      const auto r = residual(j);
      norms[j].residual = norms[j].preconditionedResidual = norm(*r);
      if (isLeftPreconditioned()) norms[j].preconditionedResidual = normOfProduct(*M_, *r);
    }
    return norms;
  }

  void freeStocksSpareVectors() const override { emptyBelosPool<MV>(); }

  std::unique_ptr<Manager> makeManager(const Settings& settings) const override {
    return std::make_unique<TpetraManager<Scalar>>(settings);
  }

  Claim solve(Manager& anyManager, Meter& meter) override {
    auto& manager = dynamic_cast<TpetraManager<Scalar>&>(anyManager);
    BelosManager<Scalar>& solver = manager.solver();
    const auto* ours = asOurs<Scalar>(solver);
    const auto problem = meteredProblem(ours != nullptr, meter);
    meter.start();
    problem->setProblem();
    solver.setProblem(problem);
    const bool converged = solver.solve() == Belos::Converged;
    meter.stop();
    if (ours != nullptr && !meter.isWatching()) {
      meter.countApply(ours->getReport().operatorApplies + x_->getNumVectors());
    }
    return manager.lastClaim(converged);
  }

  std::vector<double> residualNorms() const override {
    std::vector<double> norms(columns());
    for (int j = 0; j < columns(); ++j) norms[j] = norm(*residual(j));
    return norms;
  }
  std::vector<Values> solution() const override {
    std::vector<Values> all(columns());
    for (int j = 0; j < columns(); ++j) all[j] = collectVector<Scalar>(*x_->getVector(j));
    return all;
  }

  Analysis analyze(int count) const override {
    const auto found = BelosWeighted::estimateLocalization<Scalar>(A_, count);
    return {found.plain, found.transformed, found.eigenvalues, found.residualNorms,
            found.converged};
  }

 private:
  using MV = Tpetra::MultiVector<Scalar>;
  using OP = Tpetra::Operator<Scalar>;

  Teuchos::RCP<const Tpetra::Map<>> map() const { return A_->getRowMap(); }
  Teuchos::RCP<MV> newVectors(int count) const { return Teuchos::rcp(new MV(map(), count)); }

  /// Our solvers multiply faster with a plain matrix, and then count their products themselves.
  Teuchos::RCP<const OP> meteredMatrix(bool isOurs, Meter& meter) const {
    if (isOurs && !meter.isWatching()) return A_;
    const ApplyListener onProduct = [&meter](long long columns) { meter.countApply(columns); };
    if (isOurs) return Teuchos::rcp(new MeteredMatrix<Scalar>(*A_, onProduct));
    return Teuchos::rcp(new MeteredOperator<Scalar>(*A_, onProduct));
  }

  auto meteredProblem(bool isOurs, Meter& meter) const {
    const Teuchos::RCP<const OP> A = meteredMatrix(isOurs, meter);
    auto problem = Teuchos::rcp(new Belos::LinearProblem<Scalar, MV, OP>(A, x_, b_));
    if (M_.is_null()) return problem;
    const auto M = Teuchos::rcp(new MeteredOperator<Scalar>(
        *M_, [&meter](long long columns) { meter.countPreconditionerApply(columns); }));
    onLeft_ ? problem->setLeftPrec(M) : problem->setRightPrec(M);
    return problem;
  }

  Teuchos::RCP<MV> distributeColumns(std::vector<Values> columns) const {
    auto vectors = newVectors(columns.size());
    for (std::size_t j = 0; j < columns.size(); ++j) {
      vectors->getVectorNonConst(j)->assign(
          *distributeVector<Scalar>(std::move(columns[j]), map()));
    }
    return vectors;
  }

  Teuchos::RCP<MV> residual(int column) const {
    const auto r = newVectors(1);
    A_->apply(*x_->getVector(column), *r);
    r->update(1.0, *b_->getVector(column), -1.0);
    return r;
  }

  /// The 2-norm, scaled by a power of two so that the squares neither overflow nor vanish.
  double norm(const MV& v) const {
    double result = 0;
    v.normInf(Teuchos::arrayView(&result, 1));
    const int exponent = std::isnormal(result) ? std::ilogb(result) : result > 0 ? -1022 : 0;
    const auto scaled = newVectors(1);
    scaled->update(std::ldexp(1.0, -exponent), v, 0.0);
    scaled->norm2(Teuchos::arrayView(&result, 1));
    return std::ldexp(result, exponent);
  }

  double normOfProduct(const OP& M, const MV& v) const {
    const auto product = newVectors(1);
    M.apply(v, *product);
    return norm(*product);
  }

  Teuchos::RCP<const OP> makePreconditioner(const PreconditionerChoice& choice) const {
    const Preconditioner kind = choice.kind;
    if (kind == Preconditioner::None) return Teuchos::null;
    if (kind == Preconditioner::Jacobi) return makeJacobi<Scalar>(A_);
    if (kind == Preconditioner::Ilu) return makeIlu<Scalar>(A_);
    if (kind == Preconditioner::Ifpack2) {
      return makeIfpack2<Scalar>(A_, choice.ifpack2Type, choice.parameters);
    }
    if constexpr (std::is_same_v<Scalar, double>) {
      return makeMultigrid(A_, choice.parameters);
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
