#include <gtest/gtest.h>
#include <Kokkos_Core.hpp>

static_assert(KOKKOS_VERSION >= 50000, "These are not the headers of the newer Kokkos.");

TEST(Kokkos, RunsOnSeveralThreads) {
  EXPECT_GE(Kokkos::DefaultExecutionSpace().concurrency(), 2);
}

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const Kokkos::ScopeGuard scope(argc, argv);
  std::cout << "Kokkos " << KOKKOS_VERSION << ", " << Kokkos::DefaultExecutionSpace::name() << '\n';
  return RUN_ALL_TESTS();
}
