// Finite volumes on the unit square or cube. Every rank holds each field whole.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "Operators.hpp"

namespace bench {

using Cells = std::vector<double>;

/// -div(diffusivity grad u) + wind . grad u + reaction u = source, with u = 0 on the walls.
struct Coefficients {
  Cells diffusivity;
  Cells reaction;
  Cells source;
  std::array<Cells, 3> wind = {};  ///< Each may be empty.
};

class Mesh {
 public:
  using Place = std::array<double, 3>;  ///< In the square, the third coordinate is 0.5.

  /// The mesh whose size is nearest to `cells`.
  Mesh(int dimensions, int cells);

  int dimensions() const { return dimensions_; }
  int size() const { return stride(dimensions_); }
  double spacing() const { return 1.0 / side_; }
  const Teuchos::RCP<const Tpetra::Map<>>& map() const { return map_; }

  Place centre(int cell) const;
  /// The cell itself at a wall.
  int neighbour(int cell, int axis, int direction) const;
  Cells field(const std::function<double(int cell)>& value) const;
  double slope(const Cells& u, int cell, int axis) const;
  double squaredGradient(const Cells& u, int cell) const;

  /// Upwind, with harmonic means on the faces. A matrix that is given is refilled in place.
  Teuchos::RCP<Matrix> assemble(const Coefficients& equation, Teuchos::RCP<Matrix> a) const;
  Teuchos::RCP<MV> scatter(const Cells& cells) const;
  Cells gather(const MV& vector) const;

 private:
  int stride(int axis) const { return axis == 0 ? 1 : side_ * stride(axis - 1); }

  int dimensions_;
  int side_;
  Teuchos::RCP<const Tpetra::Map<>> map_;
};

}  // namespace bench
