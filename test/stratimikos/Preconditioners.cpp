// External preconditioners and transposed solves.
#include <Thyra_DefaultDiagonalLinearOp.hpp>
#include <Thyra_DefaultIdentityLinearOp.hpp>
#include <Thyra_DefaultMultipliedLinearOp.hpp>
#include <Thyra_DefaultSpmdVectorSpace.hpp>

#include "Support.hpp"

namespace StratimikosTest {

/// Applies a matrix, but offers no transpose.
class ForwardOnly : public OP {
 public:
  explicit ForwardOnly(const RCP<const OP>& inner) : inner_(inner) {}
  RCP<const Map> getDomainMap() const override { return inner_->getDomainMap(); }
  RCP<const Map> getRangeMap() const override { return inner_->getRangeMap(); }
  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    inner_->apply(x, y, mode, alpha, beta);
  }

 private:
  RCP<const OP> inner_;
};

/// A random diagonal matrix and its inverse.
std::pair<ThyraOp, ThyraOp> scalingAndInverse(const ThyraOp& A) {
  const auto entries = Thyra::createMember(A->range());
  Thyra::randomize(0.01, 1.0, entries.ptr());
  const auto inverses = Thyra::createMember(A->range());
  Thyra::reciprocal(*entries, inverses.ptr());
  return {Thyra::diagonal<double>(entries), Thyra::diagonal<double>(inverses)};
}

TEST(Preconditioners, AnUnspecifiedOneGoesRightUnlessAsked) {
  const System system;
  for (const bool left : {false, true}) {
    const auto list = selecting();
    ourSublist(list).set("Left Preconditioner If Unspecified", left);
    const auto factory = makeFactory(list);
    const auto solver = factory->createOp();
    const auto [D, inverse] = scalingAndInverse(system.A);
    const ThyraOp A = left ? Thyra::multiply(D, system.A) : Thyra::multiply(system.A, D);
    Thyra::initializePreconditionedOp<double>(*factory, A, Thyra::unspecifiedPrec(inverse),
                                              solver.ptr());
    expectSolves(*solver, A);
    const auto& problem = BelosWeighted::getSolverManager(*solver)->getProblem();
    EXPECT_EQ(problem.isLeftPrec(), left);
    EXPECT_EQ(problem.isRightPrec(), !left);
  }
}

// With both scalings undone, on the right sides, the solve is as short as that of the plain matrix.
TEST(Preconditioners, ASplitOneChangesSidesUnderTransposition) {
  const System system;
  const auto [L, inverseL] = scalingAndInverse(system.A);
  const auto [R, inverseR] = scalingAndInverse(system.A);
  const ThyraOp A = Thyra::multiply(L, system.A, R);
  const auto factory = makeFactory();
  const auto solver = factory->createOp();
  Thyra::initializePreconditionedOp<double>(*factory, A, Thyra::splitPrec(inverseL, inverseR),
                                            solver.ptr());
  const int plain = system.solveDirectly(BelosWeighted::Method::WeightedGcrodr);
  for (const auto mode : {Thyra::NOTRANS, Thyra::TRANS}) {
    EXPECT_LT(iterations(expectSolves(*solver, A, 1, mode)), 1.5 * plain);
  }
}

TEST(Preconditioners, AnExternalOneIsReusedHandedBackAndDropped) {
  const System system;
  const auto factory = makeFactory();
  const auto solver = factory->createOp();
  const auto isPreconditioned = [&] {
    expectSolves(*solver, system.A);
    return BelosWeighted::getSolverManager(*solver)->getProblem().isRightPrec();
  };
  const auto M = Thyra::rightPrec(scalingAndInverse(system.A).first);
  Thyra::initializePreconditionedOp<double>(*factory, system.A, M, solver.ptr());
  Thyra::initializeAndReuseOp(*factory, system.A, solver.ptr());
  EXPECT_TRUE(isPreconditioned());
  RCP<const Thyra::PreconditionerBase<double>> returned;
  factory->uninitializeOp(solver.get(), nullptr, &returned);
  EXPECT_EQ(returned.get(), M.get());
  Thyra::initializeOp(*factory, system.A, solver.ptr());
  EXPECT_FALSE(isPreconditioned());
}

TEST(Preconditioners, OneOfTheWrongSizeIsRefused) {
  const System system;
  const auto factory = makeFactory();
  const auto solver = factory->createOp();
  const ThyraOp serial = Thyra::identity<double>(Thyra::defaultSpmdVectorSpace<double>(5));
  for (const ThyraOp& M : {serial, System(5).A}) {
    expectRefusal("preconditioner", [&] {
      Thyra::initializePreconditionedOp<double>(*factory, system.A, Thyra::rightPrec(M),
                                                solver.ptr());
      system.solve(*solver);
    });
  }
}

TEST(Transposes, AreSolvedWithoutDisturbingTheForwardRecycleSpace) {
  const System system;
  const auto solver = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  const auto undisturbed = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  system.solveFromZero(*solver);
  system.solveFromZero(*undisturbed);
  for (const auto mode : {Thyra::TRANS, Thyra::CONJTRANS}) {
    EXPECT_TRUE(solver->solveSupports(mode));
    expectSolves(*solver, system.A, 2, mode);
  }
  EXPECT_EQ(system.solveFromZero(*solver).achievedTol,
            system.solveFromZero(*undisturbed).achievedTol);
}

TEST(Transposes, AreRefusedIfTheOperatorOrThePreconditionerHasNone) {
  const System system;
  const ThyraOp forwardOnly = wrap(Teuchos::rcp(new ForwardOnly(system.matrix)));
  const auto factory = makeFactory();
  const auto solver = Thyra::linearOpWithSolve(*factory, forwardOnly);
  EXPECT_FALSE(solver->solveSupports(Thyra::TRANS));
  Thyra::initializePreconditionedOp<double>(*factory, system.A, Thyra::rightPrec(forwardOnly),
                                            solver.ptr());
  EXPECT_FALSE(solver->solveSupports(Thyra::TRANS));
  expectRefusal("transposed", [&] { solver->solve(Thyra::TRANS, *system.b, system.x.ptr()); });
}

}  // namespace StratimikosTest
