// What application codes hand to a solver, and stock GMRES takes: penalties, subclasses, odd
// operators.
#include "support/Applications.hpp"

namespace tests {
namespace {

struct ApplicationCode : testing::TestWithParam<Method> {
  Trial<> trial{GetParam()};
};
INSTANTIATE_TEST_SUITE_P(Both, ApplicationCode, bothMethods);

Rows<double> jacobiOf(const Rows<double>& a) {
  std::vector<double> inverses(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (const auto& [j, value] : a[i]) inverses[i] += j == Global(i) ? 1 / value : 0;
  }
  return diagonal(inverses);
}

TEST_P(ApplicationCode, APenaltyRowDoesNotExcuseTheOthers) {
  for (int exponent = 10; exponent <= 40; ++exponent) {
    SCOPED_TRACE(exponent);
    const double penalty = std::pow(10.0, exponent);
    Rows<double> a = tridiagonal(3, -1.0, 2.0, -1.0);
    a[0][0].second = penalty;
    trial.pose(a, {{penalty, 1, 1}});
    trial.x->assign(*scatter<double>(trial.map, {{1, 0, 0}}));
    trial.problem->setRightPrec(distribute(jacobiOf(a), trial.map));
    trial.problem->setProblem();
    const bool isConverged = trial.solver.solve() == Belos::Converged;
    EXPECT_LT(relativeDifference(gather(*trial.x), {1, 5.0 / 3, 4.0 / 3}), 1e-8);
    // Below 1e17 the first row's rounding error can exceed the tolerance, whatever x is.
    EXPECT_TRUE(isConverged || (exponent < 17 && trial.solver.isLOADetected()));
    if (exponent >= 17) {
      EXPECT_LE(trial.residual(), 1e-8 * std::sqrt(5));
    }
  }
}

TEST_P(ApplicationCode, PenaltyBoundariesOnAGridLeaveTheInteriorToBeSolved) {
  Rows<double> a = grid(12, 5);
  std::vector<double> b(144, 1), guess(144);
  for (int i = 0; i < 12; ++i) b[i] = (a[i][0].second = 1e30) * (guess[i] = 2);
  trial.pose(a, {b});
  trial.problem->setRightPrec(distribute(jacobiOf(a), trial.map));
  for (int solve = 0; solve < 3; ++solve) {
    trial.x->assign(*scatter<double>(trial.map, {guess}));
    const double initial = trial.residual();
    EXPECT_EQ(trial.solve(), StopReason::Converged);
    EXPECT_LE(trial.residual(), 1e-8 * initial);
  }
}

TEST_P(ApplicationCode, AGuessThatIsExactInEveryRowConvergesAtOnce) {
  // Most entries of b are cancellation, far below the rounding error of their rows.
  std::vector<double> exact(400);
  for (int i = 0; i < 400; ++i) exact[i] = 1 + 1e-3 * std::sin(0.1 * i);
  trial.pose(grid(20, 0), {times(grid(20, 0), exact)});
  for (int i = 0; i < 400; i += 3) exact[i] = std::nextafter(exact[i], 2.0);
  trial.x->assign(*scatter<double>(trial.map, {exact}));
  trial.problem->setProblem();
  ASSERT_GT(trial.residual(), 0);
  EXPECT_EQ(trial.solver.solve(), Belos::Converged);
  EXPECT_EQ(trial.iterations(), 0);
  EXPECT_EQ(gather(*trial.x), exact);
}

/// Solves (A + I) x = b, and counts the calls of its hooks.
struct ShiftedProblem : Problem<> {
  using MV = MultiVector<double>;
  using Base = Problem<>;
  using Base::Base;
  using Base::updateSolution;

