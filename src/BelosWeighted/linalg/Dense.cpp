// The products and triangular solves in double, which bound a long cycle on a small system. With
// AVX2 they add the same numbers in the same order, so ranks on unlike processors still agree.
#include "BelosWeighted/linalg/Dense.hpp"

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__CUDACC__)
#define BELOSWEIGHTED_CLONED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define BELOSWEIGHTED_CLONED
#endif

namespace BelosWeighted::Details {

BELOSWEIGHTED_CLONED void addProduct(double a, const Dense<double>& matrix, int columns,
                                     const double* x, double* y) {
  addProduct<double>(a, matrix, columns, x, y);
}

BELOSWEIGHTED_CLONED void multiplyAdjoint(const Dense<double>& matrix, int columns, const double* x,
                                          double* y) {
  multiplyAdjoint<double>(matrix, columns, x, y);
}

BELOSWEIGHTED_CLONED void multiplyUpper(const Dense<double>& r, int size, double* x) {
  multiplyUpper<double>(r, size, x);
}

BELOSWEIGHTED_CLONED void solveUpper(const Dense<double>& r, int size, double* x) {
  solveUpper<double>(r, size, x);
}

BELOSWEIGHTED_CLONED void solveUpperAdjoint(const Dense<double>& r, int size, double* x) {
  solveUpperAdjoint<double>(r, size, x);
}

}  // namespace BelosWeighted::Details
