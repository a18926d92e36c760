#include <gtest/gtest.h>

#include "BelosWeighted/gmres/RootOrder.hpp"

namespace BelosWeighted::Details {
namespace {

TEST(RootOrder, RootsComeFarApartWithPairsTogetherAndOutliersTwice) {
  using Roots = std::vector<std::complex<double>>;
  EXPECT_EQ(inLejaOrder(Roots{1, {5, -1}, 2, 9, {5, 1}}, true), (Roots{9, 1, {5, 1}, {5, -1}, 2}));
  EXPECT_EQ(withCopiesOfOutliers(Roots{1e3, 1, 2, 3}, true), (Roots{1e3, 1, 2, 3, 1e3}));
  EXPECT_TRUE(areOnOneSide(Roots{-1, {-2, 5}, {-2, -5}}));
  EXPECT_FALSE(areOnOneSide(Roots{-1, 2, 5}));
}

}  // namespace
}  // namespace BelosWeighted::Details
