// What every adapter must do.
#pragma once

#include <BelosPseudoBlockGmresSolMgr.hpp>
#include <BelosStatusTestGenResNorm.hpp>

#include "Twins.hpp"

namespace tests {

/// Solves (A + 2 I) x = b through the virtual functions alone, or throws when told to.
template <class MV, class OP>
struct ShiftedProblem : Belos::LinearProblem<double, MV, OP> {
  using Base = Belos::LinearProblem<double, MV, OP>;
  explicit ShiftedProblem(const Base& original) : Base(original) {}

  void applyOp(const MV& in, MV& out) const override {
    if (appliesLeft-- == 0) throw std::runtime_error("The application code failed.");
    Base::applyOp(in, out);
    Belos::MultiVecTraits<double, MV>::MvAddMv(2, in, 1, out, out);
  }

  mutable int appliesLeft = -1;
};

template <class Kind>
using Adapter = Twins<Kind>;
TYPED_TEST_SUITE_P(Adapter);

TYPED_TEST_P(Adapter, TakesTheTpetraSolversSteps) {
  this->set("Num Blocks", 10);
  this->set("Num Recycled Blocks", 4);
  this->expectSameSolve();
  EXPECT_GT(this->solver.getReport().restarts, 1);
  EXPECT_NEAR(this->solver.achievedTol(), this->residual(), 1e-12);
  EXPECT_EQ(this->solver.getResidualStatusTest()->getStatus(), Belos::Passed);
  EXPECT_NEAR(this->solver.getResidualStatusTest()->getTestValue()->at(0), this->residual(), 1e-12);
}

TYPED_TEST_P(Adapter, DecidesAsForATpetraMatrixInALongSolve) {
  this->pose(grid(70, 1));
  this->expectSameSolve();
  EXPECT_FALSE(this->solver.getReport().notes.empty());
}

TYPED_TEST_P(Adapter, PreconditionsSeveralColumnsOnEachSide) {
  for (const auto& [isLeft, isFlexible] : {std::pair{true, false}, {false, false}, {false, true}}) {
    this->pose(grid(12, 10), 3);
    this->precondition(isLeft);
    this->set("Flexible Gmres", isFlexible);
    this->solver.reset(Belos::RecycleSubspace);
    this->reference.solver.reset(Belos::RecycleSubspace);
    this->expectSameSolve();
  }
}

TYPED_TEST_P(Adapter, LearnsFromAnEarlierManagerOnOtherObjects) {
  this->set("Sequence Name", "adapters");
  this->solver.reset(Belos::Problem);
  ASSERT_EQ(this->solver.solve(), Belos::Converged);

  this->pose(grid(12, 10));
  const auto list = Teuchos::parameterList();
  list->set("Sequence Name", "adapters");
  typename TestFixture::Manager next(this->problem, list, Method::WeightedGcrodr);
  next.reset(Belos::Problem);
  EXPECT_EQ(next.solve(), Belos::Converged);
  EXPECT_LE(this->residual(), 1e-8);
  EXPECT_LE(next.getNumIters(), 1);
  BelosWeighted::clearSequences();
}

TYPED_TEST_P(Adapter, ConstructedManagersShareASequenceAndObeyTheSwitch) {
  using Manager =
      BelosWeighted::BlockGmresSolMgr<double, typename TypeParam::MV, typename TypeParam::OP>;
  const auto steps = [&](bool useStock) {
    this->pose(grid(20, 10));
    this->problem->setProblem();
    const auto list = Teuchos::parameterList();
    list->set("Share Sequences", true);
    BelosWeighted::useStockSolvers(useStock);
    Manager solver(this->problem, list);
    BelosWeighted::useStockSolvers(false);
    EXPECT_EQ(solver.solve(), Belos::Converged);
    EXPECT_LE(this->residual(), 1e-8);
    EXPECT_EQ(solver.description().find("BelosWeighted") == std::string::npos, useStock);
    return solver.getNumIters();
  };
  EXPECT_GT(steps(false), 30);
  EXPECT_LE(steps(false), 1);
  EXPECT_GT(steps(true), 30);
  BelosWeighted::clearSequences();
}

TYPED_TEST_P(Adapter, TakesWeightsATransformAndACallback) {
  using MV = typename TypeParam::MV;
  const int n = 144;
  std::vector<double> sizes(n);
  Rows<double> reversal(n);
  for (int i = 0; i < n; ++i) {
    sizes[i] = 1 + i % 7;
    reversal[i] = {{n - 1 - i, 1.0}};
  }
  const auto weights = scatter<double>(this->reference.map, {sizes});
  const auto foreignWeights = TypeParam::vectors(*weights);
  this->set("Weighting", "User");
  this->set("Transform", "User");
  this->set("Num Blocks", 10);
  this->reference.solver.setTransform(distribute(reversal, this->reference.map));
  this->solver.setTransform(TypeParam::symmetric(TypeParam::matrix(reversal)));
  this->reference.solver.setWeights(*weights);
  this->solver.setWeights(*foreignWeights);
  this->expectSameSolve();

  this->pose(grid(12, 20));
  this->solver.setWeightCallback(
      [&](const MV&, MV& out) { Belos::MultiVecTraits<double, MV>::Assign(*foreignWeights, out); });
  this->reference.solver.setWeightCallback([&](auto&, auto& out) { out.assign(*weights); });
  this->expectSameSolve();
}

TYPED_TEST_P(Adapter, HandsOverTheRecycleSpaceAndItsRitzPairs) {
  EXPECT_TRUE(this->solver.getRecycleSpace().is_null());
  this->set("Num Blocks", 10);
  this->set("Num Recycled Blocks", 4);
  this->set("Num Stored Solutions", 0);
  this->expectSameSolve();
  const auto pairs = this->solver.getHarmonicRitzPairs();
  const auto expected = this->reference.solver.getHarmonicRitzPairs();
  EXPECT_LT(relativeDifference(pairs.values, expected.values), 1e-6);
  EXPECT_NEAR(norm(TypeParam::values(*pairs.vectors, 0)), norm(gather(*expected.vectors)), 1e-6);

  const auto space = this->solver.getRecycleSpace();
  const auto expectedSpace = this->reference.solver.getRecycleSpace();
  this->pose(grid(12, 10));
  this->solver.reset(Belos::RecycleSubspace);
  this->reference.solver.reset(Belos::RecycleSubspace);
  this->solver.setRecycleSpace(*space);
  this->reference.solver.setRecycleSpace(*expectedSpace);
  this->expectSameSolve();
}

TYPED_TEST_P(Adapter, ObeysStatusTestsOnItsOwnTypes) {
  using MV = typename TypeParam::MV;
  using OP = typename TypeParam::OP;
  using Combo = Belos::StatusTestCombo<double, MV, OP>;
  for (const bool isFlexible : {false, true}) {
    this->pose(grid(12, 10), 2);
    this->precondition(false);
    this->set("Flexible Gmres", isFlexible);
    this->set("Num Blocks", 8);
    const auto loose = rcp(new Belos::StatusTestGenResNorm<double, MV, OP>(1e-3));
    loose->defineResForm(loose->Explicit, Belos::TwoNorm);
    const auto never = rcp(new Belos::StatusTestMaxIters<double, MV, OP>(9999));
    this->solver.setUserConvStatusTest(rcp(new Combo(Combo::OR, never, loose)));
    this->solver.reset(Belos::ResetType(Belos::Problem | Belos::RecycleSubspace));
    EXPECT_EQ(this->solver.solve(), Belos::Converged);
    for (int j = 0; j < 2; ++j) {
      EXPECT_NEAR(loose->getTestValue()->at(j), this->residual(j), 1e-12);
      EXPECT_LE(this->residual(j), 1e-3);
      EXPECT_GT(this->residual(j), 1e-4);
    }
  }
  // A test that looks at no residual ends the solve, but cannot make it converged.
  this->solver.setUserConvStatusTest(rcp(new Belos::StatusTestMaxIters<double, MV, OP>(3)),
                                     Combo::OR);
  this->solver.reset(Belos::ResetType(Belos::Problem | Belos::RecycleSubspace));
  EXPECT_EQ(this->solver.solve(), Belos::Unconverged);
  EXPECT_EQ(this->solver.getReport().reason, StopReason::StatusTest);
}

TYPED_TEST_P(Adapter, SolvesTheSystemThatASubclassedProblemDefines) {
  this->pose(grid(12, 10), 2);
  this->precondition(false);
  this->set("Num Blocks", 5);
  const auto shifted =
      rcp(new ShiftedProblem<typename TypeParam::MV, typename TypeParam::OP>(*this->problem));
  for (std::size_t i = 0; i < 144; ++i) this->reference.rows[i].emplace_back(i, 2);
  this->solver.setProblem(shifted);
  shifted->setProblem();
  shifted->appliesLeft = 12;
  expectComplaint([&] { this->solver.solve(); }, {"The application code failed."});
  EXPECT_LT(this->residual(), 1);  // The best x so far has reached the user.

  shifted->setProblem();
  EXPECT_EQ(this->solver.solve(), Belos::Converged);
  EXPECT_LE(std::max(this->residual(0), this->residual(1)), 1e-8);
}

TYPED_TEST_P(Adapter, IsInTheFactoryUnderOurNamesAndStockOnes) {
  using MV = typename TypeParam::MV;
  using OP = typename TypeParam::OP;
  this->precondition(false);
  const auto iterationsOf = [&](Belos::SolverManager<double, MV, OP>& manager) {
    Belos::MultiVecTraits<double, MV>::MvInit(*this->x, 0);
    this->problem->setProblem();
    manager.setProblem(this->problem);
    EXPECT_EQ(manager.solve(), Belos::Converged);
    EXPECT_LE(this->residual(), 1e-8);
    return manager.getNumIters();
  };
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 100);
  Belos::PseudoBlockGmresSolMgr<double, MV, OP> stock;
  stock.setParameters(Teuchos::parameterList(*list));
  BelosWeighted::replaceStockSolvers<double, MV, OP>();
  for (const char* name : {"Weighted GMRES", "Weighted GCRODR", "GMRES", "Flexible GMRES"}) {
    const auto ours = typename TypeParam::Factory().create(name, Teuchos::parameterList(*list));
    EXPECT_NE(dynamic_cast<typename TestFixture::Manager*>(ours->clone().get()), nullptr) << name;
    EXPECT_EQ(iterationsOf(*ours), iterationsOf(stock)) << name;
  }
}

TYPED_TEST_P(Adapter, NamesWhatIsMissing) {
  expectComplaint([&] { typename TestFixture::Manager().solve(); }, {"setProblem()"});
  expectComplaint([&] { this->solver.solve(); }, {"linear problem is not set"});
  this->set("Weighting", "User");
  this->problem->setProblem();
  this->solver.setWeights(*TypeParam::vectors(*scatter<double>(uniformMap(4), {{1, 1, 1, 1}})));
  expectComplaint([&] { this->solver.solve(); }, {"Map of the weights"});
}

REGISTER_TYPED_TEST_SUITE_P(Adapter, ConstructedManagersShareASequenceAndObeyTheSwitch,
                            TakesTheTpetraSolversSteps, DecidesAsForATpetraMatrixInALongSolve,
                            PreconditionsSeveralColumnsOnEachSide,
                            LearnsFromAnEarlierManagerOnOtherObjects,
                            TakesWeightsATransformAndACallback,
                            HandsOverTheRecycleSpaceAndItsRitzPairs, ObeysStatusTestsOnItsOwnTypes,
                            SolvesTheSystemThatASubclassedProblemDefines,
                            IsInTheFactoryUnderOurNamesAndStockOnes, NamesWhatIsMissing);

}  // namespace tests
