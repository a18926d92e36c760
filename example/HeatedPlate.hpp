// A simulation for the examples, in place of your own.
#pragma once

#include "ModelProblem.hpp"

namespace Example {

/// Implicit steps of u_t - u_xx - u_yy + 10 u_x + 100 u^3 = f, linearised about the last u, for a
/// source f that circles the middle of the square. Each solves A change = b.
struct HeatedPlate {
  static constexpr int steps = 30;
  static constexpr double dt = 0.01;

  explicit HeatedPlate(int points) : points(points) {}

  /// Adds the last change to u, and refills A and b in place.
  void assemble(int step) {
    u->update(1, *change, 1);
    change->putScalar(0);
    stiffness->apply(*u, *b, Teuchos::NO_TRANS, -1, 0);
    const auto values = u->getData(0);
    const auto rhs = b->getDataNonConst(0);
    A->resumeFill();
    for (int i = 0; i < values.size(); ++i) {
      const auto row = A->getRowMap()->getGlobalElement(i);
      const double diagonal = 4 + h * h * (1 / dt + 300 * values[i] * values[i]);
      A->replaceGlobalValues(row, 1, &diagonal, &row);
      rhs[i] += h * h * (source(row, 0.2 * step) - 100 * std::pow(values[i], 3));
    }
    A->fillComplete();
  }

  double source(Map::global_ordinal_type index, double angle) const {
    const auto column = index % points, row = index / points;
    const double dx = (column + 1) * h - 0.5 - 0.25 * std::cos(angle);
    const double dy = (row + 1) * h - 0.5 - 0.25 * std::sin(angle);
    return 500 * std::exp(-100 * (dx * dx + dy * dy));
  }

  int points;
  double h = 1.0 / (points + 1);
  Teuchos::RCP<Matrix> stiffness = convectionDiffusion(points, 10);
  Teuchos::RCP<Matrix> A = convectionDiffusion(points, 10);
  Teuchos::RCP<MV> u = Teuchos::rcp(new MV(A->getDomainMap(), 1));
  Teuchos::RCP<MV> change = Teuchos::rcp(new MV(A->getDomainMap(), 1));
  Teuchos::RCP<MV> b = Teuchos::rcp(new MV(A->getRangeMap(), 1));
};

}  // namespace Example
