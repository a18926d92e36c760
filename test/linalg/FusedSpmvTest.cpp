#include "BelosWeighted/linalg/FusedSpmv.hpp"
#include "support/System.hpp"

namespace tests {
namespace {

template <class Scalar>
class FusedSpmvs : public testing::Test {};
TYPED_TEST_SUITE(FusedSpmvs, Scalars);

TYPED_TEST(FusedSpmvs, AgreeWithAPlainLoopOnAnyNumberOfColumns) {
  using MV = MultiVector<TypeParam>;
  using namespace BelosWeighted::Details;
  if (!livesOnHost<MV>) GTEST_SKIP() << "On a device Tpetra's own apply is used.";
  const int n = 3001;
  Rows<TypeParam> rows(n);
  for (int i = 0; i < n; ++i) {
    for (int k = 0; k < i % 6; ++k)
      rows[i].emplace_back((i + 701 * k) % n, number<TypeParam>(k - 2.5, 1));
    rows[i].emplace_back((i + 1) % n, 1);
  }
  const auto map = uniformMap(n);
  const auto matrix = distribute(rows, map);
  VectorSpace<MV> space(MV(map, 1));
  const auto direct = FusedSpmv<MV>::of(*matrix, space);
  ASSERT_TRUE(direct);

  std::vector<std::vector<TypeParam>> columns;
  for (int count = 1; count <= 7; ++count) {
    columns.push_back(randomVector<TypeParam>(n, count));
    MV y(map, count);
    direct->apply(*scatter(map, columns), y);
    for (int j = 0; j < count; ++j) {
      EXPECT_LT(relativeDifference(gather(y, j), times(rows, columns[j])), 4 * epsilon<TypeParam>);
    }
  }

  const auto x = scatter<TypeParam>(map, {columns[0]});
  MV y(map, 1);
  direct->apply(*x, y, Epilogue<typename MV::impl_scalar_type>{-1}.plus(1, readColumn(*x).full));
  EXPECT_LT(relativeDifference(gather(y), minus(columns[0], times(rows, columns[0]))),
            4 * epsilon<TypeParam>);
  EXPECT_FALSE(FusedSpmv<MV>::of(FunctionOperator<TypeParam>(map, {}), space));
}

/// Slices and groups of columns must all give what the loop over compressed rows gives.
void expectTheSameBitsInEveryForm(const Rows<double>& rows) {
  using MV = MultiVector<double>;
  using namespace BelosWeighted::Details;
  if (!livesOnHost<MV>) GTEST_SKIP() << "On a device Tpetra's own apply is used.";
  const auto map = uniformMap(rows.size());
  const auto matrix = distribute(rows, map);
  VectorSpace<MV> space(MV(map, 1));
  const auto compressed = FusedSpmv<MV>::of(*matrix, space);
  const auto sliced = FusedSpmv<MV>::of(*matrix, space);
  ASSERT_TRUE(sliced);
  sliced->slice(1 << 20);
  const auto values = randomVector(rows.size());
  const auto x = scatter<double>(map, {values});
  MV y(map, 1), z(map, 1), pair(map, 2);
  sliced->apply(*x, z);
  EXPECT_LT(relativeDifference(gather(z), times(rows, values)), 4 * epsilon<double>);
  sliced->apply(*scatter<double>(map, {values, values}), pair);
  EXPECT_EQ(gather(pair, 1), gather(z));
  Epilogue<double> epilogue{0.7};
  for (int count = 1; count <= 3; ++count) {
    epilogue.plus(0.3 * count, readColumn(*x).full);
    compressed->apply(*x, y, epilogue);
    sliced->apply(*x, z, epilogue);
    EXPECT_EQ(gather(y), gather(z));
  }
}

TEST(DirectMatricesInSlices, GiveTheSameBits) {
  const int n = 3001;
  for (const int scatter : {0, 1}) {
    Rows<double> rows(n);
    for (int i = 0; i < n; ++i) {
      const int length = i % 97 == 50 ? 0 : i % 53 == 0 ? 40 : 4 + i % 2 + i / 1000;
      const int gap = 3 + scatter * (i % 11);
      for (int k = 0; k < length; ++k) rows[i].emplace_back((i + gap * k) % n, std::sin(i + k));
    }
    expectTheSameBitsInEveryForm(rows);
  }
}

TEST(DirectMatricesInSlices, GiveTheSameBitsAtTheEdgesOfAGrid) {
  for (const int side : {2, 3, 7, 8, 51}) expectTheSameBitsInEveryForm(grid(side, 10.0));
}

}  // namespace
}  // namespace tests
