// What the defaults and the Auto settings promise, on the suite of real matrices.
#include "solve/Preconditioners.hpp"
#include "support/Files.hpp"

namespace tests {
namespace {

const std::vector<std::string> suite = {"add20",    "orsirr_1", "sherman5", "memplus", "circuit_1",
                                        "orsreg_1", "jpwh_991", "raefsky2", "wang4"};

/// Checks each problem's ratio of two iteration counts, and returns their geometric mean.
double meanRatio(
    const std::vector<std::string>& problems, double limit,
    const std::function<std::pair<int, int>(const RCP<Tpetra::CrsMatrix<double>>&)>& counts) {
  double mean = 1;
  for (const std::string& name : problems) {
    const auto [ours, baseline] = counts(load(name));
    std::cout << name << ": " << ours << " against " << baseline << '\n';
    EXPECT_LE(ours, limit * baseline) << name;
    mean *= std::pow(double(ours) / baseline, 1.0 / problems.size());
  }
  std::cout << "Geometric mean of the ratios: " << mean << '\n';
  return mean;
}

TEST(Defaults, SolveTheSuiteNoSlowerThanUnweightedDeflation) {
  SKIP_WITHOUT_MATRICES();
  const auto counts = [](const auto& a) {
    const int ours = medianIterations<double>(a, "Weighted GCRODR", {});
    EXPECT_LT(ours, 20000);
    return std::pair(ours,
                     medianIterations<double>(a, "Weighted GMRES", shapeList(20, 9, 1, "None")));
  };
  EXPECT_LE(meanRatio(suite, 1.1, counts), 1);
}

#ifdef WGMRES_HAVE_IFPACK2
TEST(Defaults, KeepUpWithGmresUnderIlu) {
  SKIP_WITHOUT_MATRICES();
  meanRatio(suite, 1.1, [](const auto& a) {
    const auto ilu = wgmres::makeIlu<double>(a);
    return std::pair(
        medianIterations<double>(a, "Weighted GCRODR", {}, ilu),
        medianIterations<double>(a, "Weighted GMRES", shapeList(30, 0, 0, "None"), ilu));
  });
}
#endif

TEST(Defaults, AutoWeightsAndTransformHalveTheIterationsOfGmres10) {
  SKIP_WITHOUT_MATRICES();
  auto problems = suite;
  problems.insert(problems.end(), {"laplace2d:99", "convdiff2d:99"});
  const auto counts = [](const auto& a) {
    const ParameterList automatic = shapeList(10, 0, 0, "Auto").set("Transform", "Auto");
    return std::pair(
        iterationsToSolve<double>(a, "Weighted GMRES", automatic, 0),
        iterationsToSolve<double>(a, "Weighted GMRES", shapeList(10, 0, 0, "None"), 0));
  };
  EXPECT_LE(meanRatio(problems, 1.2, counts), 0.5);
}

}  // namespace
}  // namespace tests
