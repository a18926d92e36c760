#include <climits>

#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "transform/Support.hpp"

namespace transform_test {
namespace {

template <class Scalar>
class BlockDct : public testing::Test {
 protected:
  using MV = Tpetra::MultiVector<Scalar>;

  /// Checks the default implementation and the one for devices, in both directions.
  static void check(const MapPtr& map, int blockSize) {
    const int n = MV(map, 1).getLocalLength();
    const Values x = irregularValues<Scalar>(n, map->getComm()->getRank());
    const auto standard = BelosWeighted::Details::makeBlockDct<MV>(map, blockSize);
    const auto portable = BelosWeighted::Details::makeKokkosBlockDct<MV>(map, blockSize);
    const int longest = std::min(n, blockSize);
    for (const bool transposed : {false, true}) {
      SCOPED_TRACE(testing::Message() << n << " entries in blocks of " << blockSize
                                      << (transposed ? ", backward" : ", forward"));
      const Values expected = definingSum(x, blockSize, transposed);
      EXPECT_LE(distance(product(*standard, x, transposed), expected),
                roundingBound<Scalar>(longest));
      EXPECT_LE(distance(product(*portable, x, transposed), expected),
                roundingBound<Scalar>(longest));
    }
  }

  static MapPtr mapWithLocalLength(std::size_t n) {
    const auto unknown = Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid();
    return Teuchos::rcp(new Map(unknown, n, 0, Tpetra::getDefaultComm()));
  }
};
TYPED_TEST_SUITE(BlockDct, Scalars);

TYPED_TEST(BlockDct, EqualsTheDefiningSumForEachShortBlockSize) {
  // A pair of blocks, a block without a partner, and a short one.
  for (int size = 1; size <= 70; ++size) this->check(this->mapWithLocalLength(7 * size / 2), size);
}

TYPED_TEST(BlockDct, EqualsTheDefiningSumForLongBlocks) {
  for (const int size : {128, 243, 256, 257, 1000, 1024, 2003}) {
    this->check(this->mapWithLocalLength(2 * size + 5), size);
  }
  this->check(this->mapWithLocalLength(4096), 4096);
}

TYPED_TEST(BlockDct, EqualsTheDefiningSumWithEnoughBlocksForThreads) {
  for (const int n : {2048, 9801, 10000}) {
    this->check(this->mapWithLocalLength(n), BelosWeighted::Details::defaultTransformBlockSize);
  }
}

TYPED_TEST(BlockDct, TakesEmptyRanksAndBlocksLongerThanTheVector) {
  for (const int n : {0, 1, 2, 3, 101}) this->check(uniformMap(n), INT_MAX);
}

TYPED_TEST(BlockDct, FollowsLocalOrderOnAnyMap) {
  const Index rank = Tpetra::getDefaultComm()->getRank();
  this->check(listedMap({90 + rank, 10 + rank, 70 + rank, 20 + rank, 40 + rank}), 3);
}

TYPED_TEST(BlockDct, RefusesABlockSizeBelowOne) {
  using MV = typename TestFixture::MV;
  const MapPtr map = uniformMap(8);
  expectRefusal([&] { BelosWeighted::Details::makeBlockDct<MV>(map, 0); }, "Transform Block Size");
  expectRefusal([&] { BelosWeighted::Details::makeKokkosBlockDct<MV>(map, -1); }, "at least 1");
}

}  // namespace
}  // namespace transform_test
