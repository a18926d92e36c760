// Small dense algebra on the host. The triangular operations run several times a step on a few
// dozen entries, where a call into a threaded BLAS would cost more than the arithmetic.
#pragma once

#include <Teuchos_ScalarTraits.hpp>
#include <Teuchos_SerialDenseMatrix.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <vector>

#include "BelosWeighted/kernels/TileLoops.hpp"

namespace BelosWeighted::Details {

template <class Scalar>
using Dense = Teuchos::SerialDenseMatrix<int, Scalar>;

template <class Scalar>
using MagnitudeOf = typename Teuchos::ScalarTraits<Scalar>::magnitudeType;

template <class Scalar>
inline constexpr auto epsilonOf = std::numeric_limits<MagnitudeOf<Scalar>>::epsilon();

template <class Scalar>
Scalar conjugate(const Scalar& value) {
  return Teuchos::ScalarTraits<Scalar>::conjugate(value);
}

/// x* y. Eight sums in a fixed order let the compiler vectorise, with one result on all ranks.
template <class Scalar>
Scalar dot(const Scalar* x, const Scalar* y, int size) {
  Scalar sums[8] = {};
  int i = 0;
  for (; i + 8 <= size; i += 8) {
    BELOSWEIGHTED_UNROLL
    for (int k = 0; k < 8; ++k) sums[k] += conjugate(x[i + k]) * y[i + k];
  }
  Scalar sum =
      ((sums[0] + sums[2]) + (sums[4] + sums[6])) + ((sums[1] + sums[3]) + (sums[5] + sums[7]));
  for (; i < size; ++i) sum += conjugate(x[i]) * y[i];
  return sum;
}

/// y += a x. Each group is read before it is written, so that it vectorises whatever may alias.
template <class Scalar>
void addMultiple(Scalar a, const Scalar* x, Scalar* y, int size) {
  int i = 0;
  for (; i + 4 <= size; i += 4) {
    Scalar group[4];
    BELOSWEIGHTED_UNROLL
    for (int k = 0; k < 4; ++k) group[k] = y[i + k] + a * x[i + k];
    BELOSWEIGHTED_UNROLL
    for (int k = 0; k < 4; ++k) y[i + k] = group[k];
  }
  for (; i < size; ++i) y[i] += a * x[i];
}

/// ||x||_2, without overflow or underflow in the squares.
template <class Scalar>
MagnitudeOf<Scalar> norm2(const Scalar* x, int size) {
  MagnitudeOf<Scalar> largest = 0;
  for (int i = 0; i < size; ++i) largest = std::max(std::abs(x[i]), largest);
  if (!(largest > 0)) return largest;
  MagnitudeOf<Scalar> sum = 0;
  for (int i = 0; i < size; ++i) sum += std::norm(x[i] / largest);
  return largest * std::sqrt(sum);
}

template <class Scalar>
bool isFinite(const Dense<Scalar>& a) {
  const auto isFiniteEntry = [](const Scalar& entry) { return std::isfinite(std::abs(entry)); };
  for (int j = 0; j < a.numCols(); ++j) {
    if (!std::all_of(a[j], a[j] + a.numRows(), isFiniteEntry)) return false;
  }
  return true;
}

/// x <- R x, for the leading block of an upper triangular R.
template <class Scalar>
void multiplyUpper(const Dense<Scalar>& r, int size, Scalar* x) {
  for (int j = 0; j < size; ++j) {
    addMultiple(x[j], r[j], x, j);
    x[j] *= r(j, j);
  }
}

/// x <- R^-1 x.
template <class Scalar>
void solveUpper(const Dense<Scalar>& r, int size, Scalar* x) {
  for (int j = size - 1; j >= 0; --j) {
    x[j] /= r(j, j);
    addMultiple(-x[j], r[j], x, j);
  }
}

/// x <- R^-* x.
template <class Scalar>
void solveUpperAdjoint(const Dense<Scalar>& r, int size, Scalar* x) {
  for (int j = 0; j < size; ++j) x[j] = (x[j] - dot(r[j], x, j)) / conjugate(r(j, j));
}

/// y += a A x, for the leading columns of A.
template <class Scalar>
void addProduct(Scalar a, const Dense<Scalar>& matrix, int columns, const Scalar* x, Scalar* y) {
  for (int j = 0; j < columns; ++j) addMultiple(a * x[j], matrix[j], y, matrix.numRows());
}

/// y = A* x, for the leading columns of A.
template <class Scalar>
void multiplyAdjoint(const Dense<Scalar>& matrix, int columns, const Scalar* x, Scalar* y) {
  for (int j = 0; j < columns; ++j) y[j] = dot(matrix[j], x, matrix.numRows());
}

void addProduct(double a, const Dense<double>& matrix, int columns, const double* x, double* y);
void multiplyAdjoint(const Dense<double>& matrix, int columns, const double* x, double* y);
void multiplyUpper(const Dense<double>& r, int size, double* x);
void solveUpper(const Dense<double>& r, int size, double* x);
void solveUpperAdjoint(const Dense<double>& r, int size, double* x);

/// One column of the Cholesky factorisation G = R* R: turns x = G(0:size, size) into
/// R(0:size, size), except for the diagonal entry, whose square it returns. Unlike POTRF, this
/// lets the caller judge each pivot and skip the column.
template <class Scalar>
MagnitudeOf<Scalar> choleskyColumn(const Dense<Scalar>& r, int size, Scalar* x) {
  solveUpperAdjoint(r, size, x);
  return std::real(x[size]) - std::real(dot(x, x, size));
}

/// Sets `to`, which may be a view, to `count` rows of A from `first` on.
template <class Scalar>
void copyRows(const Dense<Scalar>& a, int first, int count, Dense<Scalar>& to) {
  if (to.numRows() != count || to.numCols() != a.numCols()) to.shape(count, a.numCols());
  for (int j = 0; j < a.numCols(); ++j) std::copy_n(a[j] + first, count, to[j]);
}

template <class Scalar>
void setIdentity(Dense<Scalar>& a, int size) {
  for (int j = 0; j < size; ++j) {
    std::fill_n(a[j], size, Scalar(0));
    a(j, j) = Scalar(1);
  }
}

/// op(A) B.
template <class Scalar>
Dense<Scalar> product(const Dense<Scalar>& a, const Dense<Scalar>& b,
                      Teuchos::ETransp op = Teuchos::NO_TRANS) {
  Dense<Scalar> result(op == Teuchos::NO_TRANS ? a.numRows() : a.numCols(), b.numCols());
  if (!result.empty()) result.multiply(op, Teuchos::NO_TRANS, Scalar(1), a, b, Scalar(0));
  return result;
}

/// Takes the leading columns of Q, which are orthonormal, out of x, by classical Gram-Schmidt
/// twice. Returns their coefficients.
template <class Scalar>
std::vector<Scalar> projectOut(const Dense<Scalar>& q, int columns, Scalar* x) {
  std::vector<Scalar> c(2 * columns);
  for (Scalar* const pass : {c.data(), c.data() + columns}) {
    multiplyAdjoint(q, columns, x, pass);
    addProduct(Scalar(-1), q, columns, pass, x);
  }
  addMultiple(Scalar(1), c.data() + columns, c.data(), columns);
  c.resize(columns);
  return c;
}

/// An orthonormal basis of the columns' span, in their order, without the dependent ones.
template <class Scalar>
Dense<Scalar> orthonormalBasis(Dense<Scalar> a) {
  const int rows = a.numRows();
  int kept = 0;
  for (int j = 0; j < a.numCols(); ++j) {
    const auto before = norm2(a[j], rows);
    projectOut(a, kept, a[j]);
    const auto after = norm2(a[j], rows);
    if (!(after > 100 * epsilonOf<Scalar> * before)) continue;
    std::transform(a[j], a[j] + rows, a[kept++], [&](Scalar entry) { return entry / after; });
  }
  return Dense<Scalar>(Teuchos::Copy, a, rows, kept);
}

}  // namespace BelosWeighted::Details
