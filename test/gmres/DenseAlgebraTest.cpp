#include "BelosWeighted/gmres/HarmonicRitz.hpp"
#include "BelosWeighted/policy/Rules.hpp"
#include "support/DenseReference.hpp"

namespace tests {
namespace {

namespace details = BelosWeighted::Details;

template <class Scalar>
Matrix<Scalar> randomHessenberg(int columns) {
  Matrix<Scalar> g(columns + 1, columns);
  for (int j = 0; j < columns; ++j) {
    const auto column = randomVector<Scalar>(j + 2, j);
    std::copy(column.begin(), column.end(), g[j]);
    g(j, j) += 3;
  }
  return g;
}

template <class Scalar>
details::LeastSquares<Scalar> givens(const Matrix<Scalar>& g, const Scalar* t, int triangular = 0) {
  details::LeastSquares<Scalar> problem;
  problem.reserve(g.numCols());
  problem.start(g, triangular, t);
  const auto provisional = randomVector<Scalar>(g.numRows());
  for (int j = triangular; j < g.numCols(); ++j) {
    problem.setColumn(j, provisional.data());
    problem.setColumn(j, g[j]);
  }
  return problem;
}

template <class Scalar>
class DenseAlgebra : public testing::Test {};
TYPED_TEST_SUITE(DenseAlgebra, Scalars);

TYPED_TEST(DenseAlgebra, GivensWithRevisedColumnsEqualsHouseholder) {
  Matrix<TypeParam> g = randomHessenberg<TypeParam>(9);
  for (int j = 0; j < 3; ++j) g(j + 1, j) = 0;
  auto t = randomVector<TypeParam>(4, 77);
  t.resize(10);
  const auto problem = givens(g, t.data(), 3);
  std::vector<TypeParam> y(9);
  problem.solve(y.data());
  EXPECT_LT(relativeDifference(y, leastSquares(g, t)), 100 * epsilon<TypeParam>);
  for (int j = 0; j < 9; ++j) details::addMultiple(-y[j], g[j], t.data(), 10);
  EXPECT_NEAR(problem.residualNorm(), norm(t), 100 * epsilon<TypeParam>);
}

TYPED_TEST(DenseAlgebra, AColumnThatIsDependentToRoundingIsDropped) {
  Matrix<TypeParam> g(3, 2);
  g(0, 0) = g(1, 0) = g(0, 1) = 1;
  g(1, 1) = 1 + 2 * epsilon<TypeParam>;
  const TypeParam t[] = {1};
  auto problem = givens(g, t);
  EXPECT_EQ(problem.residualNorm(), 0);
  problem.dropUnreliableColumns();
  EXPECT_EQ(problem.size(), 1);
  EXPECT_NEAR(problem.residualNorm(), std::sqrt(0.5), 4 * epsilon<TypeParam>);
}

TYPED_TEST(DenseAlgebra, OrthonormalBasisSkipsDependentColumns) {
  Matrix<TypeParam> a = randomHessenberg<TypeParam>(5);
  for (int i = 0; i < 6; ++i) a(i, 2) = a(i, 0) - a(i, 1);
  const auto q = details::orthonormalBasis(a);
  ASSERT_EQ(q.numCols(), 4);
  a -= details::product(q, details::product(q, a, Teuchos::CONJ_TRANS));
  EXPECT_LT(a.normFrobenius(), 100 * epsilon<TypeParam>);
}

TYPED_TEST(DenseAlgebra, ANormHoldsWhereItsSquareIsOutOfRange) {
  using Limits = std::numeric_limits<details::MagnitudeOf<TypeParam>>;
  for (const auto unit :
       {Limits::min(), std::sqrt(Limits::denorm_min()) / 3, Limits::epsilon(), Limits::max() / 8}) {
    const TypeParam x[] = {3 * unit, 0, -4 * unit};
    EXPECT_NEAR(details::norm2(x, 3) / unit, 5, 10 * epsilon<TypeParam>) << unit;
  }
}

TYPED_TEST(DenseAlgebra, TheCompressedEigenproblemKeepsTheSmallestValues) {
  constexpr int size = 40, k = 10;
  // An invariant space, where G is similar to second differences: 4 sin^2(j pi / (2 size + 2)).
  Matrix<TypeParam> g(size + 1, size), f(size + 1, size);
  for (int j = 0; j < size; ++j) {
    g(j, j) = 2;
    f(j, j) = 1;
    if (j == 0) continue;
    g(j, j - 1) = -1.05;
    g(j - 1, j) = -1 / 1.05;
  }
  const TypeParam t[] = {1};
  const int dimension = details::compressedDimension(k, size);
  ASSERT_TRUE(dimension > k && dimension < size);
  const auto [basis, n] = details::compressInverseProjection(givens(g, t), f, dimension);
  const auto pairs = details::selectPairs(details::allPairs(n), {}, k, 0);
  ASSERT_EQ(pairs.values.size(), k);
  for (int j = 0; j < k; ++j) {
    const double exact = 4 * std::pow(std::sin((j + 1) * M_PI / (2 * size + 2)), 2);
    EXPECT_NEAR(std::abs(pairs.values[j]) / exact, 1, 1e-3) << j;
  }
}

TEST(HarmonicRitz, ValuesAreTheRootsOfTheResidualPolynomial) {
  const auto g = randomHessenberg<double>(6);
  const double t[] = {1};
  const auto problem = givens(g, t);
  Matrix<double> f(7, 6);
  for (int j = 0; j < 6; ++j) f(j, j) = 1;
  const auto pairs = details::allPairs(details::inverseProjection(problem, f));
  ASSERT_EQ(pairs.values.size(), 6U);

  // In the Arnoldi basis, the product of (1 - A / theta) takes e_1 to the residual.
  std::vector<std::complex<double>> r = {1};
  for (const auto theta : pairs.values) {
    auto next = r;
    next.emplace_back();
    for (std::size_t j = 0; j < r.size(); ++j) {
      for (std::size_t i = 0; i <= j + 1; ++i) next[i] -= g(i, j) * r[j] / theta;
    }
    r = next;
  }
  EXPECT_NEAR(norm(r), problem.residualNorm(), 1e-12);
}

TEST(HarmonicRitz, ANonFiniteMatrixGivesNoPairs) {
  Matrix<double> n(3, 3);
  n(1, 2) = std::nan("");
  const auto pairs = details::selectPairs(details::allPairs(n), {}, 2, 0);
  EXPECT_TRUE(pairs.values.empty());
  EXPECT_EQ(details::orthonormalBasis(pairs.vectors).numCols(), 0);
}

}  // namespace
}  // namespace tests
