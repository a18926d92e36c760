// The systems of the kit: convection and diffusion on a square, with known solutions.
#pragma once

#include <BelosTpetraAdapter.hpp>
#include <Teuchos_ParameterList.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <string>
#include <vector>

namespace kit {

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;
using Matrix = Tpetra::CrsMatrix<double>;

/// Five-point differences on a grid of side^2 points. The eigenvalues lie in (shift, shift + 8).
struct Stencil {
  int side = 0;
  double shift = 0;
  double convection = 0;

  int rows() const { return side * side; }

  /// Calls visit(column, value) for each entry of the row, in order.
  template <class Visit>
  void forEachEntry(int row, const Visit& visit) const {
    if (row >= side) visit(row - side, -1.0);
    if (row % side > 0) visit(row - 1, -1 - convection);
    visit(row, 4 + shift);
    if (row % side < side - 1) visit(row + 1, -1 + convection);
    if (row < rows() - side) visit(row + side, -1.0);
  }
};

/// The indices from rows - 1 down to 0, on one rank.
Teuchos::RCP<const MV::map_type> reversedMap(int rows);

/// On one rank.
Teuchos::RCP<const Matrix> assemble(const Stencil& stencil);

/// So many steps of Chebyshev's iteration. To a solver it is an operator of unknown cost.
Teuchos::RCP<const OP> chebyshev(const Teuchos::RCP<const Matrix>& matrix, const Stencil& stencil,
                                 int degree);

/// Entries in [-1/2, 1/2), the same on every execution space.
void fillRandom(MV& x, int seed);

/// A smooth bump that has crossed this share of the grid, on a fixed rough background.
void fillMovingBump(MV& x, const Stencil& stencil, double time);

}  // namespace kit
