#pragma once

#include "Operators.hpp"

namespace bench {

/// Adds the columns of each apply to a counter, which must outlive it.
class CountedOperator : public OP {
 public:
  CountedOperator(const Teuchos::RCP<const OP>& inner, long& columns)
      : inner_(inner), columns_(columns) {}

  Teuchos::RCP<const Tpetra::Map<>> getDomainMap() const override { return inner_->getDomainMap(); }
  Teuchos::RCP<const Tpetra::Map<>> getRangeMap() const override { return inner_->getRangeMap(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    columns_ += static_cast<long>(x.getNumVectors());
    inner_->apply(x, y, mode, alpha, beta);
  }

 private:
  Teuchos::RCP<const OP> inner_;
  long& columns_;
};

}  // namespace bench
