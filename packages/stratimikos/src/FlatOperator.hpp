#pragma once

#include "BelosWeighted/adapters/thyra/FlatSpace.hpp"
#include "BelosWeighted/krylov/StoredMatrix.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// A Thyra operator, or its transpose, as a Tpetra operator on flat vectors.
class FlatOperator : public OP, public FromThyra {
 public:
  FlatOperator(const RCP<const ThyraOp>& op, Thyra::EOpTransp mode)
      : op_(op),
        mode_(mode),
        domain_(mode == Thyra::NOTRANS ? op->domain() : op->range()),
        range_(mode == Thyra::NOTRANS ? op->range() : op->domain()) {}

  RCP<const Map> getDomainMap() const override { return domain_.map(); }
  RCP<const Map> getRangeMap() const override { return range_.map(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, Scalar alpha, Scalar beta) const override {
    if (mode != Teuchos::NO_TRANS) refuse("the flattened operator has no transpose.");
    Thyra::apply(*op_, mode_, *domain_.show(x), range_.showForWriting(y, beta != 0).ptr(), alpha,
                 beta);
    range_.takeBack(y);
  }

 private:
  RCP<const ThyraOp> op_;
  Thyra::EOpTransp mode_;
  FlatSpace domain_;
  FlatSpace range_;
};

/// The Tpetra operator inside `op` if it will do, and otherwise a FlatOperator. Null stays null.
inline RCP<const OP> toTpetra(const RCP<const ThyraOp>& op, Thyra::EOpTransp mode) {
  if (op.is_null()) return Teuchos::null;
  using Wrapper = Wrapped<Thyra::TpetraLinearOp>;
  const ThyraOp& actual = *op;  // A subclass of the wrapper might apply something else.
  if (typeid(actual) == typeid(Wrapper) && mode == Thyra::NOTRANS) {
    return dynamic_cast<const Wrapper&>(actual).getConstTpetraOperator();
  }
  return Teuchos::rcp(new FlatOperator(op, mode));
}

}  // namespace BelosWeighted::Details::ThyraAdapter
