#include "sequences/Grid.hpp"

#include <Tpetra_Core.hpp>

#include <cmath>

namespace bench {

Grid::Grid(int dimensions, int rows)
    : dimensions_(dimensions),
      points_(static_cast<int>(std::lround(std::pow(rows, 1.0 / dimensions)))),
      map_(Teuchos::rcp(new Tpetra::Map<>(stride(dimensions), 0, Tpetra::getDefaultComm()))) {}

Grid::Index Grid::stride(int axis) const {
  Index product = 1;
  for (int i = 0; i < axis; ++i) product *= points_;
  return product;
}

Point Grid::position(Index row) const {
  Point point = {0.5, 0.5, 0.5};
  for (int axis = 0; axis < dimensions_; ++axis) {
    point[axis] = (coordinate(row, axis) + 1) * spacing();
  }
  return point;
}

void Grid::insertRow(const Equation& equation, Index row, Matrix& a) const {
  const auto insert = [&](Index column, double value) {
    a.insertGlobalValues(row, 1, &value, &column);
  };
  const double h = spacing();
  double diagonal = equation.reaction(map_->getLocalElement(row));
  for (int axis = 0; axis < dimensions_; ++axis) {
    for (const int side : {-1, 1}) {
      const bool isWall = isAtWall(row, axis, side);
      Point face = position(row);
      face[axis] += side * h / 2;
      const double conductance = equation.diffusivity(face) / (h * h);
      if (!isWall || !equation.hasNeumannWalls) diagonal += conductance;
      const double convection = side * equation.wind[axis] / (2 * h);
      if (!isWall) insert(row + side * stride(axis), convection - conductance);
    }
  }
  insert(row, diagonal);
}

Teuchos::RCP<Matrix> Grid::assemble(const Equation& equation) const {
  auto a = Teuchos::rcp(new Matrix(map_, 2 * dimensions_ + 1));
  for (Index row = map_->getMinGlobalIndex(); row <= map_->getMaxGlobalIndex(); ++row) {
    insertRow(equation, row, *a);
  }
  a->fillComplete();
  return a;
}

Teuchos::RCP<MV> Grid::sample(const std::vector<Field>& fields) const {
  auto vectors = Teuchos::rcp(new MV(map_, fields.size()));
  const auto entries = vectors->getLocalViewHost(Tpetra::Access::OverwriteAll);
  for (std::size_t i = 0; i < entries.extent(0); ++i) {
    const Point point = position(map_->getGlobalElement(i));
    for (std::size_t j = 0; j < fields.size(); ++j) entries(i, j) = fields[j](point);
  }
  return vectors;
}

}  // namespace bench
