// What we know of an operator from its type. Of any other we may assume only what Belos does.
#pragma once

#include <Tpetra_BlockCrsMatrix.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <algorithm>

#include <optional>

#include <typeinfo>

#include "BelosWeighted/linalg/ForeignClasses.hpp"

namespace BelosWeighted::Details {

/// What an operator also derives from, if it stands for the stored matrix of another package.
struct ForeignMatrix {
  ForeignMatrix(double entriesPerRow, bool isPlain)
      : entriesPerRow(entriesPerRow), isPlain(isPlain) {}
  double entriesPerRow;
  bool isPlain;  ///< It is of that package's own class, and not of a subclass.
};

/// What an operator also derives from, if it stands for one of Thyra's.
struct FromThyra {};

/// One of Tpetra's matrix classes, for the types of this operator.
template <template <class...> class Matrix, class OP>
using MatrixFor = Matrix<typename OP::scalar_type, typename OP::local_ordinal_type,
                         typename OP::global_ordinal_type, typename OP::node_type>;

template <class OP>
bool isBlockMatrix(const OP& op) {
  return typeid(op) == typeid(MatrixFor<Tpetra::BlockCrsMatrix, OP>);
}

/// Null for a RowMatrix of the application's own, which need not answer what Belos never asks.
template <class OP>
auto* asTpetraMatrix(const OP& op) {
  const bool isTpetras =
      isBlockMatrix(op) || dynamic_cast<const MatrixFor<Tpetra::CrsMatrix, OP>*>(&op);
  return isTpetras ? dynamic_cast<const MatrixFor<Tpetra::RowMatrix, OP>*>(&op) : nullptr;
}

template <class OP>
bool isStoredMatrix(const OP& op) {
  return asTpetraMatrix(op) || dynamic_cast<const ForeignMatrix*>(&op);
}

/// Whether it is a stored matrix whose apply runs none of the application's code.
template <class OP>
bool isPlainMatrix(const OP& op) {
  const auto* foreign = dynamic_cast<const ForeignMatrix*>(&op);
  return foreign ? foreign->isPlain : typeid(op) == typeid(MatrixFor<Tpetra::CrsMatrix, OP>);
}

template <class OP>
bool takesManyColumns(const OP& op) {
  if (isPlainMatrix(op) || isBlockMatrix(op)) return true;
  const ForeignClass known = foreignClassOf(typeid(op));
  return known == ForeignClass::Factorization || known == ForeignClass::MueLuOperator;
}

/// Teko's preconditioners keep scratch vectors as wide as their first apply, and throw on any other
/// width. One may lie inside any of Thyra's.
template <class OP>
bool mayNeedOneWidth(const OP& preconditioner) {
  return dynamic_cast<const FromThyra*>(&preconditioner) ||
         foreignClassOf(typeid(preconditioner)) == ForeignClass::OtherOfTeko;
}

/// The mean over all ranks, if the operator is a stored matrix that knows it.
template <class OP>
std::optional<double> entriesPerRow(const OP& op) {
  if (const auto* foreign = dynamic_cast<const ForeignMatrix*>(&op)) return foreign->entriesPerRow;
  const auto* matrix = asTpetraMatrix(op);
  if (!matrix) return std::nullopt;
  try {
    return matrix->getGlobalNumEntries() / std::max<double>(matrix->getGlobalNumRows(), 1);
  } catch (const std::exception&) {  // It was built without its global counts.
    return std::nullopt;
  }
}

}  // namespace BelosWeighted::Details
