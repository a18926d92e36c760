#pragma once

#include <Thyra_DefaultScaledAdjointLinearOp.hpp>
#include <Thyra_PreconditionerBase.hpp>

#include "BelosWeighted/Thyra.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// An operator with its preconditioners, either of which may be null.
struct Operators {
  RCP<const ThyraOp> matrix;
  RCP<const ThyraOp> left;
  RCP<const ThyraOp> right;

  bool support(Thyra::EOpTransp mode) const {
    const auto supports = [mode](const auto& op) { return op.is_null() || op->opSupported(mode); };
    return !matrix.is_null() && supports(matrix) && supports(left) && supports(right);
  }
};

inline Operators withPreconditioner(const RCP<const ThyraOp>& matrix,
                                    const RCP<const Thyra::PreconditionerBase<Scalar>>& prec,
                                    bool leftIfUnspecified) {
  if (prec.is_null()) return {matrix, {}, {}};
  if (const auto either = prec->getUnspecifiedPrecOp(); !either.is_null()) {
    return leftIfUnspecified ? Operators{matrix, either, {}} : Operators{matrix, {}, either};
  }
  if (prec->getLeftPrecOp().is_null() && prec->getRightPrecOp().is_null()) {
    refuse("the preconditioner holds no operator; initialise it first.");
  }
  return {matrix, prec->getLeftPrecOp(), prec->getRightPrecOp()};
}

using ThyraBridges = Bridges<ThyraMV>;

inline std::shared_ptr<const ThyraBridges> bridgesOf(const ThyraOp& op) {
  return std::make_shared<const ThyraBridges>(Bridge<ThyraMV>(op.domain()),
                                              Bridge<ThyraMV>(op.range()));
}

inline RCP<const ThyraOp> inMode(const RCP<const ThyraOp>& op, Thyra::EOpTransp mode) {
  return op.is_null() || mode == Thyra::NOTRANS ? op : Thyra::transpose(op);
}

/// A Belos problem on Tpetra vectors, with the spaces of its x and its b.
struct FlatSystem {
  const FlatSpace& solutions() const { return bridges->in; }
  const FlatSpace& residuals() const { return bridges->rhs; }

  std::shared_ptr<const ThyraBridges> bridges;
  RCP<Problem> problem;
};

/// For A x = b, or for its transpose.
inline FlatSystem flatten(const Operators& operators, Thyra::EOpTransp mode) {
  const auto adapt = [mode](const RCP<const ThyraOp>& original) {
    const auto op = inMode(original, mode);
    return op.is_null() ? RCP<const OP>() : adaptOperator<Scalar>(op, bridgesOf(*op));
  };
  // (L A R)' = R' A' L'. A single preconditioner approximates the inverse, and keeps its side.
  const bool swap =
      mode != Thyra::NOTRANS && !operators.left.is_null() && !operators.right.is_null();
  FlatSystem system{bridgesOf(*inMode(operators.matrix, mode)), Teuchos::rcp(new Problem)};
  system.problem->setOperator(adapt(operators.matrix));
  system.problem->setLeftPrec(adapt(swap ? operators.right : operators.left));
  system.problem->setRightPrec(adapt(swap ? operators.left : operators.right));
  return system;
}

}  // namespace BelosWeighted::Details::ThyraAdapter
