// GMRES by itself: this program has no manager, no list and no sequence. Counts are medians over
// five right-hand sides, as the NumPy oracle's are. Rounding alone moves a weighted one by a tenth.
#include <gtest/gtest.h>
#include <Tpetra_Core.hpp>

#include <filesystem>

#include "BelosWeighted/gmres/Gmres.hpp"
#include "input/Problems.hpp"

namespace BelosWeighted::Details {
namespace {

using MV = Tpetra::MultiVector<double>;
using MatrixPtr = Teuchos::RCP<Tpetra::CrsMatrix<double>>;

struct Solved {
  Result result;
  double residual;  ///< Relative, and recomputed here.
};

Solved solve(const MatrixPtr& a, const GmresOptions& options, int seed,
             const CycleReview<MV>::AbandonTest& isTooSlow = {}) {
  const auto b = wgmres::normalVector<double>(a->getRangeMap(), seed);
  const auto x = Teuchos::rcp(new MV(a->getDomainMap(), 1));
  ProblemOf<MV> problem(a, x, b);
  problem.setProblem();
  problem.setLSIndex({0});

  const UserObjects<MV> user;
  Teuchos::Time timer("orthogonalization");
  Logger log(timer);
  VectorSpace<MV> space(*x);
  Workspace<MV> work(space);
  work.resize(CycleShape::of(situationOf(problem, space, options, user)));
  OperatorApplier<MV> applier(space, problem, options.widestApply);
  LinearSystem<MV> system(applier, work, options, 0);
  Gmres<MV> gmres(system, options, work, user, log);
  gmres.start(Goal(), isTooSlow);
  const Result result = gmres.solve();

  MV r(b->getMap(), 1);
  a->apply(*x, r);
  r.update(1, *b, -1);
  return {result, r.getVector(0)->norm2() / b->getVector(0)->norm2()};
}

MatrixPtr load(const std::string& source) {
  return wgmres::loadMatrix<double>(source, Tpetra::getDefaultComm());
}

GmresOptions method(int krylov, int recycled = 0, Weighting weighting = Weighting::Residual) {
  GmresOptions options;
  options.numBlocks = krylov;
  options.numRecycled = recycled;
  options.weighting = weighting;
  options.maximumIterations = 20000;
  return options;
}

void expectMedian(const MatrixPtr& a, const GmresOptions& options, int oracle, double margin) {
  std::vector<int> counts;
  for (int seed = 0; seed < 5; ++seed) {
    const Solved solved = solve(a, options, seed);
    EXPECT_TRUE(solved.result.hasConverged());
    EXPECT_LE(solved.residual, 1.001e-8);
    counts.push_back(solved.result.iterations);
  }
  std::sort(counts.begin(), counts.end());
  std::cout << counts[2] << " against the oracle's " << oracle << '\n';
  EXPECT_NEAR(counts[2], oracle, margin * oracle);
}

TEST(Core, WeightedGmresMatchesTheOracleOnThePdeProblems) {
  expectMedian(load("laplace2d:99"), method(20), 1134, 0.15);
  expectMedian(load("convdiff2d:99"), method(10), 2035, 0.25);
}

TEST(Core, WeightedGmresAndItsDeflatedFormMatchTheOracleOnFiles) {
  const std::string folder = BELOSWEIGHTED_TEST_MATRICES;
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "No matrices in " << folder;
  const auto add20 = load(folder + "/add20.mtx"), orsirr = load(folder + "/orsirr_1.mtx");
  expectMedian(add20, method(6), 989, 0.25);
  expectMedian(add20, method(10), 821, 0.25);
  expectMedian(add20, method(20), 655, 0.25);
  expectMedian(orsirr, method(20), 2793, 0.25);
  expectMedian(orsirr, method(30), 2249, 0.25);
  expectMedian(add20, method(15, 5, Weighting::None), 1045, 0.15);
  expectMedian(add20, method(15, 5), 597, 0.15);
  expectMedian(load(folder + "/sherman5.mtx"), method(35, 5), 2773, 0.25);
}

TEST(Core, AnAbandonedTryGivesItsCauseAndItsTrueResidual) {
  const auto isTooSlow = [](const Progress& progress) { return progress.iterations() >= 7; };
  const Solved solved = solve(load("laplace2d:30"), method(20), 0, isTooSlow);
  EXPECT_TRUE(solved.result.isAbandoned());
  EXPECT_EQ(solved.result.cause, Cause::TooSlow);
  EXPECT_EQ(solved.result.iterations, 7);
  EXPECT_NEAR(solved.result.scaledPlain, solved.residual, 1e-12);
}

std::vector<std::string> openRegions;
std::set<std::string> seenRegions;

TEST(Core, EachPhaseIsAProfilingRegion) {
  namespace tools = Kokkos::Tools::Experimental;
  const auto a = load("laplace2d:30");
  tools::set_push_region_callback(
      [](const char* name) { seenRegions.insert(openRegions.emplace_back(name)); });
  tools::set_pop_region_callback([] { openRegions.pop_back(); });
  solve(a, method(15, 5), 0);
  tools::set_push_region_callback(nullptr);
  tools::set_pop_region_callback(nullptr);
  EXPECT_TRUE(openRegions.empty());
  for (const std::string phase :
       {"residual", "begin cycle", "Arnoldi", "restart", "deflation", "review"}) {
    EXPECT_EQ(seenRegions.count("BelosWeighted::" + phase), 1U) << phase;
  }
}

}  // namespace
}  // namespace BelosWeighted::Details
