#pragma once

#include <Tpetra_CrsMatrix.hpp>

#include "BelosWeighted/adapters/thyra/Types.hpp"
#include "BelosWeighted/kernels/VectorKernels.hpp"
#include "BelosWeighted/linalg/MapRecord.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

using Matrix = Tpetra::CrsMatrix<Scalar>;
using LocalMatrix = Matrix::local_matrix_device_type;

template <class View>
bool areEqual(const View& a, const View& b) {
  if (a.size() != b.size() || a.data() == b.data()) return a.size() == b.size();
  int differences = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::MatrixCopy::areEqual", allRows(MV::execution_space(), a.size()),
      KOKKOS_LAMBDA(std::size_t i, int& count) { count += a(i) != b(i) ? 1 : 0; }, differences);
  return differences == 0;
}

/// The number of entries that differ, or NaN if one is not finite; and the factors
/// s_i^2 = max_j |old_ij| / max_j |a_ij|. In most rows, those maxima are the diagonal's.
inline double compareRows(const LocalMatrix& old, const LocalMatrix& a, Scalar* factors) {
  double sum = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::MatrixCopy::compareRows", allRows(MV::execution_space(), a.numRows()),
      KOKKOS_LAMBDA(std::size_t row, double& changes) {
        Scalar before = 0, now = 0;
        for (auto k = a.graph.row_map(row); k < a.graph.row_map(row + 1); ++k) {
          const Scalar u = old.values(k), v = a.values(k);
          before = std::fabs(u) > before ? std::fabs(u) : before;
          now = std::fabs(v) > now ? std::fabs(v) : now;
          changes += (u != v ? 1 : 0) + 0 * u + 0 * v;
        }
        factors[row] = before > 0 && now > 0 ? std::sqrt(before) / std::sqrt(now) : 1;
      },
      sum);
  return sum;
}

/// The matrix that a kept preconditioner sees. The application may refill its own in place, and a
/// smoother with the new matrix and the old diagonal diverges. The graph is shared.
class MatrixCopy {
 public:
  explicit MatrixCopy(const Matrix& a)
      : copy_(new Matrix(a.getCrsGraph())),
        maps_{a.getRowMap(), a.getColMap(), a.getDomainMap(), a.getRangeMap()},
        graph_(a.getCrsGraph()) {
    for (const auto& map : maps_) records_.emplace_back(*map);
    copy_->setObjectLabel(a.getObjectLabel());
    assign(a);
  }

  const RCP<Matrix>& matrix() const { return copy_; }

  /// On this rank: whether it has the same Maps and entries, and what the copy rests on still
  /// lives.
  bool fitsHere(const Matrix& a) const {
    const RCP<const Map> maps[] = {a.getRowMap(), a.getColMap(), a.getDomainMap(), a.getRangeMap()};
    for (std::size_t i = 0; i < maps_.size(); ++i) {
      if (!records_[i].matchesHere(*maps[i]) || !isAlive(maps_[i], *maps[i])) return false;
    }
    if (graph_.get() != a.getCrsGraph().get() && !graph_.has_ownership()) return false;
    if (!graph_->isFillComplete()) return false;
    const auto mine = copy_->getLocalMatrixDevice().graph, other = a.getLocalMatrixDevice().graph;
    return areEqual(mine.row_map, other.row_map) && areEqual(mine.entries, other.entries);
  }

  /// As compareRows, over all ranks, for a matrix that fits.
  double compare(const Matrix& a, Scalar* factors) const {
    double sum = compareRows(copy_->getLocalMatrixDevice(), a.getLocalMatrixDevice(), factors);
    Collective<double>(a.getComm()).sum(&sum, 1);
    return sum;
  }

  void assign(const Matrix& a) {
    const auto options = Teuchos::parameterList();
    options->set("No Nonlocal Changes", true);
    if (!copy_->isFillComplete()) copy_->fillComplete(a.getDomainMap(), a.getRangeMap(), options);
    Kokkos::deep_copy(copy_->getLocalMatrixDevice().values, a.getLocalMatrixDevice().values);
  }

 private:
  RCP<Matrix> copy_;
  std::vector<RCP<const Map>> maps_;
  std::vector<MapRecord<Map>> records_;
  RCP<const Matrix::crs_graph_type> graph_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
