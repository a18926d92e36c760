// What a solve uses beside the block kernels: the cosine transforms, new vectors and their
// sketches.
#include "BelosWeighted/sequence/Fingerprints.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "BelosWeighted/transform/KokkosBlockDct.hpp"
#include "Problem.hpp"
#include "support/KokkosEvents.hpp"
#include "support/Numbers.hpp"
#include "support/TeamSizes.hpp"
#include "transform/Support.hpp"

namespace tests {
namespace {

namespace details = BelosWeighted::Details;
namespace dct = transform_test;

TEST(BlockDct, EqualsTheDefiningSumAtEveryTeamSize) {
  using Array = Kokkos::View<double*, DefaultDevice>;
  constexpr int blockSize = 512, n = 3 * blockSize + 37;  // 37 needs Bluestein's method.
  const dct::Values values = dct::irregularValues<double>(n);
  const Array x("x", n), y("y", n);
  const auto onHost = Kokkos::create_mirror(x);
  for (int i = 0; i < n; ++i) onHost(i) = values[i].real();
  Kokkos::deep_copy(x, onHost);
  for (const auto direction :
       {details::TransformDirection::Forward, details::TransformDirection::Backward}) {
    const dct::Values expected =
        dct::definingSum(values, blockSize, direction == details::TransformDirection::Backward);
    for (const int size : teamSizes()) {
      Kokkos::deep_copy(y, NAN);
      const details::KokkosBlockDct<double, DefaultDevice, LargeTeams> dct(n, 1, blockSize, size);
      dct.apply(direction, x.data(), y.data());
      Kokkos::deep_copy(onHost, y);
      EXPECT_LE(dct::distance({onHost.data(), onHost.data() + n}, expected),
                dct::roundingBound<double>(blockSize))
          << "teams of " << size;
    }
  }
}

/// A Map that is not contiguous takes the route that serves several ranks.
TEST(GlobalDct, StaysOnTheDevice) {
  if (details::livesOnHost<kit::MV>) GTEST_SKIP() << "There is no device.";
  for (const int n : {3000, 2003}) {
    const auto inOrder = details::makeGlobalDct<kit::MV>(dct::uniformMap(n));
    const dct::Values values = dct::irregularValues<double>(n);
    for (const bool isBackward : {false, true}) {
      EXPECT_LE(dct::distance(dct::product(*inOrder, values, isBackward),
                              dct::definingSum(values, n, isBackward)),
                dct::roundingBound<double>(n));
    }
    for (const auto& map : {dct::uniformMap(n), kit::reversedMap(n)}) {
      const auto transform = details::makeGlobalDct<kit::MV>(map);
      kit::MV x(map, 1), y(map, 1);
      transform->apply(x, y);
      const KokkosEvents events;
      transform->apply(x, y);
      transform->apply(y, x, Teuchos::CONJ_TRANS);
      // An Import copies the entries that keep their place, here the first, within the device.
      for (const auto& copy : events.copies) EXPECT_LE(copy.bytes, sizeof(double)) << copy.target;
    }
  }
}

TEST(VectorSpace, AllocatesWithoutWritingOnEitherSide) {
  const details::VectorSpace<kit::MV> space(dct::uniformMap(1000), 1000);
  const KokkosEvents events;
  const details::Vector<kit::MV> vector(space.allocate());
  for (const std::string& label : events.launches) {
    EXPECT_NE(label.find("modified_flags"), std::string::npos) << label;
  }
  EXPECT_TRUE(events.copies.empty());
}

TEST(VectorSpace, CountsEachThreadAsACoreAndAGpuAsMany) {
  const double cores = details::VectorSpace<kit::MV>(dct::uniformMap(10), 10).cores();
  const int threads = kit::MV::execution_space().concurrency();
  if (details::runsOnHost<kit::MV::execution_space>) {
    EXPECT_EQ(cores, threads);
  } else {
    EXPECT_TRUE(cores > 10 && cores < threads / 100.0) << cores;
  }
}

TEST(Sketch, OfALongVectorEqualsAPlainLoop) {
  kit::MV x(dct::uniformMap(1100003), 1);  // Its sums are folded twice.
  kit::fillRandom(x, 1);
  const details::Sketch sketch = details::sketchOf(x);
  const auto entries = x.getData(0);
  const std::uint64_t stream = details::scramble(details::scramble(0));
  details::Sketch expected = {};
  for (std::size_t i = 0; i < x.getLocalLength(); ++i) {
    expected[i % expected.size()] += (details::scramble(stream + i) & 2) ? entries[i] : -entries[i];
  }
  for (std::size_t k = 0; k < sketch.size(); ++k) EXPECT_NEAR(sketch[k], expected[k], 1e-9);
}

}  // namespace
}  // namespace tests
