#pragma once

#include "BelosWeighted/krylov/KeptVectors.hpp"
#include "BelosWeighted/linalg/Dense.hpp"

namespace BelosWeighted::Details {

/// The search vectors S of a cycle: this many recycled and Krylov vectors, then corrections, up to
/// the size of the least-squares problem.
struct SearchSpace {
  int recycled = 0;
  int krylov = 0;
  bool hasPreconditioned = false;  ///< Whether M Q S is stored.

  bool isKrylov(int j) const { return j >= recycled && j < recycled + krylov; }

  /// S, or M Q S.
  template <class Workspace>
  auto columns(const Workspace& work, Part part) const {
    auto list = work.recycled.columns(part, recycled);
    for (int j = recycled; j < work.leastSquares.size(); ++j) {
      if (!isKrylov(j)) {
        list.push_back(work.corrections.at(part, j - recycled - krylov).column());
      } else if (part == Part::Preconditioned) {
        list.push_back(work.preconditioned[j - recycled].column());
      } else {
        list.push_back(work.basis.columns()[j]);
      }
    }
    return list;
  }

  /// The basis vectors P that span B S and the residual.
  template <class Workspace>
  auto imageColumns(const Workspace& work) const {
    return Columns(work.basis.columns().begin(), work.leastSquares.size() + 1);
  }

  /// Overwrites y, which has room for one more entry, by the h with B S y = P h.
  template <class Workspace, class Scalar>
  void toImage(const Workspace& work, Scalar* y) const {
    const int size = work.leastSquares.size();
    // Column j reaches row j + 1, so row j + 1 is read before it is added to.
    Scalar factor = recycled < size ? y[recycled] : Scalar(0);
    y[recycled] = Scalar(0);
    for (int j = recycled; j < size; ++j) {
      const Scalar nextFactor = j + 1 < size ? y[j + 1] : Scalar(0);
      y[j + 1] = Scalar(0);
      addMultiple(factor, work.coefficients[j + 1], y, j + 2);
      factor = nextFactor;
    }
  }

  /// Sets h to the coefficients in P of the residual r - B S y, for the y that is best so far.
  template <class Workspace, class Scalar>
  void residualCoefficients(const Workspace& work, Scalar* h) const {
    work.leastSquares.solve(h);
    toImage(work, h);
    for (int i = 0; i <= work.leastSquares.size(); ++i) {
      h[i] = (i <= recycled ? work.coefficients(i, recycled) : Scalar(0)) - h[i];
    }
  }
};

}  // namespace BelosWeighted::Details
