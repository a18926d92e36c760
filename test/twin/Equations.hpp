// The numbers of an episode, whole on every rank.
#pragma once

#include <numeric>

#include "support/System.hpp"
#include "twin/Scenario.hpp"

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

inline bool isSingular(const Episode& episode) {
  return episode.equation.matrix == Matrix::Singular && episode.width * episode.height > 1;
}

/// The Laplacian's row with a conductivity that varies by a factor of 3000.
inline void applyContrast(int width, int i, Rows::value_type& row) {
  const auto conductivity = [&](int k) {
    const int x = k % width, y = k / width;
    return std::exp(4 * std::sin(0.55 * x + 1) * std::cos(0.4 * y));
  };
  const double walls = row[0].second - (row.size() - 1.0);
  row[0].second = walls * conductivity(i);
  for (std::size_t k = 1; k < row.size(); ++k) {
    const double face = std::sqrt(conductivity(i) * conductivity(row[k].first));
    row[k].second *= face;
    row[0].second += face;
  }
}

/// Every third column of the grid holds a pressure, whose rows have another scale.
inline void applySaddlePoint(int width, double scale, int i, Rows::value_type& row) {
  const auto isPressure = [&](int k) { return k % width % 3 == 1; };
  for (auto& [j, value] : row) {
    if (isPressure(i) != isPressure(j)) value = (j > i) == isPressure(j) ? 1 : -1;
    if (isPressure(i)) value *= isPressure(j) ? -0.01 * scale : scale;
  }
}

/// Five points on the grid, with the diagonal first. Every kind has the same pattern.
inline Rows matrixOf(const Episode& episode) {
  const auto [kind, drift, shift, perturbation] = episode.equation;
  const int width = episode.width, n = width * episode.height;
  const double wind = isSingular(episode) ? 0 : drift + perturbation;
  const double reaction = kind == Matrix::Indefinite  ? -0.13
                          : kind == Matrix::Helmholtz ? -0.31 - shift / 5
                                                      : shift;
  Rows rows(n);
  for (int i = 0; i < n; ++i) {
    auto& row = rows[i];
    row.emplace_back(i, (episode.height > 1 ? 4 : 2) + reaction);
    if (i % width > 0) row.emplace_back(i - 1, -1 - wind);
    if (i % width + 1 < width) row.emplace_back(i + 1, -1 + wind);
    if (i >= width) row.emplace_back(i - width, -1);
    if (i + width < n) row.emplace_back(i + width, -1);
    if (isSingular(episode)) row[0].second = row.size() - 1.0;
    if (kind == Matrix::Contrast) applyContrast(width, i, row);
    if (kind == Matrix::SaddlePoint) applySaddlePoint(width, drift < 0 ? 0.01 : 100, i, row);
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
  Column b = tests::randomVector(
      n, 1 + column + 1000 * episode.field + (isRandom ? 10 * (episode.time + 1) : 0));
  for (int i = 0; i < n && episode.rhs == Rhs::Related; ++i) {
    const double distance = 1.0 * i / n - 0.3 - 0.01 * episode.time;
    b[i] = 0.1 * b[i] + std::exp(-20 * distance * distance);
  }
  for (int i = 0; i < n; ++i) b[i] += episode.equation.perturbation * std::sin(9.0 * i / n);
  const double mean = std::accumulate(b.begin(), b.end(), 0.0) / n;
  for (int i = 0; i < n; ++i) {
    if (isSingular(episode)) b[i] -= mean;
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

/// How far each row of the application's own b - A x may be from the true one.
inline Column operatorError(Form form, const Rows& a, const Column& x, const Column& b) {
  const bool isExact = form < Form::Differences;
  const double share = isExact ? tests::epsilon<double> : form == Form::Differences ? 1e-8 : 1e-12;
  Column errors =
      rowSizes(a, isExact ? x : Column(x.size(), tests::norm(x) / std::sqrt(x.size())), b);
  for (double& error : errors) error *= share;
  return errors;
}

/// A (v + e), where e is the error of an inner solve to this relative tolerance.
inline Column loosely(const Rows& a, Column v, double tolerance) {
  const double size = tolerance * tests::norm(v) / std::sqrt(v.size());
  for (std::size_t i = 0; i < v.size(); ++i) v[i] += size * std::sin(1.0 * i * i);
  return tests::times(a, v);
}

}  // namespace twin
