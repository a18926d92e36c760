// Operators that report each apply to a meter, so that all solvers' counts mean the same.
#pragma once

#include <Tpetra_CrsMatrix.hpp>

#include <functional>
#include <utility>

namespace wgmres {

/// Gets the number of columns.
using ApplyListener = std::function<void(long long)>;

template <class Scalar>
class MeteredOperator : public Tpetra::Operator<Scalar> {
 public:
  using MV = Tpetra::MultiVector<Scalar>;

  MeteredOperator(const Tpetra::Operator<Scalar>& op, ApplyListener listener)
      : op_(op), listener_(std::move(listener)) {}

  Teuchos::RCP<const Tpetra::Map<>> getDomainMap() const override { return op_.getDomainMap(); }
  Teuchos::RCP<const Tpetra::Map<>> getRangeMap() const override { return op_.getRangeMap(); }
  bool hasTransposeApply() const override { return op_.hasTransposeApply(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, Scalar alpha, Scalar beta) const override {
    listener_(x.getNumVectors());
    op_.apply(x, y, mode, alpha, beta);
  }

 private:
  const Tpetra::Operator<Scalar>& op_;
  ApplyListener listener_;
};

/// A view of A that our solvers still know for a matrix, whose entries tell them its cost. Some
/// stock solvers would go round its apply.
template <class Scalar>
class MeteredMatrix : public Tpetra::CrsMatrix<Scalar> {
 public:
  using MV = Tpetra::MultiVector<Scalar>;

  MeteredMatrix(const Tpetra::CrsMatrix<Scalar>& A, ApplyListener listener)
      : Tpetra::CrsMatrix<Scalar>(A), A_(A), listener_(std::move(listener)) {}

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, Scalar alpha, Scalar beta) const override {
    listener_(x.getNumVectors());
    A_.apply(x, y, mode, alpha, beta);
  }

 private:
  const Tpetra::CrsMatrix<Scalar>& A_;
  ApplyListener listener_;
};

}  // namespace wgmres
