#pragma once

#include <Tpetra_CrsMatrix.hpp>

#include <array>

#include "BelosWeighted/linalg/MapRecord.hpp"

namespace BelosWeighted::Details {

/// Static, as VectorKernels.hpp explains.
template <class Space, class View>
static bool areEqual(const View& a, const View& b) {
  if (a.size() != b.size() || a.data() == b.data()) return a.size() == b.size();
  int differences = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::MatrixCopy::areEqual", Kokkos::RangePolicy<Space>(0, a.size()),
      KOKKOS_LAMBDA(std::size_t i, int& count) { count += a(i) != b(i) ? 1 : 0; }, differences);
  return differences == 0;
}

template <class View>
typename View::non_const_type clonedView(const View& view) {
  typename View::non_const_type copy(
      Kokkos::view_alloc("BelosWeighted::MatrixCopy", Kokkos::WithoutInitializing), view.size());
  Kokkos::deep_copy(copy, view);
  return copy;
}

/// A row that grows or shrinks by more has gained or lost a penalty. A new preconditioner removes
/// the error with that row's residual, and an old one only the residual.
inline constexpr double largestRowChange = 1e6;

/// Within a factor of the square root of 2, which scaling does not mind.
template <class Real>
KOKKOS_INLINE_FUNCTION double sizeOfEntry(Real value) {
  return value < 0 ? -value : value;
}

template <class Real>
KOKKOS_INLINE_FUNCTION double sizeOfEntry(Kokkos::complex<Real> value) {
  return sizeOfEntry(value.real()) + sizeOfEntry(value.imag());
}

/// The number of entries that differ, and the factors s_i^2 = max_j |old_ij| / max_j |new_ij|. In
/// most rows, those maxima are the diagonal's. The number is not finite if an entry is not, or if a
/// row is of another kind than it was.
template <class Space, class LocalMatrix, class Values, class Factors>
static double compareRows(const LocalMatrix& old, const Values& values, const Factors& factors) {
  double sum = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::MatrixCopy::compareRows", Kokkos::RangePolicy<Space>(0, old.numRows()),
      KOKKOS_LAMBDA(std::size_t row, double& changes) {
        double before = 0, now = 0;
        for (auto k = old.graph.row_map(row); k < old.graph.row_map(row + 1); ++k) {
          const double u = sizeOfEntry(old.values(k)), v = sizeOfEntry(values(k));
          before = u > before ? u : before;
          now = v > now ? v : now;
          changes += (old.values(k) != values(k) ? 1 : 0) + 0 * u + 0 * v;
        }
        if (before > largestRowChange * now || now > largestRowChange * before) changes += HUGE_VAL;
        factors(row, 0) = before > 0 && now > 0 ? std::sqrt(before) / std::sqrt(now) : 1;
      },
      sum);
  return sum;
}

/// The matrix that a kept preconditioner sees, and the newest values. The application may refill or
/// destroy its own, and a smoother with the new matrix and the old diagonal diverges.
template <class Matrix>
class MatrixCopy {
 public:
  using Map = typename Matrix::map_type;

  /// Collective.
  explicit MatrixCopy(const Matrix& a) : maps_(mapsOf(a)), graph_(graphLike(a)) {
    for (const auto& map : maps_) records_.emplace_back(*map);
    takeValues(a);
  }

  const Teuchos::RCP<const Map>& rowMap() const { return maps_[0]; }
  const Teuchos::RCP<const Map>& domainMap() const { return maps_[2]; }
  const Teuchos::RCP<const Map>& rangeMap() const { return maps_[3]; }

  /// On this rank: whether it has the same Maps and entries, and the copy's Maps still live.
  bool fitsHere(const Matrix& a) const {
    const auto maps = mapsOf(a);
    for (std::size_t i = 0; i < maps.size(); ++i) {
      if (!records_[i].matchesHere(*maps[i]) || !isAlive(maps_[i], *maps[i])) return false;
    }
    if (copy_.is_null()) return false;
    const auto mine = copy_->getLocalMatrixDevice().graph, other = a.getLocalMatrixDevice().graph;
    return areEqual<Space>(mine.row_map, other.row_map) &&
           areEqual<Space>(mine.entries, other.entries);
  }

  /// Of a matrix that fits. The copy does not change yet.
  void takeValues(const Matrix& a) {
    const auto values = a.getLocalMatrixDevice().values;
    newest_.size() > 0 ? Kokkos::deep_copy(newest_, values) : void(newest_ = clonedView(values));
    label_ = a.getObjectLabel();
  }

  /// As compareRows, for the newest values and over all ranks.
  template <class Factors>
  double compare(const Factors& factors) const {
    double sum = compareRows<Space>(copy_->getLocalMatrixDevice(), newest_, factors);
    Collective<double>(graph_->getComm()).sum(&sum, 1);
    return sum;
  }

  /// A new matrix with the newest values. Whoever holds the last one sees no change.
  const Teuchos::RCP<Matrix>& renew() {
    if (newest_.size() == 0 && !copy_.is_null())
      newest_ = clonedView(copy_->getLocalMatrixDevice().values);
    const auto options = Teuchos::parameterList();
    options->set("No Nonlocal Changes", true);
    const auto matrix = Teuchos::rcp(new Matrix(graph_, newest_));
    if (!matrix->isFillComplete()) matrix->fillComplete(domainMap(), rangeMap(), options);
    matrix->setObjectLabel(label_);
    newest_ = {};
    return copy_ = matrix;
  }

  /// The same matrix with the newest values.
  const Teuchos::RCP<Matrix>& refill() {
    if (newest_.size() > 0) Kokkos::deep_copy(copy_->getLocalMatrixDevice().values, newest_);
    return copy_;
  }

 private:
  using Graph = typename Matrix::crs_graph_type;
  using Space = typename Matrix::execution_space;
  using Maps = std::array<Teuchos::RCP<const Map>, 4>;

  static Maps mapsOf(const Matrix& a) {
    return {a.getRowMap(), a.getColMap(), a.getDomainMap(), a.getRangeMap()};
  }

  /// Another object, so that we never keep the application's alive. It shares the arrays, unless
  /// they have room for further entries.
  static Teuchos::RCP<const Graph> graphLike(const Matrix& a) {
    if (holdsEverywhere(*a.getRowMap(), a.getCrsGraph()->isStorageOptimized()))
      return Teuchos::rcp(new Graph(*a.getCrsGraph()));
    const auto packed = a.getLocalMatrixDevice().graph;
    const typename Graph::local_graph_device_type local(clonedView(packed.entries),
                                                        clonedView(packed.row_map));
    return Teuchos::rcp(
        new Graph(local, a.getRowMap(), a.getColMap(), a.getDomainMap(), a.getRangeMap()));
  }

  Maps maps_;
  std::vector<MapRecord<Map>> records_;
  Teuchos::RCP<const Graph> graph_;
  Teuchos::RCP<Matrix> copy_;
  /// Empty while they are the copy's.
  typename Matrix::local_matrix_device_type::values_type newest_;
  std::string label_;
};

}  // namespace BelosWeighted::Details
