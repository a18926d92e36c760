// What the defaults and the Auto settings promise against stock Belos, on real matrices.
#include "support/StockRace.hpp"

namespace tests {
namespace {

const std::vector<std::string> suite = {"add20",    "orsirr_1", "sherman5", "memplus", "circuit_1",
                                        "orsreg_1", "jpwh_991", "raefsky2", "wang4"};

std::vector<std::string> suiteWithout(const std::string& problem) {
  auto rest = suite;
  rest.erase(std::find(rest.begin(), rest.end(), problem));
  return rest;
}

TEST(Defaults, SolveTheSuiteNoSlowerThanStockGcrodr) {
  SKIP_WITHOUT_MATRICES();
  StockRace{defaultSolver(), stockGcrodr()}.expectRatios(suite, 1.1, 1);
}

#ifdef WGMRES_HAVE_IFPACK2
TEST(Defaults, KeepUpWithStockGmresUnderIlu) {
  SKIP_WITHOUT_MATRICES();
  StockRace{defaultSolver(), stockGmres(30), true}.expectRatios(suiteWithout("circuit_1"), 1.1, 1);
}

// No solver can use these factors, so there is no count to compare.
TEST(Defaults, FailWithoutThrowingWhereIluIsNotFinite) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("circuit_1");
  const auto ilu = wgmres::makeIlu<double>(a);
  MultiVector<double> y(a->getDomainMap(), 1);
  ilu->apply(*wgmres::normalVector<double>(a->getRangeMap(), 0), y);
  EXPECT_FALSE(std::isfinite(norm(gather(y))));
  EXPECT_EQ(defaultSolver().iterations(a, StockRace::iterationLimit, ilu), unsolved);
}
#endif

TEST(Defaults, AutoWeightsAndTransformHalveTheIterationsOfStockGmres10) {
  SKIP_WITHOUT_MATRICES();
  StockRace{automaticGmres10(), stockGmres(10)}.expectRatios(suiteWithout("sherman5"), 1.2, 0.5);
}

// Auto does not solve it with cycles this short, so there is no count to compare.
TEST(Defaults, Sherman5DefeatsStockGmres10Too) {
  SKIP_WITHOUT_MATRICES();
  EXPECT_EQ(stockGmres(10).iterations(load("sherman5"), StockRace::iterationLimit), unsolved);
}

}  // namespace
}  // namespace tests
