#pragma once

#include <Epetra_CrsMatrix.h>
#include <Epetra_MultiVector.h>
#include <Epetra_VbrMatrix.h>

#include <algorithm>
#include <optional>

#include "BelosWeighted/adapters/Bridge.hpp"
#include "BelosWeighted/adapters/epetra/EpetraMap.hpp"

namespace BelosWeighted::Details {

/// Epetra views the host copy of a flat vector. Tpetra views Epetra's memory too, unless it lives
/// on a device or the columns are scattered.
template <>
class Bridge<Epetra_MultiVector> {
 public:
  using MV = Epetra_MultiVector;
  using Flat = Tpetra::MultiVector<double>;

  explicit Bridge(const MV& like)
      : epetraMap_(like.Map()),
        map_(EpetraAdapter::toTpetra(like.Map())),
        communicator_(EpetraAdapter::serialNumberOf(like.Comm())) {}

  static bool isFaithful(const MV& vectors) { return EpetraAdapter::isKnown(vectors.Comm()); }
  bool fits(const MV& vectors) const { return mayFit(vectors) && vectors.Map().SameAs(epetraMap_); }
  bool mayFit(const MV& vectors) const {
    return isFaithful(vectors) && EpetraAdapter::serialNumberOf(vectors.Comm()) == communicator_;
  }
  static bool holdsEverywhere(const MV& vectors, bool condition) {
    int mine = condition ? 1 : 0, least = 0;
    vectors.Comm().MinAll(&mine, &least, 1);
    return least == 1;
  }
  const Teuchos::RCP<const Flat::map_type>& map() const { return map_; }

  Teuchos::RCP<const Flat> read(const MV& vectors) const { return edit(const_cast<MV&>(vectors)); }
  Teuchos::RCP<Flat> edit(MV& vectors) const {
    return canView(vectors) ? viewOf(vectors) : copyOf(vectors);
  }

  void commit(const Flat& flat, MV& vectors) const {
    if (canView(vectors)) return;
    const auto entries = flat.getLocalViewHost(Tpetra::Access::ReadOnly);
    for (int j = 0; j < vectors.NumVectors(); ++j) {
      for (int i = 0; i < vectors.MyLength(); ++i) vectors[j][i] = entries(i, j);
    }
  }

  Teuchos::RCP<const MV> show(const Flat& flat) const {
    return epetraViewOf(flat.getLocalViewHost(Tpetra::Access::ReadOnly));
  }
  Teuchos::RCP<MV> showForWriting(Flat& flat, bool) const {
    return epetraViewOf(flat.getLocalViewHost(Tpetra::Access::ReadWrite));
  }
  void takeBack(Flat&) const {}

  Teuchos::RCP<MV> create(int columns) const { return Teuchos::rcp(new MV(epetraMap_, columns)); }

  Teuchos::RCP<const Tpetra::Operator<double>> unwrap(const Epetra_Operator&) const {
    return Teuchos::null;
  }

  /// An Epetra_RowMatrix of the application's own need not answer what stock never asks.
  static std::optional<ForeignMatrix> asMatrix(const Epetra_Operator& op) {
    const Epetra_RowMatrix* matrix = dynamic_cast<const Epetra_CrsMatrix*>(&op);
    if (matrix == nullptr) matrix = dynamic_cast<const Epetra_VbrMatrix*>(&op);
    if (matrix == nullptr || matrix->NumGlobalNonzeros64() < 0) return std::nullopt;
    const double rows = std::max<double>(matrix->NumGlobalRows64(), 1);
    return ForeignMatrix(matrix->NumGlobalNonzeros64() / rows,
                         typeid(op) == typeid(Epetra_CrsMatrix));
  }

 private:
  static bool canView(const MV& vectors) {
    return livesOnHost<Flat> && (vectors.NumVectors() == 1 || vectors.ConstantStride());
  }

  Teuchos::RCP<Flat> viewOf(MV& vectors) const {
    using Views = Flat::dual_view_type;
    const int rows = vectors.MyLength(), columns = vectors.NumVectors();
    if (rows == 0) return Teuchos::rcp(new Flat(map_, columns));
    const int stride = columns == 1 ? rows : vectors.Stride();
    const Views whole(Views::t_dev(vectors[0], stride, columns),
                      Views::t_host(vectors[0], stride, columns));
    return Teuchos::rcp(
        new Flat(map_, Views(Kokkos::subview(whole, std::make_pair(0, rows), Kokkos::ALL)), whole));
  }

  Teuchos::RCP<Flat> copyOf(const MV& vectors) const {
    auto flat = Teuchos::rcp(new Flat(map_, vectors.NumVectors(), false));
    const auto entries = flat->getLocalViewHost(Tpetra::Access::OverwriteAll);
    for (int j = 0; j < vectors.NumVectors(); ++j) {
      for (int i = 0; i < vectors.MyLength(); ++i) entries(i, j) = vectors[j][i];
    }
    return flat;
  }

  template <class Entries>
  Teuchos::RCP<MV> epetraViewOf(const Entries& entries) const {
    const int columns = static_cast<int>(entries.extent(1));
    const int stride = static_cast<int>(columns == 1 ? entries.extent(0) : entries.stride(1));
    return Teuchos::rcp(new MV(Epetra_DataAccess::View, epetraMap_,
                               const_cast<double*>(entries.data()), stride, columns));
  }

  Epetra_BlockMap epetraMap_;
  Teuchos::RCP<const Flat::map_type> map_;
  long communicator_;  ///< A handle would not do, since a new one may get that of a freed one.
};

}  // namespace BelosWeighted::Details
