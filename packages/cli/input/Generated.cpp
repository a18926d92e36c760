#include "input/Generated.hpp"

#include <cmath>

#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "input/Memory.hpp"

namespace wgmres {
namespace {

/// Output number `counter` of the SplitMix64 generator.
std::uint64_t splitMix(std::uint64_t seed, std::uint64_t counter) {
  std::uint64_t z = seed + (counter + 1) * 0x9E3779B97F4A7C15ULL;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9ULL;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EBULL;
  return z ^ (z >> 31);
}

/// In (0, 1].
double uniform(std::uint64_t bits) {
  return static_cast<double>((bits >> 11) + 1) * 0x1p-53;
}

}  // namespace

SparseRows Stencil::rows(int first, int count) const {
  const std::size_t entries = static_cast<std::size_t>(count) * (2 * dimensions + 1);
  // Here and in Tpetra's copy, an entry takes 12 bytes and a row 8.
  if (const auto shortage = memoryShortage(24.0 * entries + 16.0 * count)) {
    throw InputError("a problem of " + std::to_string(order()) + " rows " + *shortage);
  }
  SparseRows matrix;
  matrix.offsets.reserve(count + std::size_t{1});
  matrix.columns.reserve(entries);
  matrix.values.real.reserve(entries);
  const auto add = [&matrix](int column, double value) {
    matrix.columns.push_back(column);
    matrix.values.append(value);
  };
  const int strides[] = {1, points, points * points};
  const double drift[] = {convection / (2.0 * (points + 1)), 0, 0};
  for (int row = first; row < first + count; ++row) {
    for (int d = dimensions - 1; d >= 0; --d) {
      if (row / strides[d] % points > 0) add(row - strides[d], -1 - drift[d]);
    }
    add(row, 2 * dimensions);
    for (int d = 0; d < dimensions; ++d) {
      if (row / strides[d] % points < points - 1) add(row + strides[d], -1 + drift[d]);
    }
    matrix.offsets.push_back(matrix.columns.size());
  }
  return matrix;
}

std::optional<Stencil> parseGenerated(const std::string& name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string::npos) return std::nullopt;
  const std::string kind = lowerCase(name.substr(0, colon));
  const bool isSquare = kind == "laplace2d" || kind == "convdiff2d";
  if (!isSquare && kind != "laplace3d" && kind != "convdiff3d") return std::nullopt;
  const long long most = isSquare ? 46340 : 1290;  // The order must fit an int.
  const long long points = parseInteger(name.substr(colon + 1)).value_or(0);
  if (points < 1 || points > most) {
    throw InputError(name + ": the number of grid points a side must be from 1 to " +
                     std::to_string(most));
  }
  return Stencil{isSquare ? 2 : 3, static_cast<int>(points), kind[0] == 'c' ? 1.0 : 0.0};
}

double normalNumber(std::uint64_t seed, std::uint64_t index) {
  constexpr double twoPi = 6.283185307179586;
  const std::uint64_t stream = splitMix(seed, 0);
  const double radius = std::sqrt(-2 * std::log(uniform(splitMix(stream, 2 * index))));
  return radius * std::cos(twoPi * uniform(splitMix(stream, 2 * index + 1)));  // Box-Muller
}

}  // namespace wgmres
