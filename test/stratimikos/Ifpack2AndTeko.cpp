// Preconditioners that Stratimikos' factories build.
#include <Teko_StratimikosFactory.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>

#include "Support.hpp"

namespace StratimikosTest {

Factory withPreconditionerFactories(const RCP<ParameterList>& list) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::enableStratimikos(builder);
  if (!builder.getValidParameters()->sublist("Preconditioner Types").isSublist("Ifpack2")) {
    builder.setPreconditioningStrategyFactory(
        Teuchos::abstractFactoryStd<Thyra::PreconditionerFactoryBase<double>,
                                    Thyra::Ifpack2PreconditionerFactory<Matrix>>(),
        "Ifpack2");
  }
  Teko::addTekoToStratimikosBuilder(builder);
  builder.setParameterList(list);
  return builder.createLinearSolveStrategy("");
}

Factory withIlu() {
  const auto list = selecting();
  list->set("Preconditioner Type", "Ifpack2");
  list->sublist("Preconditioner Types").sublist("Ifpack2").set("Prec Type", "RILUK");
  return withPreconditionerFactories(list);
}

RCP<const OP> rightPreconditioner(const Solver& solver) {
  return BelosWeighted::getSolverManager(solver)->getProblem().getRightPrec();
}

TEST(Ifpack2, TakesTheIterationsOfTheDirectCall) {
  const System system;
  const auto solver = Thyra::linearOpWithSolve(*withIlu(), system.A);
  const int count = iterations(system.solve(*solver));
  EXPECT_LE(system.residual(), 1e-8);
  const auto method = BelosWeighted::Method::WeightedGcrodr;
  EXPECT_EQ(count, system.solveDirectly(method, rightPreconditioner(*solver)));
  EXPECT_LT(count, 0.7 * system.solveDirectly(method));
}

TEST(Ifpack2, IsRebuiltUnlessReuseIsAskedFor) {
  const System first(24, 10);
  const System second(24, 12);
  const auto factory = withIlu();
  const auto solver = Thyra::linearOpWithSolve(*factory, first.A);
  const auto fingerprint = [&] {
    rightPreconditioner(*solver)->apply(*first.tpetraB, *first.tpetraX);
    return first.x->col(0)->norm_2();
  };
  expectSolves(*solver, first.A);
  const double original = fingerprint();
  Thyra::uninitializeOp<double>(*factory, solver.ptr());
  Thyra::initializeAndReuseOp(*factory, second.A, solver.ptr());
  expectSolves(*solver, second.A);
  EXPECT_EQ(fingerprint(), original);
  Thyra::initializeOp(*factory, second.A, solver.ptr());
  expectSolves(*solver, second.A);
  EXPECT_NE(fingerprint(), original);
}

TEST(Ifpack2, IsBuiltFromAnApproximateOperator) {
  const System system;
  const ThyraOp notAMatrix = Thyra::scale(2.0, system.A);
  const auto factory = withIlu();
  const auto solver = factory->createOp();
  Thyra::initializeApproxPreconditionedOp(*factory, notAMatrix, system.A, solver.ptr());
  EXPECT_LT(iterations(expectSolves(*solver, notAMatrix)),
            0.7 * system.solveDirectly(BelosWeighted::Method::WeightedGcrodr));
  expectRefusal("Preconditioner Type", [&] {
    Thyra::initializeApproxPreconditionedOp(*makeFactory(), notAMatrix, system.A, solver.ptr());
  });
}

TEST(Ifpack2, ServesTransposedSolves) {
  const System system;
  const auto list = selecting();
  list->set("Preconditioner Type", "Ifpack2");
  list->sublist("Preconditioner Types").sublist("Ifpack2").set("Prec Type", "ILUT");
  const auto ilut = Thyra::linearOpWithSolve(*withPreconditionerFactories(list), system.A);
  EXPECT_LT(iterations(expectSolves(*ilut, system.A, 1, Thyra::TRANS)),
            0.7 * system.solveDirectly(BelosWeighted::Method::WeightedGcrodr));
}

