// Localisation of matrices whose eigenvectors are known in closed form.
#include <Tpetra_CrsMatrix.hpp>

#include <algorithm>
#include <functional>
#include <numeric>

#include "BelosWeighted/analysis/Localization.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "transform/Support.hpp"

namespace transform_test {
namespace {

using BelosWeighted::estimateLocalization;

/// loc_p of some vectors, from its definition.
double localizationOf(const std::vector<Values>& vectors, int p) {
  double sum = 0;
  for (const Values& v : vectors) {
    std::vector<double> squares;
    for (const auto& entry : v) squares.push_back(std::norm(entry));
    std::sort(squares.rbegin(), squares.rend());
    sum += std::accumulate(squares.begin(), squares.begin() + p, 0.0) /
           std::accumulate(squares.begin(), squares.end(), 0.0);
  }
  return std::sqrt(sum / vectors.size());
}

Values coefficientsOf(const Values& v) {
  return definingSum(v, v.size(), false);
}

template <class Scalar>
class Localization : public testing::Test {
 protected:
  using Entry = std::function<std::complex<double>(int row, int column)>;
  using OperatorPtr = Teuchos::RCP<const Tpetra::Operator<Scalar>>;

  static OperatorPtr tridiagonal(int n, const Entry& entry) {
    const MapPtr map = uniformMap(n);
    const auto A = Teuchos::rcp(new Tpetra::CrsMatrix<Scalar>(map, 3));
    for (int row = 0; row < n; ++row) {
      if (!map->isNodeGlobalElement(row)) continue;
      for (Index column = std::max(row - 1, 0); column < std::min(row + 2, n); ++column) {
        const auto value = narrow<Scalar>(entry(row, column));
        A->insertGlobalValues(row, 1, &value, &column);
      }
    }
    A->fillComplete();
    return A;
  }

  static OperatorPtr diagonal(int n, const std::function<double(int)>& entry) {
    return tridiagonal(n, [&](int i, int j) { return i == j ? entry(i) : 0.0; });
  }

  static OperatorPtr laplacian(int n) {
    return tridiagonal(n, [](int i, int j) { return i == j ? 2.0 : -1.0; });
  }

  static void check(const OperatorPtr& A, const Values& values, std::vector<Values> vectors) {
    const int p = values.size();
    const auto result = estimateLocalization<Scalar>(A, p);
    const double tolerance = std::max(1e-6, 1000 * epsilon<Scalar>());
    EXPECT_TRUE(result.converged);
    EXPECT_EQ(result.transform, "DCT");
    ASSERT_EQ(result.eigenvalues.size(), values.size());
    ASSERT_EQ(result.residualNorms.size(), values.size());
    for (int j = 0; j < p; ++j) {
      const double bound = tolerance * std::abs(result.eigenvalues[j]);
      EXPECT_LE(std::abs(std::complex<double>(result.eigenvalues[j]) - values[j]), bound);
      EXPECT_LE(result.residualNorms[j], bound);
    }
    EXPECT_NEAR(result.plain, localizationOf(vectors, p), 10 * tolerance);
    for (Values& v : vectors) v = coefficientsOf(v);
    EXPECT_NEAR(result.transformed, localizationOf(vectors, p), 10 * tolerance);
  }

