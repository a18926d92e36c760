// The few complex routines of Teuchos' wrappers that the solver and its tests call. A Teuchos
// without complex numbers declares them if asked to, but has not compiled them.
#include <Teuchos_BLAS.hpp>
#include <Teuchos_BLAS_wrappers.hpp>
#include <Teuchos_LAPACK.hpp>
#include <Teuchos_LAPACK_wrappers.hpp>

#include <vector>

using Complex = std::complex<double>;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
namespace Teuchos {

void BLAS<int, Complex>::GEMM(ETransp modeA, ETransp modeB, const int& m, const int& n,
                              const int& k, const Complex alpha, const Complex* a, const int& lda,
                              const Complex* b, const int& ldb, const Complex beta, Complex* c,
                              const int& ldc) const {
  ZGEMM_F77(&ETranspChar[modeA], &ETranspChar[modeB], &m, &n, &k, &alpha, a, &lda, b, &ldb, &beta,
            c, &ldc);
}

void LAPACK<int, Complex>::GEEV(const char& left, const char& right, const int& n, Complex* a,
                                const int& lda, double* real, double* imaginary, Complex* u,
                                const int& ldu, Complex* v, const int& ldv, Complex* work,
                                const int& room, double* realWork, int* info) const {
  std::vector<Complex> values(n);
  ZGEEV_F77(&left, &right, &n, a, &lda, values.data(), u, &ldu, v, &ldv, work, &room, realWork,
            info);
  for (int j = 0; j < n; ++j) {
    real[j] = values[j].real();
    imaginary[j] = values[j].imag();
  }
}

void LAPACK<int, Complex>::GELS(const char& mode, const int& m, const int& n, const int& columns,
                                Complex* a, const int& lda, Complex* b, const int& ldb,
                                Complex* work, const int& room, int* info) const {
  ZGELS_F77(&mode, &m, &n, &columns, a, &lda, b, &ldb, work, &room, info);
}

void LAPACK<int, Complex>::GETRF(const int& m, const int& n, Complex* a, const int& lda,
                                 int* pivots, int* info) const {
  ZGETRF_F77(&m, &n, a, &lda, pivots, info);
}

void LAPACK<int, Complex>::GETRI(const int& n, Complex* a, const int& lda, const int* pivots,
                                 Complex* work, const int& room, int* info) const {
  ZGETRI_F77(&n, a, &lda, pivots, work, &room, info);
}

}  // namespace Teuchos
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