ThyraOp blockedSystem() {
  const auto coupling = convectionDiffusion(20, 0);
  coupling->resumeFill();
  coupling->scale(0.1);
  coupling->fillComplete();
  return Thyra::block2x2(System(20, 5).A, wrap(coupling), wrap(coupling), System(20, -5).A);
}

TEST(Teko, PreconditionsABlockedSystem) {
  const ThyraOp A = blockedSystem();
  const auto list = selecting();
  list->set("Preconditioner Type", "Teko");
  auto& teko = list->sublist("Preconditioner Types").sublist("Teko").set("Inverse Type", "Blocks");
  auto& library = teko.sublist("Inverse Factory Library");
  library.sublist("Blocks").set("Type", "Block Gauss-Seidel").set("Inverse Type", "ILU");
  library.sublist("ILU").set("Type", "Ifpack2").set("Prec Type", "RILUK");
  const auto solver = Thyra::linearOpWithSolve(*withPreconditionerFactories(list), A);
  const auto plain = Thyra::linearOpWithSolve(*makeFactory(), A);
  EXPECT_LT(iterations(expectSolves(*solver, A, 2)), 0.7 * iterations(expectSolves(*plain, A, 2)));
}

/// Flexible GMRES around block Gauss-Seidel, whose inner solves each print a line about themselves.
RCP<ParameterList> withInnerSolves() {
  const auto list = stockList("Block GMRES", ParameterList().set("Flexible Gmres", true));
  list->set("Preconditioner Type", "Teko");
  auto& teko = list->sublist("Preconditioner Types").sublist("Teko").set("Inverse Type", "Blocks");
  auto& library = teko.sublist("Inverse Factory Library");
  library.sublist("Blocks").set("Type", "Block Gauss-Seidel").set("Inverse Type", "Inner");
  auto& inner = library.sublist("Inner").set("Type", "Belos");
  inner.sublist("Solver Types").sublist("Pseudo Block GMRES").set("Convergence Tolerance", 1e-2);
  inner.sublist("VerboseObject").set("Verbosity Level", "medium");
  return list;
}

enum class Replaced { Never, BeforeTeko, AfterTeko };

/// As in Panzer, the builder is local to a function.
Factory applicationsFactory(Replaced when) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  if (when == Replaced::BeforeTeko) BelosWeighted::replaceStockSolvers(builder);
  Teko::addTekoToStratimikosBuilder(builder);
  if (when == Replaced::AfterTeko) BelosWeighted::replaceStockSolvers(builder);
  builder.setParameterList(withInnerSolves());
  return builder.createLinearSolveStrategy("");
}

void expectSolvesBy(const std::string& manager, const std::string& notBy, const Factory& factory) {
  const auto text = Teuchos::rcp(new std::ostringstream);
  const auto previous = Teuchos::VerboseObjectBase::getDefaultOStream();
  Teuchos::VerboseObjectBase::setDefaultOStream(Teuchos::fancyOStream(text));
  const ThyraOp A = blockedSystem();
  const Status outer = expectSolves(*Thyra::linearOpWithSolve(*factory, A), A);
  Teuchos::VerboseObjectBase::setDefaultOStream(previous);
  for (const std::string& lines : {outer.message, text->str()}) {
    EXPECT_NE(lines.find("of type \"\"" + manager), std::string::npos) << lines;
    EXPECT_EQ(lines.find("of type \"\"" + notBy), std::string::npos) << lines;
  }
}

TEST(Teko, InnerSolvesAreReplacedInEitherOrderOfTheCalls) {
  expectSolvesBy("Belos::", "BelosWeighted::", applicationsFactory(Replaced::Never));
  expectSolvesBy("BelosWeighted::", "Belos::", applicationsFactory(Replaced::BeforeTeko));
  expectSolvesBy("BelosWeighted::", "Belos::", applicationsFactory(Replaced::AfterTeko));
}

TEST(Teko, InnerSolvesAreReplacedWhereTheBuilderIsOutOfReach) {
  expectSolvesBy("BelosWeighted::", "Belos::",
                 BelosWeighted::replaceStockSolvers(applicationsFactory(Replaced::Never)));
}

}  // namespace StratimikosTest
