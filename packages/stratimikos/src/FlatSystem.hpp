#pragma once

#include <Thyra_PreconditionerBase.hpp>

#include "FlatOperator.hpp"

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

/// The Belos problem on Tpetra vectors for A x = b, or for its transpose.
struct FlatSystem {
  FlatSystem(const Operators& operators, Thyra::EOpTransp mode)
      : solutions(mode == Thyra::NOTRANS ? operators.matrix->domain() : operators.matrix->range()),
        residuals(mode == Thyra::NOTRANS ? operators.matrix->range() : operators.matrix->domain()),
        problem(new Problem) {
    // (L A R)' = R' A' L'. A single preconditioner approximates the inverse, and keeps its side.
    const bool swap =
        mode != Thyra::NOTRANS && !operators.left.is_null() && !operators.right.is_null();
    problem->setOperator(toTpetra(operators.matrix, mode));
    problem->setLeftPrec(toTpetra(swap ? operators.right : operators.left, mode));
    problem->setRightPrec(toTpetra(swap ? operators.left : operators.right, mode));
  }

  FlatSpace solutions;
  FlatSpace residuals;
  RCP<Problem> problem;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
