// Several right-hand sides in one solve.
#include "support/Applications.hpp"

namespace tests {
namespace {

template <class Scalar>
struct Columns : testing::Test {
  using Vectors = std::vector<std::vector<Scalar>>;

  /// The last two need no step, and few.
  static Vectors loads(int n) {
    std::vector<Scalar> smooth(n);
    for (int i = 0; i < n; ++i) smooth[i] = std::sin(i * M_PI / n) * std::sin(i * M_PI / n);
    return {randomVector<Scalar>(n, 1), randomVector<Scalar>(n, 2), std::vector<Scalar>(n), smooth};
  }

  static RCP<Counted<Scalar>> precondition(Trial<Scalar>& trial, int sides) {
    const auto strong = counted(distribute(inverseOf(convection<Scalar>(80, 0.3)), trial.map));
    if (sides & 1) trial.problem->setRightPrec(strong);
    if (sides == 2) trial.problem->setLeftPrec(strong);
    if (sides == 3)
      trial.problem->setLeftPrec(distribute(tridiagonal<Scalar>(80, 0.1, 1, 0), trial.map));
    return strong;
  }
};
TYPED_TEST_SUITE(Columns, Scalars);

TYPED_TEST(Columns, ShareTheirAppliesAndGetWhatEachWouldAlone) {
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
    for (const int sides : {1, 2, 3, 5}) {
      SCOPED_TRACE(sides);
      Trial<TypeParam> all(method);
      all.pose(convection<TypeParam>(80, 0.2), this->loads(80));
      const auto preconditioner = this->precondition(all, sides);
      all.set("Flexible Gmres", sides == 5).set("Record History", true).iterationsFromZero();
      int longest = 0;
      for (const int j : {0, 1, 3}) {
        Trial<TypeParam> one(all.rows, this->loads(80)[j], method);
        this->precondition(one, sides);
        longest = std::max(longest, one.set("Flexible Gmres", sides == 5).iterationsFromZero());
        EXPECT_EQ(all.report().history[j].size(), one.iterations() + 1U);
        EXPECT_LT(relativeDifference(gather(*all.x, j), gather(*one.x)), 1e3 * epsilon<TypeParam>);
      }
      if (sides != 3) {
        EXPECT_EQ(preconditioner->calls, longest + (sides == 2));
      }
      if (sides == 1) {
        EXPECT_EQ(preconditioner->columns, all.iterations());
      }
    }
  }
}

TYPED_TEST(Columns, StayTogetherThroughRestartsUnlessTheyRecycle) {
  const auto solve = [&](Method method, int blockSize) {
    Trial<TypeParam> trial(method);
    trial.pose(convection<TypeParam>(200, 0.02), this->loads(200));
    const auto matrix = counted(trial.matrix);
    trial.problem->setOperator(matrix);
    if (blockSize > 0) trial.set("Block Size", blockSize);
    trial.set("Num Blocks", 15).iterationsFromZero();
    return std::pair(trial.iterations(), matrix->calls);
  };
  const auto [stepsInTurn, callsInTurn] = solve(Method::WeightedGmres, 1);
  const auto [steps, calls] = solve(Method::WeightedGmres, 0);
  EXPECT_EQ(steps, stepsInTurn);
  EXPECT_LT(calls, 0.6 * callsInTurn);
  EXPECT_LT(solve(Method::WeightedGcrodr, 0).first, 1.2 * solve(Method::WeightedGcrodr, 1).first);
}

TEST(ManyColumns, ComeInGroupsAndABadOneSparesTheRest) {
  std::vector<std::vector<double>> loads(19);
  for (int j = 0; j < 19; ++j) loads[j] = randomVector(50, j);
  loads[3][7] = NAN;
  Trial trial(Method::WeightedGcrodr);
  trial.pose(convection(50, 1), loads);
  for (int solve = 0; solve < 2; ++solve) {
    trial.x->putScalar(0);
    EXPECT_EQ(trial.solve(), StopReason::NonFinite);
    for (int j = 0; j < 19; ++j) EXPECT_TRUE(j == 3 || trial.relativeResidual(j) <= 1e-8) << j;
  }
}

TEST(ManyColumns, AnExceptionOnOneRankLeavesEachNoWorseThanItsGuess) {
  Trial trial(Method::WeightedGcrodr);
  trial.pose(convection(50, 1), {randomVector(50, 1), randomVector(50, 2), randomVector(50, 3)});
  const bool isFirst = trial.map->getComm()->getRank() == 0;
  trial.problem->setRightPrec(
      rcp(new FunctionOperator<>(trial.map, [&, calls = 0](auto& x, auto& y) mutable {
        y.assign(x);
        if (++calls == 4 && isFirst) throw std::range_error("mine");
      })));
  expectComplaint([&] { trial.solve(); }, {isFirst ? "mine" : "another rank"});
  for (int j = 0; j < 3; ++j) EXPECT_LE(trial.relativeResidual(j), 1);
  trial.iterationsFromZero();
}

}  // namespace
}  // namespace tests
