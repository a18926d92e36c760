// The kinds of Thyra vectors: Tpetra's without copies, products and other SPMD ones through one.
#include <Teuchos_DefaultComm.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_DefaultDiagonalLinearOp.hpp>
#include <Thyra_DefaultIdentityLinearOp.hpp>
#include <Thyra_DefaultMultiVectorLinearOpWithSolve.hpp>
#include <Thyra_DefaultProductMultiVector.hpp>
#include <Thyra_DefaultProductVectorSpace.hpp>
#include <Thyra_DefaultSpmdVectorSpace.hpp>
#include <Thyra_MultiVectorStdOps.hpp>

#include "Support.hpp"

namespace StratimikosTest {

using Space = RCP<const Thyra::VectorSpaceBase<double>>;

ThyraOp randomDiagonal(const Space& space) {
  const auto entries = Thyra::createMember(space);
  Thyra::randomize(1.0, 50.0, entries.ptr());
  return Thyra::diagonal<double>(entries);
}

/// [A, I/10; -I/5, B], on two copies of one space.
ThyraOp coupled(const ThyraOp& A, const ThyraOp& B) {
  const ThyraOp I = Thyra::identity(A->range());
  return Thyra::block2x2(A, Thyra::scale(0.1, I), Thyra::scale(-0.2, I), B);
}

ThyraOp blockDiagonal(const ThyraOp& A, const ThyraOp& B) {
  return Thyra::block2x2(A, ThyraOp(), ThyraOp(), B);
}

/// Each rank has a different number of entries, and the second has none.
Space unevenSpmdSpace() {
  const auto comm = Teuchos::DefaultComm<Thyra::Ordinal>::getComm();
  const int rank = comm->getRank();
  return Thyra::defaultSpmdVectorSpace<double>(comm, rank == 1 ? 0 : 20 + 7 * rank, -1);
}

void expectSolvesBothWays(const ThyraOp& A) {
  const auto factory = makeFactory();
  EXPECT_TRUE(factory->isCompatible(*Thyra::defaultLinearOpSource(A)));
  const auto solver = Thyra::linearOpWithSolve(*factory, A);
  expectSolves(*solver, A, 2);
  expectSolves(*solver, A, 1, Thyra::TRANS);
}

TEST(Spaces, TpetraObjectsReachTheSolverThemselves) {
  const System system;
  const auto solver = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  system.solve(*solver);
  const auto& problem = BelosWeighted::getSolverManager(*solver)->getProblem();
  EXPECT_EQ(problem.getOperator().get(), system.matrix.get());
  EXPECT_EQ(problem.getLHS().get(), system.tpetraX.get());
  EXPECT_EQ(problem.getRHS().get(), system.tpetraB.get());
}

TEST(Spaces, ScatteredColumnsAreSolvedAndTheirNeighboursLeft) {
  const System system;
  const auto b = Thyra::createMembers(system.A->range(), 3);
  const auto x = Thyra::createMembers(system.A->domain(), 3);
  Thyra::randomize(-1.0, 1.0, b.ptr());
  x->assign(0.0);
  const auto columns = Teuchos::tuple(2, 0);
  Thyra::linearOpWithSolve(*makeFactory(), system.A)
      ->solve(Thyra::NOTRANS, *b->subView(columns()), x->subView(columns()).ptr());
  for (const int j : columns) EXPECT_LE(relativeResidual(system.A, *x->col(j), *b->col(j)), 1e-8);
  EXPECT_EQ(x->col(1)->norm_2(), 0);
}

TEST(Spaces, AProductOfOneBlockTakesTheIterationsOfTheDirectCall) {
  const System system;
  const ThyraOp A = Thyra::block1x1(system.A);
  const auto space =
      Teuchos::rcp_dynamic_cast<const Thyra::DefaultProductVectorSpace<double>>(A->range());
  const RCP<const ThyraMV> constB = system.b;
  const auto b =
      Thyra::defaultProductMultiVector<double>(space, Teuchos::arrayView(&constB, 1).getConst());
  const auto x = Thyra::defaultProductMultiVector<double>(space, Teuchos::arrayView(&system.x, 1));
  const auto factory = makeFactory(selecting(ParameterList().set("Apply Cost", "Cheap")));
  const Status status = Thyra::linearOpWithSolve(*factory, A)->solve(Thyra::NOTRANS, *b, x.ptr());
  EXPECT_EQ(iterations(status), system.solveDirectly(BelosWeighted::Method::WeightedGcrodr));
  EXPECT_LE(system.residual(), 1e-8);
}

TEST(Spaces, ProductsOfTpetraSpacesWork) {
  expectSolvesBothWays(coupled(System(12, 5).A, System(12, -20).A));
}

TEST(Spaces, OtherSpmdSpacesWork) {
  expectSolvesBothWays(randomDiagonal(unevenSpmdSpace()));
  expectSolvesBothWays(randomDiagonal(Thyra::defaultSpmdVectorSpace<double>(40)));
}

TEST(Spaces, NestedAndMixedProductsWork) {
  const ThyraOp inner = coupled(System(8, 5).A, System(8, 0).A);
  expectSolvesBothWays(blockDiagonal(randomDiagonal(unevenSpmdSpace()), inner));
}

TEST(Spaces, MultiVectorProductsWork) {
  const System system(8);
  const auto space = Thyra::multiVectorProductVectorSpace(system.A->range(), 3);
  const RCP<const Solver> block = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  expectSolvesBothWays(Thyra::multiVectorLinearOpWithSolve<double>(block, space, space));
}

TEST(Spaces, ABorderThatEveryRankHoldsWorks) {
  const System system(12);
  const auto border = Thyra::createMembers(system.A->range(), 2);
  Thyra::randomize(-0.1, 0.1, border.ptr());
  const ThyraOp column = border;
  const ThyraOp corner = Thyra::scale(3.0, Thyra::identity(border->domain()));
  expectSolvesBothWays(Thyra::block2x2(system.A, column, Thyra::adjoint(column), corner));
}

TEST(Spaces, TheRecycleSpaceSurvivesANewBlockedOperator) {
  const auto make = [] { return blockDiagonal(System(24, 1).A, System(12, 1).A); };
  const auto factory = makeFactory();
  const auto solver = factory->createOp();
  std::vector<int> counts;
  for (int step = 0; step < 2; ++step) {
    const ThyraOp A = make();
    Thyra::initializeOp(*factory, A, solver.ptr());
    counts.push_back(iterations(expectSolves(*solver, A)));
  }
  EXPECT_LT(counts[1], 0.9 * counts[0]);
}

/// A space that says nothing of where its entries are.
class OpaqueSpace : public Thyra::ScalarProdVectorSpaceBase<double> {
 public:
  Thyra::Ordinal dim() const override { return inner_->dim(); }
  bool isCompatible(const VectorSpaceBase& other) const override { return &other == this; }
  std::string description() const override { return "OpaqueSpace"; }
  RCP<const Thyra::VectorSpaceFactoryBase<double>> smallVecSpcFcty() const override {
    return inner_->smallVecSpcFcty();
  }
  RCP<Thyra::VectorBase<double>> createMember() const override {
    return Thyra::createMember(inner_);
  }

