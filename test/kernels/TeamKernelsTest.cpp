// The kernels for GPUs against plain loops, on whatever Kokkos runs on.
#include "BelosWeighted/kernels/TeamKernels.hpp"
#include "kernels/Blocks.hpp"
#include "support/KokkosEvents.hpp"
#include "support/TeamSizes.hpp"

namespace tests {
namespace {

template <class Value>
class TeamKernelsOn : public testing::Test {};
TYPED_TEST_SUITE(TeamKernelsOn, Values);

TYPED_TEST(TeamKernelsOn, EqualPlainLoops) {
  for (const Sizes& sizes : kernelSizes) {
    SCOPED_TRACE(testing::Message() << sizes.rows << " rows");
    const details::TeamKernels<TypeParam, DefaultDevice> kernels(sizes.rows);
    checkGram<TypeParam, DefaultDevice>(kernels, sizes, true);
    checkGram<TypeParam, DefaultDevice>(kernels, sizes, false);
    checkCombine<TypeParam, DefaultDevice>(kernels, sizes);
  }
}

TEST(TeamKernels, EqualPlainLoopsAtEveryTeamSize) {
  for (const int teamSize : teamSizes()) {
    // The first has two shares; in the second, outputs wait in scratch.
    for (const Sizes sizes : {Sizes{8U * teamSize + 5, 9, 2, 99}, Sizes{1100, 18, 17, 99}}) {
      SCOPED_TRACE(testing::Message() << sizes.rows << " rows, teams of " << teamSize);
      const details::TeamKernels<double, DefaultDevice, LargeTeams> kernels(sizes.rows, teamSize);
      checkGram<double, DefaultDevice>(kernels, sizes, true);
      checkCombine<double, DefaultDevice>(kernels, sizes);
    }
  }
}

TEST(TeamKernels, ProductsOfManySharesRepeatExactly) {
  const Sizes sizes{80000, 3, 2, 99};
  details::TeamKernels<double, DefaultDevice> kernels(sizes.rows, teamSizes().front(), 600);
  ASSERT_GE(kernels.sharesFor(1), 600);
  checkGram<double, DefaultDevice>(kernels, sizes, true);
  const Block<double, DefaultDevice> x(sizes.rows, 3, 99, 1);
  std::vector<double> first(9), again(9);
  kernels.gram({}, x.columns, nullptr, x.columns, first.data());
  kernels.gram({}, x.columns, nullptr, x.columns, again.data());
  EXPECT_EQ(again, first);
}

TEST(TeamKernels, LongSharesKeepTheNumberOfTeamsBounded) {
  const details::TeamKernels<double, DefaultDevice> kernels(1000000000, 128, 128);
  EXPECT_EQ(kernels.sharesFor(1), 2048);
  EXPECT_EQ(kernels.sharesFor(4), 512);
  EXPECT_EQ(kernels.sharesFor(5000), 1);
}

TEST(TeamKernels, AStepIsTwoLaunchesAndOneSmallCopy) {
  const Block<double, DefaultDevice> x(5000, 12, 99, 1);
  details::TeamKernels<double, DefaultDevice> kernels(5000);
  kernels.reserve(12, 2);
  std::vector<double> small(24);
  const auto step = [&](int size) {
    kernels.gram({}, {x.columns.data(), size}, nullptr, {&x.columns[size - 2], 2}, small.data());
    kernels.combine({}, {x.columns.data(), size}, small.data(), {x.columns[size - 1]});
  };
  step(11);  // Kokkos sizes its own team scratch here.
  const KokkosEvents events;
  step(12);
  EXPECT_EQ(events.launches.size(), 2);
  EXPECT_TRUE(events.allocations.empty());
  ASSERT_EQ(events.copies.size(), 1);
  EXPECT_EQ(events.copies[0].bytes, 24 * 8);
}

}  // namespace
}  // namespace tests
