#include <Teuchos_DefaultSerialComm.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <random>

#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "support/AddressSpaceLimit.hpp"
#include "transform/Support.hpp"

#ifdef BELOSWEIGHTED_HAVE_FFTW
#include "BelosWeighted/transform/FftwGlobalDct.hpp"
#include "BelosWeighted/transform/TransformOperator.hpp"
#endif

namespace transform_test {
namespace {

template <class Scalar>
class GlobalDct : public testing::Test {
 protected:
  /// The default implementation, and the one for devices.
  static constexpr std::array makers = {
      BelosWeighted::Details::makeGlobalDct<Tpetra::MultiVector<Scalar>>,
      BelosWeighted::Details::makeKokkosGlobalDct<Tpetra::MultiVector<Scalar>>};

  /// `ascending` lists the global indices of all ranks.
  static void check(const MapPtr& map, const std::vector<Index>& ascending) {
    const int n = ascending.size();
    const auto localPart = [&](const Values& whole) {
      Values part(Tpetra::MultiVector<Scalar>(map, 1).getLocalLength());
      for (int i = 0; i < n; ++i) {
        if (!map->isNodeGlobalElement(ascending[i])) continue;
        part[map->getLocalElement(ascending[i])] = whole[i];
      }
      return part;
    };
    const Values x = irregularValues<Scalar>(n);
    for (const auto make : makers) {
      const auto transform = make(map);
      for (const bool transposed : {false, true}) {
        EXPECT_LE(distance(product(*transform, localPart(x), transposed),
                           localPart(definingSum(x, n, transposed))),
                  roundingBound<Scalar>(n))
            << n << " entries, " << (transposed ? "backward" : "forward")
            << (make == makers[0] ? "" : ", in Kokkos");
      }
    }
  }

  static std::vector<Index> range(int n, Index first = 0) {
    std::vector<Index> indices(n);
    std::iota(indices.begin(), indices.end(), first);
    return indices;
  }

