#pragma once

#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_Distributor.hpp>

#include <memory>
#include <optional>
#include <typeinfo>

#include "BelosWeighted/kernels/SparseRows.hpp"
#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// Products with a plain Tpetra::CrsMatrix on the host, by our own loop over its arrays. Unlike
/// Tpetra's apply it copies only the ghost entries of x, and can fuse vector updates.
template <class MV>
class FusedSpmv {
 public:
  using Value = typename MV::impl_scalar_type;
  using Matrix = Tpetra::CrsMatrix<typename MV::scalar_type, typename MV::local_ordinal_type,
                                   typename MV::global_ordinal_type, typename MV::node_type>;

  /// Null, on all ranks, unless the operator is such a matrix in the usual layout. Collective.
  template <class OP>
  static std::unique_ptr<FusedSpmv> of(const OP& op, VectorSpace<MV>& space) {
    if (!livesOnHost<MV> || typeid(op) != typeid(Matrix)) return nullptr;
    const auto& matrix = dynamic_cast<const Matrix&>(op);
    const bool isReplicated = !space.map()->isDistributed() && matrix.getComm()->getSize() > 1;
    if (isReplicated || space.ranks().any(!hasUsualLayout(matrix, space.rows()))) return nullptr;
    return std::make_unique<FusedSpmv>(matrix, space.rows());
  }

  FusedSpmv(const Matrix& matrix, std::size_t rows)
      : local_(matrix.getLocalMatrixDevice()),
        importer_(matrix.getCrsGraph()->getImporter()),
        rows_{rows, local_.graph.row_map.data(), local_.graph.entries.data(),
              local_.values.data()} {}

  /// Makes single products faster, and no different, for the price of about five and a copy of the
  /// matrix. One with more entries for each thread stays as it is.
  void slice(std::size_t mostEntries) {
    if constexpr (livesOnHost<MV> && canSlice<Value, typename Local::non_const_ordinal_type>) {
      const typename MV::execution_space space;
      if (slices_ || rows_.rows == 0) return;
      if (rows_.starts[rows_.rows] > mostEntries * space.concurrency()) return;
      try {
        rows_.slices = &slices_.emplace(rows_.makeSlices(space));
      } catch (const std::bad_alloc&) {
        rows_.slices = nullptr;
      }
    }
  }

  /// y = A x, for vectors of constant stride. The epilogue is for a single column.
  void apply(const MV& x, MV& y, const Epilogue<Value>& epilogue = {}) {
    if constexpr (livesOnHost<MV>) {
      const int columns = x.getNumVectors();
      const Value* in = x.getLocalViewDevice(Tpetra::Access::ReadOnly).data();
      Value* out = y.getLocalViewDevice(Tpetra::Access::ReadWrite).data();
      if (!importer_.is_null()) fetchGhosts(in, x.getStride(), columns);
      const typename MV::execution_space space;
      columns == 1 ? rows_.multiply(space, in, epilogue, out)
                   : rows_.multiply(space, columns, in, x.getStride(), out, y.getStride());
    }
  }

 private:
  using Local = typename Matrix::local_matrix_device_type;

  using Buffer = Kokkos::View<Value*, Kokkos::HostSpace>;

  /// The rank's rows are its entries of y. Its columns are its entries of x, then the ghosts.
  static bool hasUsualLayout(const Matrix& matrix, std::size_t rows) {
    if (!matrix.isFillComplete()) return false;
    const auto graph = matrix.getCrsGraph();
    if (!graph->getExporter().is_null()) return false;
    if (std::size_t(matrix.getLocalMatrixDevice().numRows()) != rows) return false;
    const auto importer = graph->getImporter();
    if (importer.is_null()) return true;
    if (importer->getNumSameIDs() != rows || importer->getNumPermuteIDs() > 0) return false;
    const auto ghosts = importer->getRemoteLIDs();
    for (std::size_t i = 0; i < std::size_t(ghosts.size()); ++i) {
      if (std::size_t(ghosts[i]) != rows + i) return false;
    }
    if (localSize(*matrix.getColMap()) != rows + ghosts.size()) return false;
    // isSorted() only repeats what the maker of a local matrix has claimed.
    return FusedSpmv(matrix, rows).rows_.hasGhostsLast(Kokkos::DefaultHostExecutionSpace());
  }

  void fetchGhosts(const Value* x, std::size_t stride, int columns) {
    const auto wanted = importer_->getExportLIDs();
    sent_.resize(wanted.size() * columns);
    ghosts_.resize(importer_->getNumRemoteIDs() * columns);
    for (std::size_t i = 0; i < std::size_t(wanted.size()); ++i) {
      for (int j = 0; j < columns; ++j) sent_[i * columns + j] = x[wanted[i] + j * stride];
    }
    const typename Buffer::const_type sent(sent_.data(), sent_.size());
    importer_->getDistributor().doPostsAndWaits(sent, columns,
                                                Buffer(ghosts_.data(), ghosts_.size()));
    rows_.ghosts = ghosts_.empty() ? nullptr : ghosts_.data();
  }

  Local local_;
  Teuchos::RCP<const typename Matrix::import_type> importer_;
  SparseRows<Value, typename Local::non_const_size_type, typename Local::non_const_ordinal_type>
      rows_;
  std::optional<std::vector<SellMatrix>> slices_;
  std::vector<Value> sent_;
  std::vector<Value> ghosts_;
};

}  // namespace BelosWeighted::Details
