#pragma once

#include <Tpetra_MultiVector.hpp>
#include <Tpetra_Operator.hpp>

#include "solve/Meter.hpp"

namespace wgmres {

/// Reports each product to a meter, so that all solvers' counts mean the same.
template <class Scalar>
class MeteredOperator : public Tpetra::Operator<Scalar> {
 public:
  using MV = Tpetra::MultiVector<Scalar>;

  MeteredOperator(const Tpetra::Operator<Scalar>& A, Meter& meter) : A_(A), meter_(meter) {}

  Teuchos::RCP<const Tpetra::Map<>> getDomainMap() const override { return A_.getDomainMap(); }
  Teuchos::RCP<const Tpetra::Map<>> getRangeMap() const override { return A_.getRangeMap(); }
  bool hasTransposeApply() const override { return A_.hasTransposeApply(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, Scalar alpha, Scalar beta) const override {
    meter_.countApply(x.getNumVectors());
    A_.apply(x, y, mode, alpha, beta);
  }

 private:
  const Tpetra::Operator<Scalar>& A_;
  Meter& meter_;
};

}  // namespace wgmres
