#pragma once

#include <Stratimikos_MueLuHelpers.hpp>
#include <Teuchos_AbstractFactoryStd.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>
#include <Thyra_PreconditionerFactoryHelpers.hpp>

#include "Support.hpp"

namespace StratimikosTest {

using Maker = Thyra::PreconditionerFactoryBase<double>;
using Preconditioner = Thyra::PreconditionerBase<double>;

/// Ifpack2's factory as a type that we do not know, which counts its set-ups.
struct Stranger : Thyra::Ifpack2PreconditionerFactory<Matrix> {
  void initializePrec(const RCP<const Thyra::LinearOpSourceBase<double>>& source,
                      Preconditioner* object, Thyra::ESupportSolveUse use) const override {
    ++setUps;
    Ifpack2PreconditionerFactory::initializePrec(source, object, use);
    lastBuilt = object->getUnspecifiedPrecOp().create_weak();
  }

  static inline int setUps = 0;
  static inline ThyraOp lastBuilt;
};

inline void addPreconditioners(Stratimikos::DefaultLinearSolverBuilder& builder) {
  Stratimikos::enableMueLu(builder);
  if (!builder.getValidParameters()->sublist("Preconditioner Types").isSublist("Ifpack2")) {
    builder.setPreconditioningStrategyFactory(
        Teuchos::abstractFactoryStd<Maker, Thyra::Ifpack2PreconditionerFactory<Matrix>>(),
        "Ifpack2");
  }
  builder.setPreconditioningStrategyFactory(Teuchos::abstractFactoryStd<Maker, Stranger>(),
                                            "Stranger");
}

/// How an application sets a solve up.
enum class Call {
  KeptOperator,
  NewOperator,
  AsNox,              ///< initializePrec, by the solver factory's own preconditioner factory.
  NewPreconditioner,  ///< The same with a new object each time.
  ByBuilder,          ///< As FEDDLib: by createPreconditioningStrategy, with new solver factories.
  AsPart              ///< The same, but inside an operator of the application's.
};

/// An application whose matrix has a wind and a shift.
struct ReusingApplication {
  static constexpr int side = 24;

  ReusingApplication(bool isReplaced, const std::string& type, ParameterList keys = {}) {
    if (!keys.isParameter("Preconditioner Reuse")) keys.set("Preconditioner Reuse", "Auto");
    deck = isReplaced ? stockList("Pseudo Block GMRES", keys) : selecting(keys);
    settings =
        &deck->set("Preconditioner Type", type).sublist("Preconditioner Types").sublist(type);
    type == "MueLu" ? settings->set("verbosity", "none").set("coarse: max size", 50)
                    : settings->set("Prec Type", "RILUK");
  }

  /// The line may come before the types are added, unless the application asks the builder for
  /// them.
  void start() {
    BelosWeighted::clearSequences();
    if (call >= Call::ByBuilder) addPreconditioners(builder);
    BelosWeighted::enableStratimikos(builder);
    BelosWeighted::replaceStockSolvers(builder);
    if (call < Call::ByBuilder) addPreconditioners(builder);
    builder.setParameterList(deck);
    factory = builder.createLinearSolveStrategy("");
    solver = factory->createOp();
    maker = call >= Call::ByBuilder ? builder.createPreconditioningStrategy("")
                                    : factory->getPreconditionerFactory();
  }

  void setUp() {
    if (call >= Call::ByBuilder) factory = builder.createLinearSolveStrategy("");
    if (call == Call::NewOperator || call >= Call::ByBuilder) solver = factory->createOp();
    if (call <= Call::NewOperator) return Thyra::initializeOp(*factory, wrap(matrix), solver.ptr());
    if (preconditioner.is_null() || call == Call::NewPreconditioner)
      preconditioner = maker->createPrec();
    Thyra::initializePrec(*maker, wrap(matrix), preconditioner.ptr());
    RCP<const Preconditioner> given = preconditioner;
    if (call == Call::AsPart)
      given = Thyra::unspecifiedPrec(Thyra::scale(2.0, given->getUnspecifiedPrecOp()));
    Thyra::initializePreconditionedOp(*factory, wrap(matrix), given, solver.ptr());
  }

  void pose(double wind, double shift, int n = side) {
    if (factory.is_null()) start();
    const auto fresh = convectionDiffusion(n, wind, shift);
    if (refillsInPlace && !matrix.is_null()) {
      Kokkos::deep_copy(matrix->getLocalMatrixDevice().values,
                        fresh->getLocalMatrixDevice().values);
    } else {
      matrix = fresh;
    }
    setUp();
  }

  /// The first letter of what was done: ! for a build in mid-solve, and - for the application's
  /// way.
  char solve(int columns = 1) {
    const auto b = Teuchos::rcp(new MV(matrix->getRangeMap(), columns));
    for (int j = 0; j < columns; ++j) {
      const auto entries = b->getDataNonConst(j);
      const double frequency = ++solves;
      for (int i = 0; i < entries.size(); ++i) {
        entries[i] = std::sin(frequency * std::pow(1.0 + b->getMap()->getGlobalElement(i), 2));
      }
    }
    const auto rhs = Thyra::createMultiVector(b);
    const auto x = Thyra::createMultiVector(Teuchos::rcp(new MV(matrix->getDomainMap(), columns)));
    const Status status = solver->solve(Thyra::NOTRANS, *rhs, x.ptr());
    EXPECT_TRUE(converged(status)) << status.message;
    EXPECT_LE(relativeResidual(wrap(matrix), *x, *rhs), 1e-8);
    steps = iterations(status);
    residual = relativeResidual(wrap(matrix), *x, *rhs);
    const auto done = status.extraParameters->get<std::string>("Belos Weighted/Setup", "-");
    return done == "Rebuilt" ? '!' : done[0];
  }

  char step(double wind, double shift, int n = side) {
    pose(wind, shift, n);
    return solve();
  }

  std::string drift(int count) {
    std::string done;
    for (int i = 0; i < count; ++i) done += step(10 + 2 * i, 0.1);
    return done;
  }

  RCP<ParameterList> deck;
  ParameterList* settings;
  Call call = Call::KeptOperator;
  Stratimikos::DefaultLinearSolverBuilder builder;
  Factory factory;
  RCP<Maker> maker;
  RCP<Preconditioner> preconditioner;
  RCP<Solver> solver;
  RCP<Matrix> matrix;
  bool refillsInPlace = false;
  int steps = 0;
  double residual = 0;
  unsigned solves = 0;
};

inline int countOf(const std::string& done, char letter) {
  return static_cast<int>(std::count(done.begin(), done.end(), letter));
}

/// With true the type is "Belos", replaced; otherwise it is ours.
using Reuse = testing::TestWithParam<bool>;

}  // namespace StratimikosTest
