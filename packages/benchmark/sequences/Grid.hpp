// Central differences on the unit square or cube.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "Operators.hpp"

namespace bench {

using Point = std::array<double, 3>;  ///< In the square, the third coordinate is 0.5.
using Field = std::function<double(const Point&)>;

/// -div(diffusivity grad u) + wind . grad u + reaction u
struct Equation {
  Field diffusivity = [](const Point&) { return 1.0; };
  Point wind = {};
  std::function<double(int localRow)> reaction = [](int) { return 0.0; };
  bool hasNeumannWalls = false;  ///< Otherwise u is zero on them.
};

class Grid {
 public:
  using Index = Tpetra::Map<>::global_ordinal_type;

  /// The grid whose size is nearest to `rows`.
  Grid(int dimensions, int rows);

  Teuchos::RCP<Matrix> assemble(const Equation& equation) const;
  /// One column for each field.
  Teuchos::RCP<MV> sample(const std::vector<Field>& fields) const;

  const Teuchos::RCP<const Tpetra::Map<>>& map() const { return map_; }
  int dimensions() const { return dimensions_; }
  double spacing() const { return 1.0 / (points_ + 1); }

  Index stride(int axis) const;
  Point position(Index row) const;
  /// `side` is -1 or 1.
  bool isAtWall(Index row, int axis, int side) const {
    return coordinate(row, axis) == (side < 0 ? 0 : points_ - 1);
  }

 private:
  int coordinate(Index row, int axis) const { return row / stride(axis) % points_; }
  void insertRow(const Equation& equation, Index row, Matrix& a) const;

  int dimensions_;
  int points_;
  Teuchos::RCP<const Tpetra::Map<>> map_;
};

}  // namespace bench