 private:
  Space inner_ = Thyra::defaultSpmdVectorSpace<double>(5);
};

TEST(Spaces, OthersAreRefusedByNameAndTheOldOperatorStays) {
  const System system;
  const auto factory = makeFactory();
  const auto solver = Thyra::linearOpWithSolve(*factory, system.A);
  const ThyraOp opaque = Thyra::identity<double>(Teuchos::rcp(new OpaqueSpace));
  EXPECT_FALSE(factory->isCompatible(*Thyra::defaultLinearOpSource(opaque)));
  expectRefusal("OpaqueSpace", [&] { Thyra::initializeOp(*factory, opaque, solver.ptr()); });
  expectRefusal("not square",
                [&] { Thyra::initializeOp<double>(*factory, system.b, solver.ptr()); });
  expectSolves(*solver, system.A);
}

TEST(Spaces, VectorsThatDoNotFitAreRefused) {
  const System system;
  const System other(5);
  const auto solver = Thyra::linearOpWithSolve(*makeFactory(), system.A);
  const auto two = Thyra::createMembers(system.A->domain(), 2);
  expectRefusal("of X", [&] { solver->solve(Thyra::NOTRANS, *system.b, other.x.ptr()); });
  expectRefusal("of B", [&] { solver->solve(Thyra::NOTRANS, *other.b, system.x.ptr()); });
  expectRefusal("columns", [&] { solver->solve(Thyra::NOTRANS, *system.b, two.ptr()); });
}

}  // namespace StratimikosTest
