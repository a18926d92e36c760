#include "BelosWeighted/linalg/DirectMatrix.hpp"
#include "support/System.hpp"

namespace tests {
namespace {

template <class Scalar>
class DirectMatrices : public testing::Test {};
TYPED_TEST_SUITE(DirectMatrices, Scalars);

TYPED_TEST(DirectMatrices, AgreeWithAPlainLoopOnAnyNumberOfColumns) {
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
  const auto direct = DirectMatrix<MV>::of(*matrix, space);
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
  EXPECT_FALSE(DirectMatrix<MV>::of(FunctionOperator<TypeParam>(map, {}), space));
}

TEST(DirectMatricesInSlices, GiveTheSameBits) {
  using MV = MultiVector<double>;
  using namespace BelosWeighted::Details;
  if (!livesOnHost<MV>) GTEST_SKIP() << "On a device Tpetra's own apply is used.";
  const int n = 3001;
  Rows<double> rows(n);
  for (int i = 0; i < n; ++i) {
    const int length = i % 97 == 50 ? 0 : i % 53 == 0 ? 40 : 4 + i % 2 + i / 1000;
    for (int k = 0; k < length; ++k) rows[i].emplace_back((i + 3 * k) % n, std::sin(i + k));
  }
  const auto map = uniformMap(n);
  const auto matrix = distribute(rows, map);
  VectorSpace<MV> space(MV(map, 1));
  const auto compressed = DirectMatrix<MV>::of(*matrix, space),
             sliced = DirectMatrix<MV>::of(*matrix, space);
  ASSERT_TRUE(sliced);
  sliced->slice();
  const auto x = scatter<double>(map, {randomVector(n)});
  MV y(map, 1), z(map, 1);
  sliced->apply(*x, z);
  EXPECT_LT(relativeDifference(gather(z), times(rows, gather(*x))), 4 * epsilon<double>);
  Epilogue<double> epilogue{0.7};
  for (int count = 1; count <= 3; ++count) {
    epilogue.plus(0.3 * count, readColumn(*x).full);
    compressed->apply(*x, y, epilogue);
    sliced->apply(*x, z, epilogue);
    EXPECT_EQ(gather(y), gather(z));
  }
}

}  // namespace
}  // namespace tests
