// The reference for the transforms. It takes O(n^2) time, so it is compiled with optimisation.
#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

namespace transform_test {
namespace {

using Complex = std::complex<double>;

void sumBlock(const Complex* x, Complex* y, long n, bool transposed) {
  std::vector<long double> cosines(4 * n);
  for (long i = 0; i < 4 * n; ++i) cosines[i] = std::cos(std::acos(-1.0L) * i / (2 * n));
  const long double first = std::sqrt(1.0L / n), others = std::sqrt(2.0L / n);
  for (long row = 0; row < n; ++row) {
    long double re = 0, im = 0;
    // angle = k (2j + 1) mod 4n, where (k, j) is (row, column), or (column, row) if transposed.
    const long step = transposed ? 2 * row + 1 : 2 * row;
    for (long column = 0, angle = transposed ? 0 : row; column < n; ++column) {
      const long double entry =
          ((transposed ? column : row) == 0 ? first : others) * cosines[angle];
      re += entry * x[column].real();
      im += entry * x[column].imag();
      angle += angle + step < 4 * n ? step : step - 4 * n;
    }
    y[row] = Complex(static_cast<double>(re), static_cast<double>(im));
  }
}

}  // namespace

std::vector<Complex> definingSum(const std::vector<Complex>& x, int blockSize, bool transposed) {
  const auto n = static_cast<long>(x.size());
  std::vector<Complex> y(n);
  for (long first = 0; first < n; first += blockSize) {
    sumBlock(&x[first], &y[first], std::min<long>(blockSize, n - first), transposed);
  }
  return y;
}

}  // namespace transform_test
