// The system that the examples solve, in place of your own.
#pragma once

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <cmath>
#include <iostream>
#include <string>

namespace Example {

using Map = Tpetra::Map<>;
using Matrix = Tpetra::CrsMatrix<double>;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

/// h^2 (-u_xx - u_yy + wind u_x) by central differences on n x n points inside the unit square,
/// with `shift` added to the diagonal.
inline Teuchos::RCP<Matrix> convectionDiffusion(int n, double wind, double shift = 0) {
  using Index = Map::global_ordinal_type;
  const auto map = Teuchos::rcp(new Map(Index(n) * n, 0, Tpetra::getDefaultComm()));
  auto A = Teuchos::rcp(new Matrix(map, 5));
  const double drift = 0.5 * wind / (n + 1);
  for (Index row = map->getMinGlobalIndex(); row <= map->getMaxGlobalIndex(); ++row) {
    const auto insert = [&](Index column, double value) {
      A->insertGlobalValues(row, 1, &value, &column);
    };
    if (row / n > 0) insert(row - n, -1);
    if (row % n > 0) insert(row - 1, -1 - drift);
    insert(row, 4 + shift);
    if (row % n < n - 1) insert(row + 1, -1 + drift);
    if (row / n < n - 1) insert(row + n, -1);
  }
  A->fillComplete();
  return A;
}

/// b_i = sin(i^2), from i = 1: rough, and the same on any number of ranks.
inline Teuchos::RCP<MV> rightHandSide(const Teuchos::RCP<const Map>& map) {
  auto b = Teuchos::rcp(new MV(map, 1));
  const auto entries = b->getLocalViewHost(Tpetra::Access::OverwriteAll);
  for (size_t i = 0; i < entries.extent(0); ++i) {
    const double index = 1.0 + map->getGlobalElement(i);
    entries(i, 0) = std::sin(index * index);
  }
  return b;
}

inline double relativeResidual(const OP& A, const MV& x, const MV& b) {
  MV residual(b, Teuchos::Copy);
  A.apply(x, residual, Teuchos::NO_TRANS, -1, 1);
  return residual.getVector(0)->norm2() / b.getVector(0)->norm2();
}

/// Prints ||b - A x|| / ||b||, and returns whether it is within the examples' tolerance of 1e-8.
inline bool check(const std::string& label, int iterations, const OP& A, const MV& x, const MV& b) {
  const double relative = relativeResidual(A, x, b);
  if (b.getMap()->getComm()->getRank() == 0) {
    std::cout << label << ": " << iterations << " iterations, residual " << relative << '\n';
  }
  return relative <= 1e-8;
}

/// ||x - exact|| / ||exact||, for one column.
inline double relativeError(const MV& x, const MV& exact) {
  MV error(x, Teuchos::Copy);
  error.update(-1, exact, 1);
  return error.getVector(0)->norm2() / exact.getVector(0)->norm2();
}

}  // namespace Example
