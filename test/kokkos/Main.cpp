#include <gtest/gtest.h>
#include <Kokkos_Core.hpp>

TEST(Kokkos, RunsOnSeveralThreads) {
  EXPECT_GE(Kokkos::DefaultExecutionSpace().concurrency(), 2);
}

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const Kokkos::ScopeGuard scope(argc, argv);
  std::cout << "Kokkos " << KOKKOS_VERSION << ", " << Kokkos::DefaultExecutionSpace::name() << '\n';
  return RUN_ALL_TESTS();
}
