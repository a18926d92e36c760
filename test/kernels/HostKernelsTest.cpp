// The CPU kernels, in each instruction set, against plain loops.
#include "BelosWeighted/kernels/HostKernels.hpp"
#include "kernels/Blocks.hpp"

namespace tests {
namespace {

template <class Value>
class HostKernels : public testing::Test {};
TYPED_TEST_SUITE(HostKernels, Values);

using HostDevice = Kokkos::Device<Kokkos::DefaultHostExecutionSpace, Kokkos::HostSpace>;

TYPED_TEST(HostKernels, EqualPlainLoopsInEachInstructionSet) {
  for (int set = 0; set <= int(details::widestInstructionSet()); ++set) {
    for (const Sizes& sizes : kernelSizes) {
      SCOPED_TRACE(testing::Message() << "set " << set << ", " << sizes.rows << " rows");
      const details::HostKernels<TypeParam, HostDevice> kernels(sizes.rows,
                                                                details::InstructionSet(set));
      checkGram<TypeParam, HostDevice>(kernels, sizes, set % 2 == 0);
      checkCombine<TypeParam, HostDevice>(kernels, sizes);
    }
  }
}

}  // namespace
}  // namespace tests
