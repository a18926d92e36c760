// Thyra's solve criteria, each checked against a measure that is recomputed here.
#include <Thyra_DefaultDiagonalLinearOp.hpp>

#include <limits>

#include "Support.hpp"

namespace StratimikosTest {

using Criteria = Thyra::SolveCriteria<double>;
constexpr auto one = Thyra::SOLVE_MEASURE_ONE;
constexpr auto residual = Thyra::SOLVE_MEASURE_NORM_RESIDUAL;
constexpr auto solution = Thyra::SOLVE_MEASURE_NORM_SOLUTION;
constexpr auto initialResidual = Thyra::SOLVE_MEASURE_NORM_INIT_RESIDUAL;
constexpr auto rhs = Thyra::SOLVE_MEASURE_NORM_RHS;

class MaxNorm : public Thyra::ReductionFunctional<double> {
  double reduceImpl(const Thyra::VectorBase<double>& v) const override { return v.norm_inf(); }
  bool isCompatibleImpl(const Thyra::VectorBase<double>&) const override { return true; }
};

RCP<ThyraMV> residualOf(const ThyraOp& A, const ThyraMV& x, const ThyraMV& b) {
  auto r = b.clone_mv();
  Thyra::apply(*A, Thyra::NOTRANS, x, r.ptr(), -1.0, 1.0);
  return r;
}

/// Solves two systems of very different scale from a poor guess, and measures both.
void expectMeets(const Solver& solver, const ThyraOp& A, Thyra::ESolveMeasureNormType below,
                 bool maxNorm, bool stopsPromptly) {
  const auto b = Thyra::createMembers(A->range(), 2);
  const auto x = Thyra::createMembers(A->domain(), 2);
  Thyra::randomize(-1.0, 1.0, b.ptr());
  b->col(1)->scale(1e-3);
  x->assign(50.0);
  const auto r0 = residualOf(A, *x, *b);
  Criteria criteria({residual, below}, 1e-6);
  if (maxNorm) {
    criteria.numeratorReductionFunc = criteria.denominatorReductionFunc = Teuchos::rcp(new MaxNorm);
  }
  const Status status = solver.solve(Thyra::NOTRANS, *b, x.ptr(), Teuchos::constPtr(criteria));

  const auto r = residualOf(A, *x, *b);
  const ThyraMV& scale = below == solution ? *x : below == rhs ? *b : *r0;
  const auto norm = [&](const auto& v) { return maxNorm ? v->norm_inf() : v->norm_2(); };
  double largest = 0;
  for (int j = 0; j < 2; ++j) {
    const double ratio = norm(r->col(j)) / (below == one ? 1 : norm(scale.col(j)));
    EXPECT_LE(ratio, 1e-6);
    EXPECT_GT(ratio, stopsPromptly ? 1e-7 : 0);
    largest = std::max(largest, ratio);
  }
  EXPECT_TRUE(converged(status)) << status.message;
  EXPECT_NEAR(status.achievedTol, largest, 1e-9);
}

TEST(Criteria, MeetsEveryMeasureOnEitherSide) {
  const System system;
  const auto diagonal = Thyra::createMember(system.A->range());
  Thyra::randomize(500.0, 1000.0, diagonal.ptr());
  const ThyraOp M = Thyra::diagonal<double>(diagonal);
  for (const std::string side : {"none", "left", "right", "flexible"}) {
    ParameterList keys;  // After a projection, a solve would go past its criteria on purpose.
    keys.set("Flexible Gmres", side == "flexible").set("Num Stored Solutions", 0);
    const auto factory = makeFactory(selecting(keys));
    const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
    if (side != "none") {
      Thyra::initializePreconditionedOp<double>(
          *factory, system.A, side == "left" ? Thyra::leftPrec(M) : Thyra::rightPrec(M),
          solver.ptr());
    }
    for (const auto below : {one, rhs, initialResidual, solution}) {
      for (const bool maxNorm : {false, true}) {
        SCOPED_TRACE(side + " " + Thyra::toString(below) + (maxNorm ? " max" : " 2"));
        expectMeets(*solver, system.A, below, maxNorm, side != "left");
      }
    }
  }
}

TEST(Criteria, LastForOneSolveOnly) {
  const System system;
  const auto solver =
      Thyra::linearOpWithSolve(*makeFactory(selecting({}, "Weighted GMRES")), system.A);
  for (const auto below : {rhs, solution}) {
    Criteria criteria({residual, below}, 1e-5, Teuchos::parameterList());
    criteria.extraParameters->set("Maximum Iterations", 3);
    system.x->assign(0.0);
    const Status status = system.solve(*solver, criteria);
    EXPECT_EQ(status.solveStatus, Thyra::SOLVE_STATUS_UNCONVERGED);
    EXPECT_EQ(iterations(status), 3);
    EXPECT_GT(status.achievedTol, 1e-5);
    EXPECT_EQ(status.extraParameters->get<std::string>("Belos Weighted/Stop Reason"),
              "maximum_iterations");
    EXPECT_EQ(iterations(system.solveFromZero(*solver)),
              system.solveDirectly(BelosWeighted::Method::WeightedGmres));
  }
}

TEST(Criteria, TakeTheListsToleranceIfTheyNameNone) {
  const System system;
  const auto factory = makeFactory(selecting(ParameterList().set("Convergence Tolerance", 1e-4)));
  const Status status = system.solve(*Thyra::linearOpWithSolve(*factory, system.A),
                                     Criteria({residual, rhs}, Criteria::unspecifiedTolerance()));
  EXPECT_TRUE(converged(status));
  EXPECT_LE(system.residual(), 1e-4);
  EXPECT_GT(system.residual(), 1e-5);
}

TEST(Criteria, AreTestedAtTheGivenFrequency) {
  const System system;
  const auto list = selecting();
  ourSublist(list).set("Convergence Test Frequency", 17);
  const Status status = system.solve(*Thyra::linearOpWithSolve(*makeFactory(list), system.A),
                                     Criteria({residual, solution}, 1e-6));
  EXPECT_TRUE(converged(status));
  EXPECT_EQ(iterations(status) % 17, 0);
}

TEST(Criteria, AreMetAtOnceByAGuessThatIsGoodEnough) {
  const System system;
  const auto solver = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  system.solve(*solver);
  for (const auto below : {one, rhs, solution}) {
    const Status status = system.solve(*solver, Criteria({residual, below}, 1e-5));
    EXPECT_TRUE(converged(status));
    EXPECT_EQ(iterations(status), 0);
  }
}

TEST(Criteria, DecideTheStatusUnderLeftPreconditioning) {
  const System system;
  const auto factory = makeFactory();
  const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
  system.solve(*solver);
  Thyra::initializePreconditionedOp<double>(*factory, system.A, Thyra::leftPrec(system.A),
                                            solver.ptr());
  for (const double tolerance : {1e-6, 1e-13}) {
    Criteria criteria({residual, rhs}, tolerance, Teuchos::parameterList());
    criteria.extraParameters->set("Maximum Iterations", 2);
    const Status status = system.solve(*solver, criteria);
    EXPECT_EQ(converged(status), system.residual() <= tolerance);
    EXPECT_EQ(converged(status), tolerance == 1e-6);
  }
}

TEST(Criteria, AreMetByZeroAndNeverByNaN) {
  const System system;
  const auto solver = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  for (const auto below : {one, rhs, initialResidual, solution}) {
    for (const double entry : {0.0, std::numeric_limits<double>::quiet_NaN()}) {
      system.x->assign(0.0);
      system.b->assign(entry);
      EXPECT_EQ(converged(system.solve(*solver, Criteria({residual, below}, 1e-6))), entry == 0);
    }
  }
}

TEST(Criteria, ThatNoSolveCanChangeAreRefused) {
  const System system;
  const auto solver = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  EXPECT_TRUE(solver->solveSupportsSolveMeasureType(Thyra::NOTRANS, {residual, solution}));
  EXPECT_FALSE(solver->solveSupportsSolveMeasureType(Thyra::NOTRANS, {rhs, one}));
  expectRefusal("numerator", [&] { system.solve(*solver, Criteria({rhs, one}, 1e-6)); });
  expectRefusal("tolerance", [&] { system.solve(*solver, Criteria({residual, solution}, -2)); });
}

}  // namespace StratimikosTest
