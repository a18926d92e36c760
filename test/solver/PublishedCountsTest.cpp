// Iteration counts on the problems of Embree, Morgan and Nguyen. Where the paper gives a count, the
// band is centred on it, and the oracle's follows in a comment. Counts.hpp explains both.
#include "support/Counts.hpp"

namespace tests {
namespace {

TEST(PublishedCounts, WeightedGmresOnTheLaplacian) {
  // Weights gain only a fifth here, so their band is narrow.
  const auto a = load("laplace2d:99");
  expectCount(a, gmres(20), paper(1556, 0.15));           // Oracle: 1466.
  expectGain(a, weighted(gmres(20)), paper(1225, 0.15));  // Oracle: 1134.
  ParameterList random = gmres(1).set("Weighting", "Random");
  random.set("Random Weight Minimum", 0).set("Random Weight Maximum", 1);
  expectGain(a, random, paper(1059, 0.25));  // Oracle: 1047.
}

TEST(PublishedCounts, WeightedGmresWithConvection) {
  expectGain(load("convdiff2d:99"), weighted(gmres(10)), oracle(2035, 0.25));
}

TEST(PublishedCountsOnFiles, WeightedGmresOnAdd20) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("add20");
  expectCount(a, gmres(20), paper(1605, 0.25));          // Oracle: 1676.
  expectGain(a, weighted(gmres(6)), paper(1022, 0.25));  // Oracle: 989.
  expectGain(a, weighted(gmres(10)), paper(762, 0.25));  // Oracle: 821.
  expectGain(a, weighted(gmres(20)), paper(650, 0.25));  // Oracle: 655.
}

TEST(PublishedCountsOnFiles, WeightedGmresOnOrsirr1) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("orsirr_1");
  expectGain(a, weighted(gmres(20)), paper(2934, 0.25));  // Oracle: 2793.
  expectGain(a, weighted(gmres(30)), paper(2572, 0.25));  // Oracle: 2249.
  // Single counts range from 2000 to 3200, and the paper's 2134 is one near the lower end.
  expectGain(a, weighted(gmres(20), 3), oracle(2421, 0.25));
}

TEST(PublishedCountsOnFiles, DeflatedRestartsOnAdd20) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("add20");
  expectCount(a, deflated(15, 5), oracle(1045, 0.15));
  expectGain(a, weighted(deflated(15, 5)), oracle(597, 0.15));
}

// Both counts are chaotic. Single ones range from 2700 to 4500 without weights, for stock GCRODR
// too, and from 2400 to 3300 with them. Five right-hand sides cannot resolve the 306 iterations
// that weights save in the paper's one run. What is stable is that deflation solves what GMRES does
// not.
TEST(PublishedCountsOnFiles, DeflatedRestartsOnSherman5) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("sherman5");
  expectCount(a, weighted(deflated(35, 5)), oracle(2773, 0.25));
  const int plain = medianCount(a, deflated(35, 5));
  EXPECT_GE(plain, oracle(2884, 0.25).lowest());   // The least of the oracle's five counts,
  ASSERT_LE(plain, oracle(3868, 0.25).highest());  // and the greatest.
  expectMoreThan(a, gmres(40), 2 * plain);
}

TEST(PublishedCountsOnFiles, WithoutWeightsItFollowsStockGcrodr) {
  SKIP_WITHOUT_MATRICES();
  const std::vector<double> history = expectToFollowStockGcrodr(load("add20"), 20, 5);
  ASSERT_EQ(history.size(), 1 + 899U);  // The oracle's count and residual.
  EXPECT_NEAR(history[600], 9.918369e-07, 1e-11);
}

TEST(TransformedCounts, OnThePdeProblems) {
  // The paper says about half of the weighted count. Both bands lie below those without the DCT.
  expectCount(load("laplace2d:99"), weighted(gmres(20)).set("Transform", "DCT"), oracle(667, 0.2));
  expectCount(load("convdiff2d:99"), weighted(gmres(10)).set("Transform", "DCT"), oracle(784, 0.2));
}

// In the paper it also beats unweighted GMRES(100), which we do not reproduce.
TEST(PublishedCountsOnFiles, OnSherman5TheTransformBeatsPlainWeights) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("sherman5");
  const ParameterList cosine = weighted(gmres(100)).set("Transform", "DCT");
  EXPECT_TRUE(holdsForMost([&](int seed) {
    const int transformed = iterationsToSolve<double>(a, "Weighted GMRES", cosine, seed);
    return transformed != unsolved && takesMoreThan(a, weighted(gmres(100)), seed, transformed);
  }));
}

#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
// Not in the paper. The counts are the oracle's, for one right-hand side.
TEST(ComplexCounts, Young1c) {
  SKIP_WITHOUT_MATRICES();
  using Complex = std::complex<double>;
  const auto a = load<Complex>("young1c");
  const std::pair<ParameterList, int> references[] = {
      {shapeList(30, 0, 0, "None"), 8989},     {shapeList(30, 0, 0, "Residual"), 5911},
      {shapeList(28, 0, 2, "None"), 5516},     {shapeList(20, 10, 0, "None"), 798},
      {shapeList(20, 10, 0, "Residual"), 717}, {shapeList(20, 9, 1, "None"), 734}};
  for (const auto& [list, expected] : references) {
    const int median = medianIterations<Complex>(a, "Weighted GMRES", unguarded(list));
    std::cout << "young1c: " << median << " against " << expected << '\n';
    EXPECT_NEAR(median, expected, 0.2 * expected);
  }
}
#endif

}  // namespace
}  // namespace tests
