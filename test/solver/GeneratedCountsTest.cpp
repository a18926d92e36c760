// What PublishedCountsTest, DefaultsTest and PaperLocalizationTest show on real matrices, shown on
// generated ones, so that it is tested without the files.
#include <numeric>

#include "BelosWeighted/analysis/Localization.hpp"
#include "support/Counts.hpp"
#include "support/StockRace.hpp"

namespace tests {
namespace {

/// D tridiag(-0.11, 1, -0.09) with D_ii = (i / 400)^1.5. As in add20, the eigenvectors of the small
/// eigenvalues are localised.
MatrixPtr gradedMatrix() {
  Rows<double> rows = tridiagonal(400, -0.11, 1.0, -0.09);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (auto& entry : rows[i]) entry.second *= std::pow((i + 1.0) / 400, 1.5);
  }
  return distribute(rows, uniformMap(rows.size()));
}

TEST(GeneratedCounts, WeightsPayOnLocalisedEigenvectorsAndAHigherPowerPaysMore) {
  const auto a = gradedMatrix();
  expectGain(a, weighted(gmres(10)), oracle(1387, 0.25));
  expectGain(a, weighted(gmres(10), 3), oracle(925, 0.25));
}

TEST(GeneratedCounts, DeflationPaysAndWeightsAddToIt) {
  const auto a = gradedMatrix();
  expectCount(a, deflated(10, 5), oracle(619, 0.15));
  expectGain(a, weighted(deflated(10, 5)), oracle(407, 0.15));
  expectMoreThan(a, gmres(15), 2 * 619);
}

TEST(GeneratedCounts, WithoutWeightsItFollowsStockGcrodr) {
  const std::size_t restart = 10;
  EXPECT_GT(expectToFollowStockGcrodr(load("convdiff2d:40"), restart, 5).size(), 10 * restart);
}

const std::vector<std::string> grids = {"laplace2d:70", "convdiff2d:70", "convdiff3d:16"};

TEST(GeneratedDefaults, AreNoSlowerThanStockGcrodr) {
  StockRace{defaultSolver(), stockGcrodr()}.expectRatios(grids, 1.1, 1);
}

#ifdef WGMRES_HAVE_IFPACK2
TEST(GeneratedDefaults, KeepUpWithStockGmresUnderIlu) {
  StockRace{defaultSolver(), stockGmres(30), true}.expectRatios(grids, 1.1, 1);
}
#endif

TEST(GeneratedDefaults, AutoWeightsAndTransformHalveTheIterationsOfStockGmres10) {
  StockRace{automaticGmres10(), stockGmres(10)}.expectRatios({"laplace2d:99", "convdiff2d:99"}, 1.2,
                                                             0.5);
}

/// The share of the squared norm that the p largest entries hold.
double shareOfLargest(std::vector<double> v, int p) {
  for (double& entry : v) entry *= entry;
  std::sort(v.rbegin(), v.rend());
  return std::accumulate(v.begin(), v.begin() + p, 0.0) / std::accumulate(v.begin(), v.end(), 0.0);
}

/// The orthonormal DCT-II, by its defining sum.
std::vector<double> cosineCoefficients(const std::vector<double>& v) {
  const int n = v.size();
  std::vector<double> coefficients(n);
  for (int k = 0; k < n; ++k) {
    for (int i = 0; i < n; ++i) coefficients[k] += v[i] * std::cos(M_PI * k * (i + 0.5) / n);
    coefficients[k] *= std::sqrt((k == 0 ? 1.0 : 2.0) / n);
  }
  return coefficients;
}

TEST(GeneratedLocalization, MatchesTheSkewedSinesOfANonsymmetricMatrix) {
  const int n = 60, p = 5;
  double plain = 0;
  double transformed = 0;
  for (int k = 1; k <= p; ++k) {
    std::vector<double> v(n);
    for (int i = 0; i < n; ++i) {
      v[i] = std::pow(1.1 / 0.9, i / 2.0) * std::sin(M_PI * k * (i + 1) / (n + 1));
    }
    plain += shareOfLargest(v, p) / p;
    transformed += shareOfLargest(cosineCoefficients(v), p) / p;
  }
  const auto result =
      BelosWeighted::estimateLocalization<double>(distribute(convection(n), uniformMap(n)), p);
  EXPECT_TRUE(result.converged);
  EXPECT_NEAR(result.plain, std::sqrt(plain), 1e-3);
  EXPECT_NEAR(result.transformed, std::sqrt(transformed), 1e-3);
}

}  // namespace
}  // namespace tests
