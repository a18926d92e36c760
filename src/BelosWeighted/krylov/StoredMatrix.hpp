// What we know of an operator from its type. Of any other we may assume only what stock Belos does.
#pragma once

#include <Teuchos_TypeNameTraits.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <typeinfo>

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

template <class OP>
using CrsMatrixFor = Tpetra::CrsMatrix<typename OP::scalar_type, typename OP::local_ordinal_type,
                                       typename OP::global_ordinal_type, typename OP::node_type>;

/// For classes that the library does not link to. A subclass has another name.
template <class OP>
bool isInstanceOf(const OP& op, std::initializer_list<const char*> templates) {
  const std::string name = Teuchos::typeName(op);
  return std::any_of(templates.begin(), templates.end(),
                     [&](const std::string& it) { return name.rfind(it + '<', 0) == 0; });
}

/// Null for a RowMatrix of the host's own, which need not answer what stock never asks.
template <class OP>
auto* asTpetraMatrix(const OP& op) {
  using RowMatrix = Tpetra::RowMatrix<typename OP::scalar_type, typename OP::local_ordinal_type,
                                      typename OP::global_ordinal_type, typename OP::node_type>;
  const auto* matrix = dynamic_cast<const RowMatrix*>(&op);
  const bool isTpetras = matrix && (dynamic_cast<const CrsMatrixFor<OP>*>(&op) ||
                                    isInstanceOf(op, {"Tpetra::BlockCrsMatrix"}));
  return isTpetras ? matrix : nullptr;
}

template <class OP>
bool isStoredMatrix(const OP& op) {
  return asTpetraMatrix(op) || dynamic_cast<const ForeignMatrix*>(&op);
}

/// Whether it is a stored matrix whose apply runs none of the host's code.
template <class OP>
bool isPlainMatrix(const OP& op) {
  const auto* foreign = dynamic_cast<const ForeignMatrix*>(&op);
  return foreign ? foreign->isPlain : typeid(op) == typeid(CrsMatrixFor<OP>);
}

template <class OP>
bool takesManyColumns(const OP& op) {
  return isPlainMatrix(op) || isInstanceOf(op, {"Tpetra::BlockCrsMatrix", "Ifpack2::RILUK",
                                                "Ifpack2::ILUT", "MueLu::TpetraOperator"});
}

/// Teko's preconditioners keep scratch vectors as wide as their first apply, and throw on any other
/// width. One may lie inside any of Thyra's.
template <class OP>
bool mayNeedOneWidth(const OP& preconditioner) {
  return dynamic_cast<const FromThyra*>(&preconditioner) ||
         Teuchos::typeName(preconditioner).rfind("Teko::", 0) == 0;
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
