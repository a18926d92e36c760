// Iteration counts on public matrices. The reference figures are medians over five right-hand
// sides from an independent NumPy statement of the methods.
#include "support/Files.hpp"

namespace tests {
namespace {

struct Reference {
  const char* problem;
  int krylov;
  int recycled;
  double power;
  const char* transform;
  int iterations;
  double margin;
  int rightHandSides = 5;
};

void expectCounts(const std::vector<Reference>& references) {
  for (const Reference& row : references) {
    ParameterList list =
        shapeList(row.krylov, row.recycled, 0, row.power > 0 ? "Residual" : "None");
    list.set("Weight Power", row.power).set("Transform", row.transform);
    const int median =
        medianIterations<double>(load(row.problem), "Weighted GMRES", list, {}, row.rightHandSides);
    std::ostringstream text;
    text << row.problem << ", " << row.krylov << " + " << row.recycled << ", power " << row.power
         << ", " << row.transform << ": " << median << " against " << row.iterations;
    EXPECT_NEAR(median, row.iterations, row.margin * row.iterations) << text.str();
    if (Tpetra::getDefaultComm()->getRank() == 0) std::cout << text.str() << '\n';
  }
}

TEST(PublishedCounts, WeightedGmresOnTheLaplacian) {
  expectCounts({{"laplace2d:99", 20, 0, 0, "None", 1466, 0.25},
                {"laplace2d:99", 20, 0, 1, "None", 1134, 0.25},
                {"convdiff2d:99", 10, 0, 1, "None", 2035, 0.25}});
  ParameterList list = shapeList(1, 0, 0, "Random");
  list.set("Random Weight Minimum", 0).set("Random Weight Maximum", 1);
  EXPECT_NEAR(medianIterations<double>(load("laplace2d:99"), "Weighted GMRES", list), 1047,
              0.25 * 1047);
}

TEST(PublishedCountsOnFiles, WeightedGmres) {
  SKIP_WITHOUT_MATRICES();
  expectCounts({{"add20", 6, 0, 1, "None", 989, 0.25},
                {"add20", 10, 0, 1, "None", 821, 0.25},
                {"add20", 20, 0, 1, "None", 655, 0.25},
                {"orsirr_1", 20, 0, 1, "None", 2793, 0.25},
                {"orsirr_1", 20, 0, 3, "None", 2421, 0.25},
                {"orsirr_1", 30, 0, 1, "None", 2249, 0.25, 21}});
}

TEST(PublishedCountsOnFiles, DeflatedRestarts) {
  SKIP_WITHOUT_MATRICES();
  expectCounts({{"add20", 15, 5, 0, "None", 1045, 0.15},
                {"add20", 15, 5, 1, "None", 597, 0.15},
                // Single counts range from 2700 to 4200 here, for stock GCRODR too.
                {"sherman5", 35, 5, 0, "None", 2960, 0.25, 61},
                {"sherman5", 35, 5, 1, "None", 2773, 0.25}});
}

TEST(PublishedCountsOnFiles, WithoutWeightsItFollowsStockGcrodr) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("add20");
  std::vector<double> entries(2395);
  for (int i = 0; i < 2395; ++i) entries[i] = std::sin((i + 1.0) * (i + 1.0));
  const auto x = rcp(new MultiVector<double>(a->getDomainMap(), 1));
  const auto problem = rcp(new Problem<>(a, x, scatter<double>(a->getRangeMap(), {entries})));
  problem->setProblem();
  const auto list = Teuchos::parameterList(shapeList(20, 5, 0, "None").set("Record History", true));
  BelosWeighted::GmresSolMgr<double> ours(problem, list, Method::WeightedGcrodr);
  EXPECT_EQ(ours.solve(), Belos::Converged);
  EXPECT_NEAR(ours.getReport().history[0][600], 9.918369e-07, 1e-11);

  x->putScalar(0);
  problem->setProblem();
  const auto stock = Factory<>().create(
      "GCRODR",
      Teuchos::parameterList(ParameterList().set("Num Blocks", 20).set("Num Recycled Blocks", 5)));
  stock->setProblem(problem);
  EXPECT_EQ(stock->solve(), Belos::Converged);
  EXPECT_EQ(ours.getNumIters(), stock->getNumIters());
  EXPECT_EQ(ours.getNumIters(), 899);
}

#ifdef BELOSWEIGHTED_HAVE_FFTW
TEST(TransformedCounts, OnThePdeProblems) {
  expectCounts(
      {{"laplace2d:99", 20, 0, 1, "DCT", 667, 0.2}, {"convdiff2d:99", 10, 0, 1, "DCT", 784, 0.2}});
}

TEST(PublishedCountsOnFiles, OnSherman5TheTransformBeatsPlainWeights) {
  SKIP_WITHOUT_MATRICES();
  const auto a = load("sherman5");
  ParameterList list = shapeList(100, 0, 0, "Residual");
  const int plain = iterationsToSolve<double>(a, "Weighted GMRES", list, 0);
  EXPECT_LT(iterationsToSolve<double>(a, "Weighted GMRES", list.set("Transform", "DCT"), 0), plain);
}
#endif

#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
TEST(ComplexCounts, Young1c) {
  SKIP_WITHOUT_MATRICES();
  using Complex = std::complex<double>;
  const auto a = load<Complex>("young1c");
  const std::pair<ParameterList, int> references[] = {
      {shapeList(30, 0, 0, "None"), 8989},     {shapeList(30, 0, 0, "Residual"), 5911},
      {shapeList(28, 0, 2, "None"), 5516},     {shapeList(20, 10, 0, "None"), 798},
      {shapeList(20, 10, 0, "Residual"), 717}, {shapeList(20, 9, 1, "None"), 734}};
  for (const auto& [list, expected] : references) {
    const int median = medianIterations<Complex>(a, "Weighted GMRES", list);
    std::cout << "young1c: " << median << " against " << expected << '\n';
    EXPECT_NEAR(median, expected, 0.2 * expected);
  }
}
#endif

}  // namespace
}  // namespace tests
