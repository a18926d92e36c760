// Systems, and checks that do not trust the solver's own residual.
#pragma once

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <cmath>
#include <initializer_list>
#include <iostream>
#include <string>
#include <utility>

#define EXPECT(...) Release::expect(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define CHECK_NAMED(function) std::pair<const char*, void (*)()>(#function, function)

namespace Release {

using Teuchos::ParameterList;
using Teuchos::RCP;
using Teuchos::rcp;
using Map = Tpetra::Map<>;
using Index = Map::global_ordinal_type;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

inline constexpr int order = 100;
/// Room for the rounding in a residual that is recomputed here.
inline constexpr double slack = 1.01;

inline int failures = 0;
/// Printed with a failure.
inline std::string context;

inline void expect(bool holds, const char* condition, int line) {
  if (holds) return;
  ++failures;
  std::cerr << "FAILED on line " << line << " (" << context << "): " << condition << '\n';
}

inline bool isNear(double value, double expected, double relative = 0.01) {
  return std::abs(value - expected) <= relative * std::abs(expected) + 1e-13;
}

inline bool isRoot() {
  return Tpetra::getDefaultComm()->getRank() == 0;
}

inline RCP<const Map> makeMap() {
  return rcp(new Map(order, 0, Tpetra::getDefaultComm()));
}

/// The matrix with entry(i, j) within one place of the diagonal.
template <class Entry>
RCP<const OP> tridiagonal(Entry entry) {
  const auto map = makeMap();
  const auto A = rcp(new Tpetra::CrsMatrix<double>(map, 3));
  for (Index i = map->getMinGlobalIndex(); i <= map->getMaxGlobalIndex(); ++i) {
    for (Index j = std::max<Index>(i - 1, 0); j <= std::min<Index>(i + 1, order - 1); ++j) {
      const double value = entry(i, j);
      A->insertGlobalValues(i, 1, &value, &j);
    }
  }
  A->fillComplete();
  return A;
}

/// Not symmetric; unrestarted GMRES takes some dozens of steps.
inline RCP<const OP> convection() {
  return tridiagonal([](Index i, Index j) {
    return i == j ? 2.1 + 0.01 * i : j < i ? -1.1 : -0.9;
  });
}

/// diag(first, first + step, ...).
inline RCP<const OP> diagonal(double first, double step) {
  return tridiagonal([=](Index i, Index j) { return i == j ? first + step * i : 0; });
}

/// Entries within 1 of `offset`, the same on any number of ranks.
inline RCP<MV> rough(int columns = 1, double offset = 0) {
  auto v = rcp(new MV(makeMap(), columns));
  for (Index i = v->getMap()->getMinGlobalIndex(); i <= v->getMap()->getMaxGlobalIndex(); ++i) {
    for (int j = 0; j < columns; ++j) {
      v->replaceGlobalValue(i, j, offset + std::sin((i + 1.0) * (i + 1.0) * (j + 1)));
    }
  }
  return v;
}

inline double norm(const MV& v, std::size_t column = 0) {
  return v.getVector(column)->norm2();
}

inline MV residualOf(const OP& A, const MV& x, const MV& b,
                     Teuchos::ETransp mode = Teuchos::NO_TRANS) {
  MV r(b, Teuchos::Copy);
  A.apply(x, r, mode, -1, 1);
  return r;
}

/// The largest ||b - A x|| / ||b|| of the columns, or NaN.
inline double relativeResidual(const OP& A, const MV& x, const MV& b,
                               Teuchos::ETransp mode = Teuchos::NO_TRANS) {
  const MV r = residualOf(A, x, b, mode);
  double largest = 0;
  for (std::size_t j = 0; j < b.getNumVectors(); ++j) {
    const double ratio = norm(r, j) / norm(b, j);
    if (std::isnan(ratio) || ratio > largest) largest = ratio;
  }
  return largest;
}

/// Returns the program's exit status.
inline int run(int argc, char** argv,
               std::initializer_list<std::pair<const char*, void (*)()>> checks) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  for (const auto& [name, check] : checks) {
    context = name;
    check();
  }
  return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "FAILED (" << context << "): " << error.what() << '\n';
  return 1;
}

}  // namespace Release
