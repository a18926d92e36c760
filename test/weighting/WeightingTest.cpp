// Each kind of weights against the dense statement of the method, and the paper's exact cases.
#include "support/DenseReference.hpp"
#include "support/Trial.hpp"

namespace tests {
namespace {

template <class Scalar>
struct Weighting : testing::Test {
  Weighting() : trial(convection<Scalar>(60, 0.1), randomVector<Scalar>(60)) {
    trial.set("Num Blocks", 3).set("Maximum Restarts", 3).set("Stagnation Guard", false);
    trial.set("Minimum Weight", 1e-10);
  }

  template <class Weigh, class Transform>
  void expectFourCycles(const Weigh& weightsOf, const Transform& toBasis, int corrections = 0) {
    trial.x->putScalar(0);
    EXPECT_EQ(trial.solve(), StopReason::MaximumRestarts);
    EXPECT_EQ(trial.iterations(), 12);
    const auto expected =
        denseWeightedGmres(trial.rows, gather(*trial.b), 3, corrections, 4, weightsOf, toBasis);
    EXPECT_LT(relativeDifference(gather(*trial.x), expected), 1e4 * epsilon<Scalar>);
  }

  Trial<Scalar> trial;
};
TYPED_TEST_SUITE(Weighting, Scalars);

const auto plainWeights = [](const auto& r) { return residualWeights(r); };

TYPED_TEST(Weighting, ResidualWeightsInEachOrthogonalization) {
  for (const char* name : {"DCGS2", "ICGS", "IMGS", "DGKS"}) {
    SCOPED_TRACE(name);
    this->trial.set("Orthogonalization", name);
    this->expectFourCycles(plainWeights, unchanged);
  }
}

TYPED_TEST(Weighting, PowerAndFloor) {
  for (const double power : {0.0, 0.5, 3.0}) {
    this->trial.set("Weight Power", power).set("Minimum Weight", 0.05);
    this->expectFourCycles([&](const auto& r) { return residualWeights(r, power, 0.05); },
                           unchanged);
  }
}

TYPED_TEST(Weighting, Corrections) {
  this->trial.set("Num Correction Blocks", 2);
  this->expectFourCycles(plainWeights, unchanged, 2);
}

TYPED_TEST(Weighting, FixedUserWeights) {
  std::vector<double> w(60);
  for (int i = 0; i < 60; ++i) w[i] = 1 + i * i;
  this->trial.set("Weighting", "User");
  this->trial.solver.setWeights(*scatter<TypeParam>(this->trial.map, {{w.begin(), w.end()}}));
  this->expectFourCycles([&](const auto&) { return w; }, unchanged);
}

TYPED_TEST(Weighting, ACallbackSeesTheResidualAtEachRestart) {
  int calls = 0;
  this->trial.set("Weighting", "User");
  this->trial.solver.setWeightCallback([&](const auto& residual, auto& weights) {
    ++calls;
    weights.abs(residual);
    weights.scale(1000);
  });
  this->expectFourCycles(plainWeights, unchanged);
  EXPECT_EQ(calls, 4);
}

TYPED_TEST(Weighting, CosineTransforms) {
  // Blocks of 5 start at the same rows on 1, 2, 3 and 4 ranks.
  this->trial.set("Transform", "Block DCT").set("Transform Block Size", 5);
  this->expectFourCycles(plainWeights, [](const auto& v) { return cosineSum(v, 5); });
  this->trial.set("Transform", "DCT").set("Num Correction Blocks", 1);
  this->expectFourCycles(
      plainWeights, [](const auto& v) { return cosineSum(v, 60); }, 1);
}

TYPED_TEST(Weighting, AUserTransform) {
  Rows<TypeParam> rotations(60);
  for (int i = 0; i < 30; ++i) {
    rotations[i] = {{i, 0.6}, {i + 30, 0.8}};
    rotations[i + 30] = {{i, -0.8}, {i + 30, 0.6}};
  }
  this->trial.solver.setTransform(distribute(rotations, this->trial.map));
  this->trial.set("Transform", "User");
  this->expectFourCycles(plainWeights, [&](const auto& v) { return times(rotations, v); });

  const auto stretching = distribute(convection<TypeParam>(60), this->trial.map);
  expectComplaint([&] { this->trial.solver.setTransform(stretching); }, {"not unitary"});
}

TEST(RandomWeights, AreTheSameOnAnyNumberOfRanksAndDependOnTheSeed) {
  const auto solution = [](const RCP<const Map>& map, int seed) {
    Trial trial;
    trial.pose(convection(60), {randomVector(60)}, map);
    trial.set("Weighting", "Random").set("Random Seed", seed).set("Num Blocks", 3);
    trial.set("Maximum Restarts", 5).solve();
    return gather(*trial.x);
  };
  const auto world = Tpetra::getDefaultComm();
  const auto alone = rcp(new Map(60, 0, world->split(world->getRank(), 0)));
  EXPECT_LT(relativeDifference(solution(uniformMap(60), 1), solution(alone, 1)), 1e-12);
  EXPECT_GT(relativeDifference(solution(uniformMap(60), 2), solution(alone, 1)), 1e-3);
}

/// A step of length 1 takes r to (1 - A / root) r, so x = r / root.
double rootOfOneStep(const std::vector<double>& a, const std::vector<double>& r,
                     const char* weighting) {
  Trial trial(diagonal(a), r);
  trial.set("Stagnation Guard", false);
  trial.set("Num Blocks", 1).set("Maximum Iterations", 1).set("Weighting", weighting).solve();
  return r[0] / gather(*trial.x)[0];
}

TEST(PaperExactCases, TheoremOneGivesTheRoots) {
  for (const auto& [lambda, beta] : {std::pair{0.1, 0.1}, {0.01, 0.01}, {2.0, -0.7}, {0.5, 3.0}}) {
    const double square = beta * beta;
    const double cube = square * std::abs(beta);
    EXPECT_NEAR(rootOfOneStep({lambda, 1}, {1, beta}, "None"),
                (lambda * lambda + square) / (lambda + square), 1e-14);
    EXPECT_NEAR(rootOfOneStep({lambda, 1}, {1, beta}, "Residual"),
                (lambda * lambda + cube) / (lambda + cube), 1e-14);
  }
}

TEST(PaperExactCases, WeightsBreakTheCycleOfRootsOnDiagTwoOne) {
  Trial trial(diagonal<double>({2, 1}), {1, 1});
  trial.set("Num Blocks", 1).set("Record History", true).set("Stagnation Guard", false);
  ASSERT_EQ(trial.iterationsFromZero(), 7);
  std::vector<double> r = {1, 1};
  int step = 0;
  for (const double root : {5.0 / 3, 1.2, 1.941, 1.0039, 1.999985}) {
    const double exact = (4 * std::pow(std::abs(r[0]), 3) + std::pow(std::abs(r[1]), 3)) /
                         (2 * std::pow(std::abs(r[0]), 3) + std::pow(std::abs(r[1]), 3));
    EXPECT_NEAR(exact, root, 2e-4);
    r = {r[0] * (1 - 2 / exact), r[1] * (1 - 1 / exact)};
    EXPECT_NEAR(trial.report().history[0][++step] / (norm(r) / std::sqrt(2)), 1, 1e-9);
  }
  EXPECT_NEAR(trial.set("Weighting", "None").iterationsFromZero(), 16.5, 0.5);
}

TEST(PaperExactCases, WithoutTheGuardTheStagnationExampleMakesNoProgress) {
  Trial trial({{{0, 1}, {1, -4}}, {{1, 5}}}, std::vector<double>{1, (5 + std::sqrt(5)) / 10});
  trial.set("Num Blocks", 1).set("Stagnation Guard", false);
  EXPECT_EQ(trial.solve(), StopReason::Stagnation);
  EXPECT_NEAR(trial.relativeResidual(), 1, 1e-12);
}

}  // namespace
}  // namespace tests