  static Values unitVector(int n, int i) {
    Values v(n);
    v[i] = 1;
    return v;
  }
};
TYPED_TEST_SUITE(Localization, Scalars);

TYPED_TEST(Localization, MatchesTheUnitVectorsOfADiagonalMatrix) {
  const int n = 420;
  const auto A = this->diagonal(n, [](int i) { return i < 418 ? 2.0 + i / 8.0 : 419.5 - i; });
  this->check(A, {0.5, 1.5, 2},
              {this->unitVector(n, 419), this->unitVector(n, 418), this->unitVector(n, 0)});
}

TYPED_TEST(Localization, MatchesTheSinesOfALaplacian) {
  // The shift keeps the eigenvalues far enough from zero for single precision.
  const int n = 150, p = 4;
  const auto A = this->tridiagonal(n, [](int i, int j) { return i == j ? 2.03125 : -1.0; });
  Values values;
  std::vector<Values> vectors(p, Values(n));
  for (int k = 0; k < p; ++k) {
    const double angle = M_PI * (k + 1) / (n + 1);
    values.emplace_back(2.03125 - 2 * std::cos(angle));
    for (int i = 0; i < n; ++i) vectors[k][i] = std::sin(angle * (i + 1));
  }
  this->check(A, values, vectors);
}

TYPED_TEST(Localization, JoinsTheHalvesOfAComplexVector) {
  // Blocks [a, -1; 1, a] have the eigenvalues a + i and a - i, with the vectors (1, -i) and (1, i).
  const int n = 420;
  const auto A = this->tridiagonal(n, [](int i, int j) {
    const int block = i / 2;
    return block != j / 2 ? 0.0 : (i == j ? 1.0 + block : 1.0 * (i - j));
  });
  Values v(n);
  v[0] = 1;
  v[1] = {0, 1};
  const auto result = estimateLocalization<TypeParam>(A, 1);
  EXPECT_TRUE(result.converged);
  ASSERT_EQ(result.eigenvalues.size(), 1U);
  EXPECT_NEAR(result.eigenvalues[0].real(), 1, 1e-3);
  EXPECT_NEAR(std::abs(result.eigenvalues[0].imag()), 1, 1e-3);
  EXPECT_NEAR(result.plain, std::sqrt(0.5), 1e-3);
  EXPECT_NEAR(result.transformed, localizationOf({coefficientsOf(v)}, 1), 1e-3);
  EXPECT_NEAR(estimateLocalization<TypeParam>(A, 3).plain, 1, 1e-3);
}

TYPED_TEST(Localization, FindsEigenvaluesInsideTheSpectrumOfASmallMatrix) {
  const int n = 200;
  const auto A = this->diagonal(n, [](int i) { return i - 100.25; });
  this->check(A, {-0.25, 0.75}, {this->unitVector(n, 100), this->unitVector(n, 101)});
}

TYPED_TEST(Localization, CountsARepeatedEigenvalueOnce) {
  const auto A = this->diagonal(420, [](int i) { return 1.0 + i % 210; });
  const auto result = estimateLocalization<TypeParam>(A, 3);
  EXPECT_TRUE(result.converged);
  EXPECT_LE(distance(Values(result.eigenvalues.begin(), result.eigenvalues.end()), {1, 2, 3}),
            1e-3);
}

TYPED_TEST(Localization, IsOneWhenPIsTheOrder) {
  for (const int n : {1, 2, 5}) {
    const auto result = estimateLocalization<TypeParam>(this->laplacian(n), n);
    EXPECT_EQ(result.plain, 1);
    EXPECT_EQ(result.transformed, 1);
  }
}

TYPED_TEST(Localization, FindsAllButOnePairOfATinyMatrix) {
  const auto A = this->diagonal(3, [](int i) { return 3.0 - i; });
  this->check(A, {1, 2}, {this->unitVector(3, 2), this->unitVector(3, 1)});
}

TYPED_TEST(Localization, IsNotConvergedWithTooFewDistinctEigenvalues) {
  const auto result = estimateLocalization<TypeParam>(this->diagonal(30, [](int) { return 2; }), 3);
  EXPECT_FALSE(result.converged);
  ASSERT_EQ(result.eigenvalues.size(), 1U);
  EXPECT_NEAR(result.eigenvalues[0].real(), 2, 1e-5);
}

TYPED_TEST(Localization, FindsNothingInAZeroOrNonFiniteMatrix) {
  for (const double entry : {0.0, std::nan("")}) {
    const auto A = this->diagonal(30, [&](int) { return entry; });
    const auto result = estimateLocalization<TypeParam>(A, 2);
    EXPECT_FALSE(result.converged);
    EXPECT_TRUE(result.eigenvalues.empty());
    EXPECT_EQ(result.plain, 0);
  }
}

TYPED_TEST(Localization, KeepsToItsBudgetAndReportsHonestResiduals) {
  const int n = 500;
  BelosWeighted::LocalizationOptions options;
  options.maximumIterations = 50;
  const auto result = estimateLocalization<TypeParam>(this->laplacian(n), 2, options);
  EXPECT_FALSE(result.converged);
  EXPECT_EQ(result.iterations, 50);
  ASSERT_EQ(result.eigenvalues.size(), 2U);
  for (int j = 0; j < 2; ++j) {
    // A symmetric matrix has an eigenvalue within the residual norm of each estimate.
    double nearest = HUGE_VAL;
    for (int k = 1; k <= n; ++k) {
      const double exact = 2 - 2 * std::cos(M_PI * k / (n + 1));
      nearest = std::min(nearest, std::abs(std::complex<double>(result.eigenvalues[j]) - exact));
    }
    EXPECT_GE(result.residualNorms[j], nearest);
  }
}

TYPED_TEST(Localization, RefusesBadInput) {
  const auto A = this->laplacian(8);
  expectRefusal([&] { estimateLocalization<TypeParam>(Teuchos::null, 1); }, "null");
  expectRefusal([&] { estimateLocalization<TypeParam>(A, 0); }, "p must be");
  expectRefusal([&] { estimateLocalization<TypeParam>(A, 9); }, "order, 8, not 9");
  expectRefusal([&] { estimateLocalization<TypeParam>(A, 1, {std::nan(""), 9, 0}); }, "tolerance");
  expectRefusal([&] { estimateLocalization<TypeParam>(A, 1, {1e-3, 0, 0}); }, "maximumIterations");
  const auto wide = Teuchos::rcp(new Tpetra::CrsMatrix<TypeParam>(uniformMap(8), 1));
  wide->fillComplete(uniformMap(9), uniformMap(8));
  expectRefusal([&] { estimateLocalization<TypeParam>(wide, 1); }, "square");
}

}  // namespace
}  // namespace transform_test
