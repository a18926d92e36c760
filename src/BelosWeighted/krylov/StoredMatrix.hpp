#pragma once

#include <Tpetra_RowMatrix.hpp>

#include <optional>

namespace BelosWeighted::Details {

/// What an operator also derives from, if it stands for the stored matrix of another package.
struct ForeignMatrix {
  explicit ForeignMatrix(double entriesPerRow) : entriesPerRow(entriesPerRow) {}
  double entriesPerRow;
};

template <class OP>
using RowMatrixFor = Tpetra::RowMatrix<typename OP::scalar_type, typename OP::local_ordinal_type,
                                       typename OP::global_ordinal_type, typename OP::node_type>;

template <class OP>
bool isStoredMatrix(const OP& op) {
  return dynamic_cast<const RowMatrixFor<OP>*>(&op) || dynamic_cast<const ForeignMatrix*>(&op);
}

/// The mean over all ranks, if the operator is a stored matrix that knows it.
template <class OP>
std::optional<double> entriesPerRow(const OP& op) {
  if (const auto* foreign = dynamic_cast<const ForeignMatrix*>(&op)) return foreign->entriesPerRow;
  const auto* matrix = dynamic_cast<const RowMatrixFor<OP>*>(&op);
  if (!matrix) return std::nullopt;
  try {
    return matrix->getGlobalNumEntries() / std::max<double>(matrix->getGlobalNumRows(), 1);
  } catch (const std::exception&) {  // It was built without its global counts.
    return std::nullopt;
  }
}

}  // namespace BelosWeighted::Details