  void apply(const MV& x, MV& y) const override {
    MV z(x.getMap(), x.getNumVectors()), product(z, Teuchos::Copy);
    applyRightPrec(x, z);
    applyOp(z, product);
    product.update(1, z, 1);
    applyLeftPrec(product, y);
  }
  void computeCurrResVec(MV* r, const MV* x, const MV* b) const override {
    Base::computeCurrResVec(r, x, b);
    r->update(-1, x ? *x : *curX_, 1);
  }
  void computeCurrPrecResVec(MV* r, const MV* x, const MV* b) const override {
    MV plain(r->getMap(), r->getNumVectors());
    computeCurrResVec(&plain, x, b);
    applyLeftPrec(plain, *r);
  }
  RCP<MV> updateSolution(const RCP<MV>& update, bool updatesProblem, double scale) override {
    updates += updatesProblem;
    return Base::updateSolution(update, updatesProblem, scale);
  }
  void setLSIndex(const std::vector<int>& index) override {
    selected.insert(selected.end(), index.begin(), index.end());
    Base::setLSIndex(index);
  }
  void setCurrLS() override {
    ++finished;
    Base::setCurrLS();
  }

  int updates = 0;
  int finished = 0;
  std::vector<int> selected;
};

TEST_P(ApplicationCode, ASubclassOfTheProblemDefinesTheSystem) {
  for (int choice = 0; choice < 8; ++choice) {
    SCOPED_TRACE(choice);
    trial.pose(grid(10, 0), {randomVector(100, choice), randomVector(100, 9 + choice)});
    const auto problem = rcp(new ShiftedProblem(trial.matrix, trial.x, trial.b));
    if (choice & 1) problem->setLeftPrec(distribute(tridiagonal(100, 0.1, 1.0, 0.0), trial.map));
    if (choice & 2) problem->setRightPrec(distribute(tridiagonal(100, 0.0, 0.5, 0.1), trial.map));
    trial.solver.setProblem(trial.problem = problem);
    trial.rows = shifted(trial.rows, 1);
    trial.set("Num Blocks", 8).set("Transform", choice & 4 ? "Block DCT" : "None");
    EXPECT_EQ(trial.solve(), StopReason::Converged);
    EXPECT_EQ(problem->selected, std::vector<int>({0, 1}));
    EXPECT_EQ(problem->finished, 2);
    EXPECT_EQ(problem->updates, 2 + trial.report().restarts);
  }
}

TEST_P(ApplicationCode, AFiniteDifferenceJacobianSolvesForATinyRightHandSide) {
  for (const double size : {1e-10, 1e-3, 1e6}) {
    auto b = randomVector(400);
    for (double& entry : b) entry *= size;
    trial.pose(grid(20, 0), {b});
    const auto u = scatter<double>(trial.map, {randomVector(400, 2)});
    trial.problem->setOperator(rcp(new FunctionOperator<>(trial.map, [&](auto& v, auto& y) {
      for (std::size_t j = 0; j < v.getNumVectors(); ++j) {
        MultiVector<double> moved(*u, Teuchos::Copy);
        moved.update(1e-7, *v.getVector(j), 1);
        trial.matrix->apply(moved, *y.getVectorNonConst(j));
        trial.matrix->apply(*u, *y.getVectorNonConst(j), Teuchos::NO_TRANS, -1, 1);
      }
      y.scale(1e7);
    })));
    trial.problem->setProblem();
    EXPECT_EQ(trial.set("Convergence Tolerance", 1e-4).solver.solve(), Belos::Converged) << size;
    EXPECT_LT(trial.relativeResidual(), 1.01e-4) << size;
  }
}

TEST_P(ApplicationCode, OperatorsMayNameNoMapOrAnother) {
  trial.pose(convection(60, 0.2), {randomVector(60)});
  const auto comm = trial.map->getComm();
  const RCP<const Map> compatible = rcp(new Map(60, 1, comm));
  const RCP<const Map> ofBlocks = rcp(new Map(Teuchos::OrdinalTraits<std::size_t>::invalid(),
                                              trial.x->getLocalLength() / 2, 0, comm));
  for (const RCP<const Map>& named : {RCP<const Map>(), compatible, ofBlocks}) {
    const auto identity = rcp(new FunctionOperator<>(named, [](auto& x, auto& y) { y.assign(x); }));
    trial.problem->setOperator(
        rcp(new FunctionOperator<>(named, [&](auto& x, auto& y) { trial.matrix->apply(x, y); })));
    trial.problem->setLeftPrec(identity);
    trial.problem->setRightPrec(identity);
    trial.iterationsFromZero();
  }
  trial.pose(convection(60, 0.2), {randomVector(60, 2)});
  trial.problem->setRHS(trial.b->offsetView(compatible, 0));
  trial.iterationsFromZero();
}

/// M r = (A + shift I)^-1 r + 1e15 mean(r), as a multigrid cycle is with a singular coarse matrix.
RCP<Operator<double>> withNullSpaceBlowUp(const Trial<>& trial, double shift) {
  const auto inverse = distribute(inverseOf(shifted(trial.rows, shift)), trial.map);
  return rcp(new FunctionOperator<>(trial.map, [inverse](auto& x, auto& y) {
    inverse->apply(x, y);
    MultiVector<double> ones(x.getMap(), 1);
    ones.putScalar(1);
    for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
      y.getVectorNonConst(j)->update(1e15 * x.getVector(j)->meanValue(), ones, 1);
    }
  }));
}

TEST_P(ApplicationCode, RecyclingNeverRuinsASingularSystem) {
  // A small shift makes the solves short. Setting the key insists on recycling all the same.
  for (const auto& [shift, insists] : {std::pair{0.05, false}, {0.05, true}, {20.0, false}}) {
    Trial<> singular(GetParam());
    singular.pose(neumannGrid(12), {std::vector<double>(144)});
    singular.problem->setRightPrec(withNullSpaceBlowUp(singular, shift));
    if (insists) singular.set("Num Recycled Blocks", 9);
    for (unsigned seed = 0; seed < 8; ++seed) {
      singular.b->assign(*scatter<double>(singular.map, {withZeroMean(randomVector(144, seed))}));
      singular.x->putScalar(0);
      const StockResult stock = solveWithStock(singular.problem);
      ASSERT_TRUE(stock.converged);
      EXPECT_LE(singular.iterationsFromZero(), 1.5 * stock.iterations) << shift << ", " << seed;
    }
  }
}

TEST_P(ApplicationCode, ASeedOfNullVectorsDoesNoHarm) {
  trial.pose(neumannGrid(12), {withZeroMean(randomVector(144))});
  const int fresh = trial.set("Num Recycled Blocks", 4).iterationsFromZero();
  auto nearlyNull = randomVector(144, 2);
  for (double& entry : nearlyNull) entry = 1 + 1e-14 * entry;
  trial.solver.reset(Belos::RecycleSubspace);
  trial.solver.setRecycleSpace(*scatter<double>(trial.map, {nearlyNull}));
  EXPECT_EQ(trial.iterationsFromZero(), fresh);
  EXPECT_TRUE(hasNote(trial.report(), "dropped"));
}

TEST_P(ApplicationCode, RoundingInALeftPreconditionerDoesNotHideConvergence) {
  trial.pose(neumannGrid(12), {withZeroMean(randomVector(144))});
  trial.problem->setLeftPrec(withNullSpaceBlowUp(trial, 0.05));
  const StockResult stock = solveWithStock(trial.problem);
  ASSERT_TRUE(stock.converged);
  EXPECT_LE(trial.iterationsFromZero(), stock.iterations + 2);
}

TEST_P(ApplicationCode, ALeftPreconditionerThatFlattersTheResidualCausesNoRestart) {
  std::vector<double> scales(144);
  for (int i = 0; i < 144; ++i) scales[i] = i % 24 == 0 ? 1e3 : 1;
  trial.pose(shifted(grid(12, 10), 1), {randomVector(144)});
  trial.problem->setLeftPrec(distribute(diagonal(scales), trial.map));
  ParameterList list;
  list.set("Num Blocks", 100).set("Convergence Tolerance", 1e-6);
  const StockResult stock = solveWithStock(trial.problem, list);
  ASSERT_TRUE(stock.converged);
  trial.solver.setParameters(Teuchos::parameterList(list));
  EXPECT_EQ(trial.set("Record History", true).iterationsFromZero(), stock.iterations);
  EXPECT_EQ(trial.report().restarts, 0);
  EXPECT_LT(trial.report().history[0][stock.iterations - 3], 1e-6);  // That test passed earlier.
}

}  // namespace
}  // namespace tests
