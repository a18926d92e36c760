// Without these properties the other tests on the emulated device would prove nothing.
#include "Support.hpp"
#include "support/KokkosEvents.hpp"

namespace tests {
namespace {

using Tpetra::Access::ReadOnly;
using Tpetra::Access::ReadWrite;

TEST(Emulation, TheCopiesAreSeparateUntilASync) {
  Vectors x(uniformMap(10), 1);
  const double* device = x.getLocalViewDevice(ReadOnly).data();
  x.getLocalViewHost(ReadWrite)(0, 0) = 1;
  EXPECT_TRUE(x.need_sync_device());
  EXPECT_EQ(device[0], 0);
  x.getLocalViewDevice(ReadOnly);
  EXPECT_EQ(device[0], 1);
}

TEST(Emulation, AWriteWithoutASyncIsLost) {
  Vectors x(uniformMap(10), 1);
  double* device = x.getLocalViewDevice(ReadWrite).data();
  claimOnHost(x);
  device[0] = 1;
  EXPECT_EQ(x.getLocalViewDevice(ReadOnly)(0, 0), 0);
}

TEST(Emulation, ReachesTheVectorsThatTrilinosAllocates) {
  Tpetra::Vector<double> x(uniformMap(10));
  const double* device = x.getLocalViewDevice(ReadOnly).data();
  EXPECT_NE(x.getLocalViewHost(ReadOnly).data(), device);
}

TEST(Emulation, AMatrixReadsTheNewerCopy) {
  const auto map = uniformMap(10);
  const auto matrix = distribute(convection(10), map);
  Vectors y(map, 1);
  for (const bool isOnHost : {true, false}) {
    const auto values = randomVector(10, isOnHost ? 1 : 2);
    const auto x = scatter<double>(map, {values});
    moveToHost(*x);
    if (!isOnHost) x->getLocalViewDevice(ReadWrite);
    matrix->apply(*x, y);
    EXPECT_LT(relativeDifference(gather(y), times(convection(10), values)), 1e-14);
  }
}

TEST(Emulation, BothSolversRunTheTeamKernels) {
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
    Trial trial(convection(60, 0.1), randomVector(60), method);
    const KokkosEvents events;
    const int iterations = trial.iterationsFromZero();
    for (const char* kernel :
         {"BelosWeighted::TeamKernels::gram", "BelosWeighted::TeamKernels::combine"}) {
      EXPECT_GE(std::count(events.launches.begin(), events.launches.end(), kernel), iterations);
    }
  }
}

}  // namespace
}  // namespace tests
