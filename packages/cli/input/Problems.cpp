#include "input/Problems.hpp"

#include <numeric>

#include "BelosWeighted/Config.hpp"

namespace wgmres {
namespace {

using Map = Tpetra::Map<>;
using Teuchos::RCP;
template <class Scalar>
using MatrixPtr = RCP<Tpetra::CrsMatrix<Scalar>>;
template <class Scalar>
using VectorPtr = RCP<Tpetra::MultiVector<Scalar>>;

template <class Scalar>
constexpr bool isComplex = Teuchos::ScalarTraits<Scalar>::isComplex;

template <class Scalar>
auto toStored(std::complex<double> value) {
  using Stored = typename Tpetra::MultiVector<Scalar>::impl_scalar_type;
  if constexpr (isComplex<Scalar>) {
    return Stored(value.real(), value.imag());
  } else {
    return static_cast<Stored>(value.real());
  }
}

/// A View of entry(0), entry(1), ..., which are computed on the host.
template <class View, class Entry>
View makeView(const char* label, std::size_t size, const Entry& entry) {
  typename View::non_const_type view(
      Kokkos::view_alloc(std::string(label), Kokkos::WithoutInitializing), size);
  const auto host = Kokkos::create_mirror_view(view);
  auto* data = host.data();
  for (std::size_t k = 0; k < size; ++k) data[k] = entry(k);
  Kokkos::deep_copy(view, host);
  return view;
}

int localCount(const Map& map) {
  return map.getMaxLocalIndex() == Teuchos::OrdinalTraits<Map::local_ordinal_type>::invalid()
             ? 0
             : map.getMaxLocalIndex() + 1;
}

RCP<const Map> makeColumnMap(const RCP<const Map>& rowMap, const std::vector<int>& remote) {
  const auto comm = rowMap->getComm();
  if (comm->getSize() == 1) return rowMap;
  std::vector<Map::global_ordinal_type> indices(localCount(*rowMap));
  std::iota(indices.begin(), indices.end(), rowMap->getMinGlobalIndex());
  indices.insert(indices.end(), remote.begin(), remote.end());
  return Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                              indices.data(), static_cast<int>(indices.size()), 0, comm));
}

template <class Scalar, class Entry>
VectorPtr<Scalar> makeVector(const RCP<const Map>& map, const Entry& entry) {
  const auto vector = Teuchos::rcp(new Tpetra::MultiVector<Scalar>(map, 1, false));
  const auto host = vector->getLocalViewHost(Tpetra::Access::OverwriteAll);
  for (std::size_t i = 0; i < host.extent(0); ++i) host(i, 0) = toStored<Scalar>(entry(i));
  return vector;
}

}  // namespace

template <class Scalar>
MatrixPtr<Scalar> distributeMatrix(MatrixSource source, const RCP<const Comm>& comm) {
  if (source.isComplex && !isComplex<Scalar>) {
    throw InputError(source.name + ": the matrix is complex, but a real one is needed");
  }
  const RCP<const Map> map = Teuchos::rcp(new Map(source.order, 0, comm));
  const int count = localCount(*map);
  const int first = count > 0 ? static_cast<int>(map->getMinGlobalIndex()) : 0;
  SparseRows rows = takeLocalRows(std::move(source), *comm, first, count);
  const RCP<const Map> columnMap = makeColumnMap(map, localizeColumns(rows, first));

  using Matrix = Tpetra::CrsMatrix<Scalar>;
  using Local = typename Matrix::local_matrix_device_type;
  const auto offsets = makeView<typename Local::row_map_type>(
      "wgmres::offsets", rows.offsets.size(), [&](std::size_t k) { return rows.offsets[k]; });
  const auto columns = makeView<typename Local::index_type::non_const_type>(
      "wgmres::columns", rows.columns.size(), [&](std::size_t k) { return rows.columns[k]; });
  const auto values = makeView<typename Local::values_type>(
      "wgmres::values", rows.values.size(),
      [&](std::size_t k) { return toStored<Scalar>(rows.values[k]); });
  rows = {};
  const auto matrix = Teuchos::rcp(new Matrix(map, columnMap, offsets, columns, values));
  matrix->fillComplete(map, map);
  return matrix;
}

template <class Scalar>
MatrixPtr<Scalar> loadMatrix(const std::string& fileOrGenerated, const RCP<const Comm>& comm) {
  return distributeMatrix<Scalar>(openMatrix(fileOrGenerated, *comm), comm);
}

template <class Scalar>
VectorPtr<Scalar> normalVector(const RCP<const Map>& map, std::uint64_t seed) {
  return makeVector<Scalar>(map, [&](int i) {
    return normalNumber(seed, map->getGlobalElement(i) - map->getIndexBase());
  });
}

template <class Scalar>
VectorPtr<Scalar> distributeVector(Values whole, const RCP<const Map>& map) {
  const Values local = scatter(*map->getComm(), std::move(whole), localCount(*map));
  return makeVector<Scalar>(map, [&](std::size_t i) { return local[i]; });
}

template <class Scalar>
Values collectVector(const Tpetra::MultiVector<Scalar>& vector) {
  Values local;
  local.isComplex = isComplex<Scalar>;
  for (const Scalar& value : vector.getData(0)) local.append(value);
  return gather(*vector.getMap()->getComm(), std::move(local));
}

#define WGMRES_INSTANTIATE(Scalar)                                                   \
  template MatrixPtr<Scalar> distributeMatrix(MatrixSource, const RCP<const Comm>&); \
  template MatrixPtr<Scalar> loadMatrix(const std::string&, const RCP<const Comm>&); \
  template VectorPtr<Scalar> normalVector(const RCP<const Map>&, std::uint64_t);     \
  template VectorPtr<Scalar> distributeVector(Values, const RCP<const Map>&);        \
  template Values collectVector(const Tpetra::MultiVector<Scalar>&);
BELOSWEIGHTED_FOR_EACH_SCALAR(WGMRES_INSTANTIATE)

}  // namespace wgmres
