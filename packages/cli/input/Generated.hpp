#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "input/Sparse.hpp"

namespace wgmres {

/// h^2 (-Laplacian(u) + convection u_x) by central differences on the unit square or cube, with
/// Dirichlet boundaries and h = 1 / (points + 1). x runs fastest.
struct Stencil {
  int dimensions = 2;
  int points = 1;
  double convection = 0;

  int order() const { return points * points * (dimensions == 3 ? points : 1); }
  SparseRows rows(int first, int count) const;
};

/// The problem that a name such as "laplace2d:99" stands for, or nothing for other names.
std::optional<Stencil> parseGenerated(const std::string& name);

/// A Normal(0,1) number that depends only on the seed and the index.
double normalNumber(std::uint64_t seed, std::uint64_t index);

}  // namespace wgmres
