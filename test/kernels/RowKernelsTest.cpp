// The kernels on one vector, and the sparse product, against plain loops. They are long enough for
// every thread to take a share.
#include "BelosWeighted/kernels/SparseRows.hpp"
#include "BelosWeighted/kernels/VectorKernels.hpp"
#include "support/Numbers.hpp"

namespace tests {
namespace {

namespace details = BelosWeighted::Details;
using HostSpace = Kokkos::DefaultHostExecutionSpace;

constexpr int manyRows = 5003;

TEST(VectorKernels, ReductionsEqualPlainLoops) {
  const auto parts = randomVector<std::complex<double>>(manyRows);
  std::vector<Kokkos::complex<double>> x(parts.begin(), parts.end());
  double largest = 0, fourthPowers = 0;
  for (const auto entry : parts) {
    largest = std::max(largest, std::abs(entry));
    fourthPowers += std::pow(0.5 * std::abs(entry), 4);
  }
  EXPECT_NEAR(details::largestComplexMagnitude(HostSpace(), manyRows, x.data()), largest, 1e-14);
  EXPECT_NEAR(details::sumOfFourthPowers(HostSpace(), manyRows, x.data(), 0.5), fourthPowers, 1e-9);
  x.back() = std::numeric_limits<double>::quiet_NaN();
  EXPECT_TRUE(std::isinf(details::largestComplexMagnitude(HostSpace(), manyRows, x.data())));
}

TEST(VectorKernels, WeightsAndErasuresEqualPlainLoops) {
  const auto x = randomVector(manyRows, 1), before = randomVector(manyRows, 2);
  std::vector<double> weights(manyRows), r = before;
  details::fillPowerWeights(HostSpace(), manyRows, x.data(), 5.0, 1.5, 0.01, weights.data());
  const int left = details::eraseSmallEntries(HostSpace(), manyRows, 2.0, x.data(), r.data());
  for (int i = 0; i < manyRows; ++i) {
    ASSERT_NEAR(weights[i], std::max(std::pow(std::abs(x[i]) / 5, 1.5), 0.01), 1e-15);
    ASSERT_EQ(r[i], std::abs(before[i]) <= 2 * std::abs(x[i]) ? 0 : before[i]);
  }
  EXPECT_EQ(left, manyRows - std::count(r.begin(), r.end(), 0.0));
}

TEST(SparseRows, ProductsEqualAPlainLoop) {
  constexpr int columns = 5, entriesPerRow = 3;
  std::vector<int> starts(manyRows + 1), indices(manyRows * entriesPerRow);
  for (int i = 0; i <= manyRows; ++i) starts[i] = i * entriesPerRow;
  for (std::size_t k = 0; k < indices.size(); ++k) indices[k] = int(k * 7919 % manyRows);
  const auto values = randomVector(indices.size(), 1), x = randomVector(columns * manyRows, 2);
  const details::SparseRows<double, int, int> a{manyRows, starts.data(), indices.data(),
                                                values.data()};
  std::vector<double> y(x.size()), fused(manyRows);
  a.multiply(HostSpace(), columns, x.data(), manyRows, y.data(), manyRows);
  a.multiply(HostSpace(), x.data(), details::Epilogue<double>{2}.plus(3, x.data()), fused.data());
  for (int entry = 0; entry < columns * manyRows; ++entry) {
    const int i = entry % manyRows;
    double sum = 0;
    for (int k = starts[i]; k < starts[i + 1]; ++k) sum += values[k] * x[entry - i + indices[k]];
    ASSERT_NEAR(y[entry], sum, 1e-13);
    ASSERT_NEAR(fused[i], 2 * y[i] + 3 * x[i], 1e-13);
  }
}

TEST(SparseRows, ThreadsShareTheEntriesAndNotTheRows) {
  std::vector<int> starts(manyRows + 1);
  for (int i = 0; i < manyRows; ++i) starts[i + 1] = starts[i] + (i < manyRows / 10 ? 100 : 2);
  const details::SparseRows<double, int, int> a{manyRows, starts.data()};
  constexpr int shares = 16;
  EXPECT_EQ(a.firstRowOf(0, shares), 0);
  EXPECT_EQ(a.firstRowOf(shares, shares), manyRows);
  for (int i = 0; i < shares; ++i) {
    const int entries = starts[a.firstRowOf(i + 1, shares)] - starts[a.firstRowOf(i, shares)];
    EXPECT_LT(entries, 1.5 * starts.back() / shares) << i;
  }
}

TEST(SparseRows, FindsAGhostThatIsNotLastInAnyShare) {
  std::vector<int> starts(manyRows + 1), indices(2 * manyRows, manyRows);
  for (int i = 0; i < manyRows; ++i) {
    starts[i + 1] = 2 * (i + 1);
    indices[2 * i] = i;
  }
  const details::SparseRows<double, int, int> a{manyRows, starts.data(), indices.data()};
  EXPECT_TRUE(a.hasGhostsLast(HostSpace()));
  for (const int row : {0, manyRows / 2, manyRows - 1}) {
    std::swap(indices[2 * row], indices[2 * row + 1]);
    EXPECT_FALSE(a.hasGhostsLast(HostSpace())) << row;
    std::swap(indices[2 * row], indices[2 * row + 1]);
  }
}

}  // namespace
}  // namespace tests
