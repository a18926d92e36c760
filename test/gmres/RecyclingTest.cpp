#include "support/Trial.hpp"

namespace tests {
namespace {

/// Eigenvalues -1.5, 0.01, 0.02, 0.03, then from 1 to 3, then 20 and 30, on a bidiagonal matrix.
template <class Scalar>
Rows<Scalar> withOutliers(int n = 200) {
  std::vector<Scalar> values = {-1.5, 0.01, 0.02, 0.03, 20, 30};
  while (int(values.size()) < n) values.push_back(number<Scalar>(1 + 2.0 * values.size() / n, 0.3));
  Rows<Scalar> rows = diagonal(values);
  for (int i = 4; i + 1 < n; ++i) rows[i].emplace_back(i + 1, 0.1);
  return rows;
}

template <class Scalar>
struct Recycling : testing::Test {
  Recycling() : trial(withOutliers<Scalar>(), randomVector<Scalar>(200), Method::WeightedGcrodr) {
    trial.shape(12, 4, 1).set("Num Stored Solutions", 0);
  }

  int solveFor(unsigned seed) {
    trial.b->assign(*scatter<Scalar>(trial.map, {randomVector<Scalar>(200, seed)}));
    return trial.iterationsFromZero();
  }

  Trial<Scalar> trial;
};
TYPED_TEST_SUITE(Recycling, Scalars);

TYPED_TEST(Recycling, LaterSolvesAreShorterUntilTheSpaceIsCleared) {
  const int fresh = this->solveFor(1);
  EXPECT_LT(this->solveFor(2), 0.7 * fresh);
  this->trial.solver.reset(Belos::RecycleSubspace);
  EXPECT_TRUE(this->trial.solver.getRecycleSpace().is_null());
  EXPECT_EQ(this->solveFor(1), fresh);
}

TYPED_TEST(Recycling, TheSpaceSurvivesChangesOfSettings) {
  const int fresh = this->solveFor(1);
  for (const std::string& transform : cosineTransforms) {
    this->trial.set("Transform", transform).set("Operator Unchanged", transform != "Auto");
    EXPECT_LT(this->solveFor(2), 0.7 * fresh) << transform;
  }
  this->trial.set("Transform", "None").shape(15, 6, 0).set("Orthogonalization", "IMGS");
  EXPECT_LT(this->solveFor(3), 0.7 * fresh);
}

TYPED_TEST(Recycling, ImagesAreRecomputedOnlyIfOneApplyShowsAChange) {
  // One short cycle: its steps, the residual after it, and what the recycle space costs.
  const auto extraApplies = [&] {
    this->trial.set("Maximum Iterations", 2).x->putScalar(0);
    this->trial.solve();
    return this->trial.report().operatorApplies - 2 - 1;
  };
  this->solveFor(1);
  if (epsilon<TypeParam> < 1e-10) {  // In float the images' drift is about that of a change.
    EXPECT_EQ(extraApplies(), 1);
  }
  this->trial.set("Operator Unchanged", true);
  EXPECT_EQ(extraApplies(), 0);

  const int recycled = this->trial.solver.getRecycleSpace()->getNumVectors();
  Rows<TypeParam> doubled = this->trial.rows;
  for (auto& row : doubled) {
    for (auto& entry : row) entry.second *= 2;
  }
  this->trial.set("Operator Unchanged", false).pose(doubled, {randomVector<TypeParam>(200, 2)});
  EXPECT_EQ(extraApplies(), 1 + recycled + 1);
}

TYPED_TEST(Recycling, ASeedMayHoldDependentZeroAndNonFiniteVectors) {
  const int fresh = this->solveFor(1);
  std::vector<std::vector<TypeParam>> seed(7, std::vector<TypeParam>(200));
  seed[0][1] = seed[1][1] = seed[2][1] = 1;  // Nearly and wholly parallel.
  seed[1][2] = 10 * std::sqrt(100 * epsilon<TypeParam>);
  seed[4][9] = NAN;
  seed[5][3] = 1e-20;
  seed[6][0] = 1e20;
  Trial<TypeParam> other(this->trial.rows, gather(*this->trial.b), Method::WeightedGcrodr);
  other.shape(12, 7, 1)
      .set("Num Stored Solutions", 0)
      .solver.setRecycleSpace(*scatter(other.map, seed));
  EXPECT_EQ(other.solver.getRecycleSpace()->getNumVectors(), 7U);
  const int seeded = other.iterationsFromZero();
  EXPECT_LT(seeded, fresh);

  std::vector<std::vector<TypeParam>> clean(4, std::vector<TypeParam>(200));
  for (int j = 0; j < 4; ++j) clean[j][j] = 1;
  other.solver.setRecycleSpace(*scatter(other.map, clean));
  EXPECT_NEAR(other.iterationsFromZero(), seeded, 1);
}

TYPED_TEST(Recycling, HarmonicRitzPairsApproachTheTargetAndKnowTheirResiduals) {
  const std::pair<const char*, double> targets[] = {
      {"Smallest Magnitude", 0.01}, {"Largest Magnitude", 30}, {"Smallest Real Part", -1.5}};
  for (const auto& [target, eigenvalue] : targets) {
    SCOPED_TRACE(target);
    this->trial.solver.reset(Belos::RecycleSubspace);
    this->trial.set("Recycle Target", target).set("Maximum Iterations", 120).shape(24, 4, 0);
    this->trial.set("Transform", "Block DCT").x->putScalar(0);
    this->trial.solve();
    const auto pairs = this->trial.solver.getHarmonicRitzPairs();
    ASSERT_GE(pairs.values.size(), 4U);
    EXPECT_LT(std::abs(pairs.values[0] / RealOf<TypeParam>(eigenvalue) - RealOf<TypeParam>(1)),
              0.02);
    auto y = gather(*pairs.vectors, 0);
    EXPECT_NEAR(norm(y), 1, 10 * epsilon<TypeParam>);
    const auto image = times(this->trial.rows, y);
    for (TypeParam& entry : y)
      entry *= number<TypeParam>(pairs.values[0].real(), pairs.values[0].imag());
    EXPECT_NEAR(pairs.residualNorms[0], norm(minus(image, y)), 3000 * epsilon<TypeParam>);
  }
}

TYPED_TEST(Recycling, WithAFixedPreconditionerFlexibleModeChangesNothing) {
  auto& trial = this->trial;
  trial.problem->setRightPrec(distribute(tridiagonal<TypeParam>(200, 0.01, 1, 0), trial.map));
  const int fixed[] = {this->solveFor(1), this->solveFor(2)};
  trial.solver.reset(Belos::RecycleSubspace);
  trial.set("Flexible Gmres", true);
  const double slack = epsilon<TypeParam> > 1e-10 ? 0.1 : 0.02;
  EXPECT_NEAR(this->solveFor(1), fixed[0], 1 + slack * fixed[0]);
  EXPECT_NEAR(this->solveFor(2), fixed[1], 1 + slack * fixed[1]);
}

/// Operator applies over ten systems whose wind grows by 1% each.
int appliesOverSequence(const std::string& name, const ParameterList& list, bool recycles) {
  BelosWeighted::registerSolvers<double>();
  const auto solver = Factory<>().create(name, Teuchos::parameterList(list));
  int applies = 0;
  for (int step = 0; step < 10; ++step) {
    Trial system(grid(50, 10 + 0.1 * step), randomVector(2500, step));
    system.problem->setOperator(rcp(new FunctionOperator<>(system.map, [&](auto& x, auto& y) {
      applies += x.getNumVectors();
      system.matrix->apply(x, y);
    })));
    system.problem->setProblem();
    solver->setProblem(system.problem);
    if (!recycles) solver->reset(Belos::RecycleSubspace);
    EXPECT_EQ(solver->solve(), Belos::Converged);
    EXPECT_LE(system.relativeResidual(), 1.001e-8);
  }
  return applies;
}

TEST(RecyclingSequence, NeedsFewerAppliesThanStartingAfreshOrStockGcrodr) {
  const int ours = appliesOverSequence("Weighted GCRODR", {}, true);
  const int afresh = appliesOverSequence("Weighted GCRODR", {}, false);
  const int stock = appliesOverSequence(
      "GCRODR", ParameterList().set("Num Blocks", 20).set("Num Recycled Blocks", 10), true);
  std::cout << "Applies: " << ours << ", afresh " << afresh << ", stock " << stock << '\n';
  EXPECT_LT(ours, afresh);
  EXPECT_LE(ours, stock);
}

}  // namespace
}  // namespace tests
