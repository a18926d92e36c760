#include "BelosWeighted/kernels/KokkosBlasCalls.hpp"
#include "support/Numbers.hpp"

namespace tests {
namespace {

TEST(KokkosBlasCalls, TheLargestMagnitudeMissesNoNan) {
  const double infinity = std::numeric_limits<double>::infinity();
  const auto largestWith = [](double entry) {
    Kokkos::View<double*, DefaultDevice> x("x", 100);
    Kokkos::deep_copy(x, 1e307);
    Kokkos::deep_copy(Kokkos::subview(x, 37), entry);
    return BelosWeighted::Details::largestRealMagnitude<DefaultDevice>(x.size(), x.data());
  };
  EXPECT_EQ(largestWith(0), 1e307);
  EXPECT_EQ(largestWith(-1e308), 1e308);
  EXPECT_EQ(largestWith(-infinity), infinity);
  EXPECT_EQ(largestWith(std::numeric_limits<double>::quiet_NaN()), infinity);
}

}  // namespace
}  // namespace tests
