// The numbers of an episode, whole on every rank.
#pragma once

#include <numeric>

#include "support/System.hpp"
#include "twin/Life.hpp"

namespace twin {

using Rows = tests::Rows<double>;
using Column = std::vector<double>;
using Columns = std::vector<Column>;

inline bool isEmptied(const Episode& episode, int row) {
  return episode.equation.matrix == Matrix::Emptied && row % 31 == 5;
}

inline bool hasPenalty(const Episode& episode, int row) {
  return episode.equation.matrix == Matrix::Penalty && row % 29 == 3;
}

/// Five points on the grid, with the diagonal first. Every kind has the same pattern.
inline Rows matrixOf(const Episode& episode) {
  const auto [kind, drift, shift] = episode.equation;
  const int width = episode.width, n = width * episode.height;
  const bool isSingular = kind == Matrix::Singular && n > 1;
  const double wind = isSingular ? 0 : drift;
  Rows rows(n);
  for (int i = 0; i < n; ++i) {
    auto& row = rows[i];
    row.emplace_back(i,
                     (episode.height > 1 ? 4 : 2) + (kind == Matrix::Indefinite ? -0.13 : shift));
    if (i % width > 0) row.emplace_back(i - 1, -1 - wind);
    if (i % width + 1 < width) row.emplace_back(i + 1, -1 + wind);
    if (i >= width) row.emplace_back(i - width, -1);
    if (i + width < n) row.emplace_back(i + width, -1);
    if (isSingular) row[0].second = row.size() - 1.0;
    if (hasPenalty(episode, i)) row[0].second += 1e10;
    for (auto& [j, value] : row) {
      if (kind == Matrix::BadRows && i % 7 == 0) value *= 30;
      if (kind == Matrix::Huge) value *= 1e9;
      if (isEmptied(episode, i) || isEmptied(episode, j)) value = 0;
    }
  }
  return rows;
}

/// In the range of the matrix.
inline Column rhsOf(const Episode& episode, int column, const Column& guess) {
  const int n = guess.size();
  if (episode.rhs == Rhs::Zero) return Column(n);
  if (episode.rhs == Rhs::SolvedByGuess) return tests::times(matrixOf(episode), guess);
  const bool isRandom = episode.rhs == Rhs::Random;
  Column b = tests::randomVector(n, 1 + column + (isRandom ? 10 * (episode.time + 1) : 0));
  for (int i = 0; i < n && episode.rhs == Rhs::Related; ++i) {
    const double distance = 1.0 * i / n - 0.3 - 0.01 * episode.time;
    b[i] = 0.1 * b[i] + std::exp(-20 * distance * distance);
  }
  const double mean = std::accumulate(b.begin(), b.end(), 0.0) / n;
  for (int i = 0; i < n; ++i) {
    if (episode.equation.matrix == Matrix::Singular && n > 1) b[i] -= mean;
    if (hasPenalty(episode, i)) b[i] = 1e10 / 3;
    if (isEmptied(episode, i)) b[i] = 0;
  }
  return b;
}

/// Jacobi, or a symmetric Gauss-Seidel sweep from zero. Empty rows pass through.
inline Column relax(const Rows& a, const Column& r, bool isJacobi) {
  const int n = r.size();
  Column z(n);
  for (int k = 0; k < (isJacobi ? n : 2 * n); ++k) {
    const int i = k < n ? k : 2 * n - 1 - k;
    double rest = r[i];
    for (const auto& [j, value] : a[i]) rest -= isJacobi || j == i ? 0 : value * z[j];
    z[i] = a[i][0].second == 0 ? rest : rest / a[i][0].second;
  }
  return z;
}

/// (F(u + h v) - F(u)) / h for F(u) = A u, which is right to about eight digits.
inline Column differences(const Rows& a, const Column& v) {
  const double length = tests::norm(v);
  if (!std::isnormal(length)) return tests::times(a, v);
  const double h = 1e-7 / length;
  const Column u(v.size(), 1 / std::sqrt(3.0 * v.size()));
  Column moved = u;
  for (std::size_t i = 0; i < v.size(); ++i) moved[i] += h * v[i];
  Column y = tests::minus(tests::times(a, moved), tests::times(a, u));
  for (double& entry : y) entry /= h;
  return y;
}

/// |A| |x| + |b|, the scale of each row's rounding error.
inline Column rowSizes(const Rows& a, const Column& x, const Column& b) {
  Column sizes(b.size());
  for (std::size_t i = 0; i < b.size(); ++i) {
    sizes[i] = std::abs(b[i]);
    for (const auto& [j, value] : a[i]) sizes[i] += std::abs(value * x[j]);
  }
  return sizes;
}

}  // namespace twin
