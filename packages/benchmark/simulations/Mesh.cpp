#include "simulations/Mesh.hpp"

#include <Tpetra_Core.hpp>

#include <cmath>

namespace bench {

Mesh::Mesh(int dimensions, int cells)
    : dimensions_(dimensions),
      side_(static_cast<int>(std::lround(std::pow(cells, 1.0 / dimensions)))),
      map_(Teuchos::rcp(new Tpetra::Map<>(size(), 0, Tpetra::getDefaultComm()))) {}

Mesh::Place Mesh::centre(int cell) const {
  Place place = {0.5, 0.5, 0.5};
  for (int axis = 0; axis < dimensions_; ++axis, cell /= side_) {
    place[axis] = (cell % side_ + 0.5) * spacing();
  }
  return place;
}

int Mesh::neighbour(int cell, int axis, int direction) const {
  const int there = cell / stride(axis) % side_ + direction;
  return there < 0 || there == side_ ? cell : cell + direction * stride(axis);
}

Cells Mesh::field(const std::function<double(int)>& value) const {
  Cells cells(size());
  for (int cell = 0; cell < size(); ++cell) cells[cell] = value(cell);
  return cells;
}

double Mesh::slope(const Cells& u, int cell, int axis) const {
  return (u[neighbour(cell, axis, 1)] - u[neighbour(cell, axis, -1)]) / (2 * spacing());
}

double Mesh::squaredGradient(const Cells& u, int cell) const {
  double sum = 0;
  for (int axis = 0; axis < dimensions_; ++axis) sum += std::pow(slope(u, cell, axis), 2);
  return sum;
}

Teuchos::RCP<Matrix> Mesh::assemble(const Coefficients& equation, Teuchos::RCP<Matrix> a) const {
  const bool isNew = a.is_null();
  isNew ? void(a = Teuchos::rcp(new Matrix(map_, 7))) : a->resumeFill();
  const double h = spacing();
  const Cells& k = equation.diffusivity;
  for (auto row = map_->getMinGlobalIndex(); row <= map_->getMaxGlobalIndex(); ++row) {
    Matrix::global_ordinal_type columns[7] = {row};
    double values[7] = {equation.reaction[row]};
    int count = 1;
    for (int axis = 0; axis < dimensions_; ++axis) {
      const double wind = equation.wind[axis].empty() ? 0 : equation.wind[axis][row];
      for (const int direction : {-1, 1}) {
        const int other = neighbour(static_cast<int>(row), axis, direction);
        const double coupling = 2 * k[row] * k[other] / (k[row] + k[other]) / (h * h) +
                                std::max(-direction * wind, 0.0) / h;
        values[0] += coupling;
        if (other == row) continue;
        columns[count] = other;
        values[count++] = -coupling;
      }
    }
    isNew ? a->insertGlobalValues(row, count, values, columns)
          : void(a->replaceGlobalValues(row, count, values, columns));
  }
  a->fillComplete();
  return a;
}

Teuchos::RCP<MV> Mesh::scatter(const Cells& cells) const {
  auto vector = Teuchos::rcp(new MV(map_, 1));
  const auto entries = vector->getLocalViewHost(Tpetra::Access::OverwriteAll);
  std::copy_n(cells.begin() + map_->getMinGlobalIndex(), entries.extent(0), entries.data());
  return vector;
}

Cells Mesh::gather(const MV& vector) const {
  Cells mine(size()), all(size());
  const auto entries = vector.getLocalViewHost(Tpetra::Access::ReadOnly);
  std::copy_n(entries.data(), entries.extent(0), mine.begin() + map_->getMinGlobalIndex());
  Teuchos::reduceAll(*map_->getComm(), Teuchos::REDUCE_SUM, size(), mine.data(), all.data());
  return all;
}

}  // namespace bench
