// Tpetra's matrices and vectors, which Xpetra and Thyra wrap.
#pragma once

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <algorithm>

#include "Support.hpp"

namespace Release {

using Map = Tpetra::Map<>;
using Index = Map::global_ordinal_type;

inline RCP<const Map> makeMap() {
  return rcp(new Map(order, 0, Tpetra::getDefaultComm()));
}

inline RCP<Tpetra::CrsMatrix<double>> tpetraMatrix(Entry entry) {
  const auto map = makeMap();
  auto A = rcp(new Tpetra::CrsMatrix<double>(map, 3));
  for (Index i = map->getMinGlobalIndex(); i <= map->getMaxGlobalIndex(); ++i) {
    for (Index j = std::max<Index>(i - 1, 0); j <= std::min<Index>(i + 1, order - 1); ++j) {
      const double value = entry(i, j);
      A->insertGlobalValues(i, 1, &value, &j);
    }
  }
  A->fillComplete();
  return A;
}

inline RCP<Tpetra::MultiVector<double>> tpetraVectors(Entry entry, int columns) {
  const auto map = makeMap();
  auto v = rcp(new Tpetra::MultiVector<double>(map, columns));
  const Index first = map->getMinGlobalIndex();
  for (int j = 0; j < columns; ++j) {
    const auto values = v->getDataNonConst(j);
    for (Index i = first; i <= map->getMaxGlobalIndex(); ++i) values[i - first] = entry(i, j);
  }
  return v;
}

}  // namespace Release
