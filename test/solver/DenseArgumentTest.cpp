// On stand-ins for Belos' classes, since one Trilinos has only one form of them.
#include <gtest/gtest.h>

#include "BelosWeighted/Compatibility.hpp"

namespace tests {
namespace {

template <class Scalar, class MV, class OP>
struct OlderBase {};

template <class Scalar, class MV, class OP, class DM = struct OtherMatrix>
struct NewerBase {};

TEST(DenseArgument, IsNamedWhereBelosTakesOne) {
  using BelosWeighted::Details::WithDenseMatrix;
  testing::StaticAssertTypeEq<WithDenseMatrix<OlderBase, float, int, char, long>,
                              OlderBase<float, int, char>>();
  testing::StaticAssertTypeEq<WithDenseMatrix<NewerBase, float, int, char, long>,
                              NewerBase<float, int, char, long>>();
}

}  // namespace
}  // namespace tests
