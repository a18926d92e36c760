#pragma once

#include "stock/Application.hpp"

namespace tests {

using Field = std::function<double(double x, double y)>;

inline Field bump(double x0, double y0, double width) {
  return [=](double x, double y) {
    return std::exp(-std::pow(std::hypot(x - x0, y - y0) / width, 2));
  };
}

/// At the n by n inner points of the unit square.
inline Column sample(int n, const Field& field) {
  Column values(std::size_t(n) * n);
  for (int row = 0; row < n; ++row) {
    for (int i = 0; i < n; ++i)
      values[row * n + i] = field((i + 1.0) / (n + 1), (row + 1.0) / (n + 1));
  }
  return values;
}

/// -div(k grad u) + wind du/dx, upwinded and times h^2, with the diagonal first.
inline Rows<double> diffusion(int n, const Field& k, double wind) {
  const double h = 1.0 / (n + 1);
  Rows<double> rows(std::size_t(n) * n);
  for (int i = 0; i < n * n; ++i) {
    const int x = i % n, y = i / n;
    rows[i].emplace_back(i, 0);
    for (const auto& [dx, dy] : {std::pair{-1, 0}, {1, 0}, {0, -1}, {0, 1}}) {
      const double face = k((x + 1 + dx / 2.0) * h, (y + 1 + dy / 2.0) * h) + (dx < 0) * wind * h;
      rows[i][0].second += face;
      const bool isInside = x + dx >= 0 && x + dx < n && y + dy >= 0 && y + dy < n;
      if (isInside) rows[i].emplace_back(i + dx + n * dy, -face);
    }
  }
  return rows;
}

inline double one(double, double) {
  return 1;
}

}  // namespace tests