  /// Shuffles the indices and deals them to the ranks from `firstRank` on.
  static MapPtr dealt(std::vector<Index> indices, int firstRank = 0,
                      const CommPtr& comm = Tpetra::getDefaultComm()) {
    const Index base = indices.front();
    std::shuffle(indices.begin(), indices.end(), std::mt19937(1));
    std::vector<Index> mine;
    for (int i = 0; i < static_cast<int>(indices.size()); ++i) {
      const int owner = firstRank + i % (comm->getSize() - firstRank);
      if (owner == comm->getRank()) mine.push_back(indices[i]);
    }
    return listedMap(mine, base, comm);
  }
};
TYPED_TEST_SUITE(GlobalDct, Scalars);

TYPED_TEST(GlobalDct, EqualsTheDefiningSumForEachShortLength) {
  for (int n = 0; n <= 70; ++n) this->check(uniformMap(n), this->range(n));
}

TYPED_TEST(GlobalDct, EqualsTheDefiningSumForLongLengths) {
  // Smooth numbers, primes, their small multiples, and a prime's square.
  for (const int n : {256, 257, 1000, 1030, 2018, 2209, 2395, 3027, 4096, 4099}) {
    this->check(uniformMap(n), this->range(n));
  }
}

#ifdef BELOSWEIGHTED_HAVE_FFTW
/// Where Kokkos has fewer threads, they take these shares in turn.
TYPED_TEST(GlobalDct, OfALongVectorOnThreadsEqualsTheBlockDctInKokkos) {
  using namespace BelosWeighted::Details;
  using MV = Tpetra::MultiVector<TypeParam>;
  const CommPtr comm = Teuchos::rcp(new Teuchos::SerialComm<int>);
  // Odd and even factors, one that is too small for the threads, and a prime.
  for (const int n : {129 * 131, 128 * 132, 127 * 130, 126 * 131, 2 * 8209, 4099}) {
    const MapPtr map = uniformMap(n, comm);
    const Values x = irregularValues<TypeParam>(n);
    std::vector<long long> positions(n);
    std::iota(positions.begin(), positions.end(), 0);
    const auto oneBlock = makeKokkosBlockDct<MV>(map, n);
    for (const bool transposed : {false, true}) {
      const Values expected = product(*oneBlock, x, transposed);
      for (const int threads : {1, 3}) {
        const TransformOperator<MV, FftwGlobalDct<typename MV::mag_type>> transform(
            map, MPI_COMM_NULL, positions, isComplex<TypeParam> ? 2 : 1, threads);
        EXPECT_LE(distance(product(transform, x, transposed), expected),
                  roundingBound<TypeParam>(n))
            << n << " entries on " << threads << (transposed ? ", backward" : ", forward");
      }
    }
  }
}
#endif

TYPED_TEST(GlobalDct, FollowsGlobalOrderOnAPermutedMap) {
  for (const int n : {1, 2, 60, 101}) this->check(this->dealt(this->range(n)), this->range(n));
}

TYPED_TEST(GlobalDct, TakesAnyIndexBase) {
  for (const Index base : {-40, 1, 1000000}) {
    this->check(uniformMap(53, Tpetra::getDefaultComm(), base), this->range(53, base));
    this->check(this->dealt(this->range(54, base)), this->range(54, base));
  }
}

TYPED_TEST(GlobalDct, TakesUnevenGapsInTheIndices) {
  std::vector<Index> indices;
  for (Index i = -5; i < 90; ++i) indices.push_back(i * i * i);
  indices.push_back(std::numeric_limits<Index>::max() / 2);
  this->check(this->dealt(indices), indices);
}

TYPED_TEST(GlobalDct, TakesEmptyRanks) {
  const auto comm = Tpetra::getDefaultComm();
  for (const int n : {47, 48}) {
    this->check(this->dealt(this->range(n), comm->getSize() / 2), this->range(n));
    const std::size_t mine = comm->getRank() == comm->getSize() - 1 ? n : 0;
    this->check(Teuchos::rcp(new Map(n, mine, 0, comm)), this->range(n));
  }
}

TYPED_TEST(GlobalDct, StaysWithinASubcommunicator) {
  const auto world = Tpetra::getDefaultComm();
  const int colour = world->getRank() % 2, n = 59 + colour;
  const CommPtr comm = world->split(colour, -world->getRank());
  this->check(this->dealt(this->range(n), 0, comm), this->range(n));
}

TYPED_TEST(GlobalDct, TransformsEachCopyOnAReplicatedMap) {
  const auto comm = Tpetra::getDefaultComm();
  this->check(Teuchos::rcp(new Map(31, 2, comm, Tpetra::LocallyReplicated)), this->range(31, 2));
}

TYPED_TEST(GlobalDct, TakesASerialCommunicator) {
  const CommPtr comm = Teuchos::rcp(new Teuchos::SerialComm<int>);
  this->check(uniformMap(37, comm), this->range(37));
  this->check(this->dealt(this->range(38), 0, comm), this->range(38));
}

TYPED_TEST(GlobalDct, RefusesAnOverlappingMapOnEveryRank) {
  const auto comm = Tpetra::getDefaultComm();
  std::vector<Index> indices = this->range(5, 5 * comm->getRank());
  if (comm->getRank() == comm->getSize() - 1) indices.push_back(3);
  const MapPtr map = listedMap(indices);
  for (const auto make : this->makers)
    expectRefusal([&] { make(map); }, "one-to-one Map, but global index 3 ");
}

TYPED_TEST(GlobalDct, InKokkosIsRefusedOnEveryRankIfOneLacksRoom) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "The address sanitizer cannot run under a limit on the address space.";
#endif
  const auto comm = Tpetra::getDefaultComm();
  if (comm->getSize() == 1) GTEST_SKIP() << "It needs several ranks.";
  const auto refusal = [&](Index rowsOnARank) -> std::string {
    try {
      this->makers[1](uniformMap(rowsOnARank * comm->getSize()));
    } catch (const std::length_error& error) {
      return error.what();
    }
    return "";
  };
  std::optional<tests::AddressSpaceLimit> limit;
  if (comm->getRank() == 1) limit.emplace(100 << 20);
  EXPECT_NE(refusal(1 << 20).find(" MB on each rank"), std::string::npos);
  if constexpr (sizeof(Index) > sizeof(int)) {
    EXPECT_NE(refusal(1 << 30).find("ordinals"), std::string::npos);
  }
}

}  // namespace
}  // namespace transform_test
