// What holds for Tpetra's types and for each adapter's. Include the header under test first.
#pragma once

#include <BelosStatusTestMaxIters.hpp>

#include "Support.hpp"

namespace Release {

using BelosWeighted::Method;
using BelosWeighted::StopReason;

template <class Types>
using ManagerFor = BelosWeighted::GmresSolMgr<double, typename Types::MV, typename Types::OP>;

template <class Types>
auto create(const std::string& name, const RCP<ParameterList>& list = makeList()) {
  return typename Types::Factory().create(name, list);
}

/// Run it before anything has replaced the stock solvers for these types.
template <class Types>
void ourNames() {
  BelosWeighted::registerSolvers<double, typename Types::MV, typename Types::OP>();
  for (const char* name : {"Weighted GMRES", "Weighted GCRODR"}) {
    context = name;
    const auto solver = create<Types>(name);
    EXPECT(dynamic_cast<ManagerFor<Types>*>(solver.get()) != nullptr);
    EXPECT(System<Types>().isSolvedBy(*solver));
  }
  EXPECT(!namesOurs(create<Types>("GMRES")->description()));
}

template <class Types>
void stockNames() {
  BelosWeighted::replaceStockSolvers<double, typename Types::MV, typename Types::OP>();
  for (const char* name : {"GMRES", "Pseudoblock GMRES", "Pseudo Block GMRES", "Block GMRES",
                           "Flexible GMRES", "GCRODR", "Recycling GMRES", "gmres"}) {
    context = name;
    const auto solver = create<Types>(name);
    const System<Types> system;
    system.problem->setRightPrec(Types::matrix(jacobi));
    EXPECT(system.isSolvedBy(*solver) && namesOurs(solver->description()));
    EXPECT(solver->getNumIters() > 0 && isNear(solver->achievedTol(), system.residual()));
  }
  context.clear();
  EXPECT(System<Types>().isSolvedBy(*create<Types>("GMRES", Teuchos::null), 1e-8));
  EXPECT(System<Types>(3).isSolvedBy(*create<Types>("GMRES")));
  EXPECT(!namesOurs(create<Types>("CG")->description()));

  BelosWeighted::useStockSolvers(true);
  const auto stock = create<Types>("GMRES");
  EXPECT(namesOurs(create<Types>("Weighted GCRODR")->description()));
  BelosWeighted::useStockSolvers(false);
  EXPECT(System<Types>().isSolvedBy(*stock) && !namesOurs(stock->description()));
  EXPECT(namesOurs(create<Types>("GMRES")->description()));
}

template <class Types>
void managerMembers() {
  using Manager = ManagerFor<Types>;
  static_assert(std::is_same_v<typename Manager::Magnitude, double>);
  static_assert(std::is_same_v<typename Manager::Problem, typename System<Types>::Problem>);
  const System<Types> system;
  system.problem->setProblem();
  Manager solver(system.problem, makeList(), Method::WeightedGcrodr);
  EXPECT(&solver.getProblem() == system.problem.get());
  EXPECT(solver.getResidualStatusTest() == nullptr);
  EXPECT(solver.getValidParameters()->isParameter("Sequence Name"));
  const ParameterList& current = *solver.getCurrentParameters();
  EXPECT(current.get<double>("Convergence Tolerance") == tolerance);
  EXPECT(solver.solve() == Belos::Converged && system.residual() <= slack * tolerance);
  EXPECT(isNear(solver.achievedTol(), system.residual()) && !solver.isLOADetected());
  const BelosWeighted::SolveReport& report = solver.getReport();
  EXPECT(report.reason == StopReason::Converged && report.iterations == solver.getNumIters());

  const Belos::StatusTestResNorm<double, typename Types::MV, typename Types::OP>* test =
      solver.getResidualStatusTest();
  EXPECT(test->getStatus() == Belos::Passed && test->getTolerance() == tolerance);
  EXPECT(isNear(test->getTestValue()->at(0), system.residual()));

  Manager byDefault, byMethod(Method::WeightedGcrodr);
  EXPECT(System<Types>().isSolvedBy(byDefault, 1e-8));
  EXPECT(System<Types>(2).isSolvedBy(byMethod, 1e-8));
  EXPECT(System<Types>().isSolvedBy(*solver.clone(), 1e-8));
}

template <class Types>
void weightsAndTransform() {
  using MV = typename Types::MV;
  const auto list = makeList(ParameterList().set("Num Blocks", 5).set("Weighting", "User"));
  const RCP<MV> weights = Types::vectors(positive, 1);
  ManagerFor<Types> fixed, asked, transformed;
  fixed.setParameters(list);
  fixed.setWeights(*weights);
  EXPECT(System<Types>().isSolvedBy(fixed));

  int calls = 0;
  const typename ManagerFor<Types>::WeightCallback callback = [&](const MV& residual, MV& result) {
    EXPECT(System<Types>::norms(residual).at(0) > 0);
    System<Types>::Traits::Assign(*weights, result);
    ++calls;
  };
  asked.setParameters(list);
  asked.setWeightCallback(callback);
  EXPECT(System<Types>().isSolvedBy(asked) && calls > 0);

  transformed.setParameters(
      makeList(ParameterList().set("Num Blocks", 5).set("Transform", "User")));
  transformed.setTransform(Types::unitary());
  EXPECT(System<Types>().isSolvedBy(transformed));
}

template <class Types>
void recycleSpace() {
  using MV = typename Types::MV;
  const auto list = makeList(ParameterList().set("Num Blocks", 8).set("Num Recycled Blocks", 3));
  ManagerFor<Types> first(Method::WeightedGcrodr), second(Method::WeightedGcrodr);
  first.setParameters(list);
  second.setParameters(list);
  EXPECT(System<Types>().isSolvedBy(first));
  const BelosWeighted::RitzPairs<MV> pairs = first.getHarmonicRitzPairs();
  EXPECT(!pairs.values.empty() && pairs.residualNorms.size() == pairs.values.size());
  EXPECT(System<Types>::norms(*pairs.vectors).size() == pairs.values.size());
  const RCP<MV> space = first.getRecycleSpace();
  second.setRecycleSpace(*space);
  EXPECT(System<Types>().isSolvedBy(second));
  first.reset(Belos::RecycleSubspace);
  EXPECT(first.getRecycleSpace().is_null());
}

template <class Types>
void statusTests() {
  using Manager = ManagerFor<Types>;
  using Limit = Belos::StatusTestMaxIters<double, typename Types::MV, typename Types::OP>;
  const RCP<typename Manager::StatusTest> limit = rcp(new Limit(3));
  Manager debugged, user;
  debugged.setDebugStatusTest(limit);
  EXPECT(System<Types>().solveWith(debugged) == Belos::Unconverged);
  EXPECT(debugged.getReport().reason == StopReason::StatusTest);

  user.setUserConvStatusTest(rcp(new Limit(100000)), Manager::ComboType::OR);
  EXPECT(System<Types>().isSolvedBy(user, 1e-8));
}

template <class Types>
void everyCheck() {
  ourNames<Types>();
  stockNames<Types>();
  managerMembers<Types>();
  weightsAndTransform<Types>();
  recycleSpace<Types>();
  statusTests<Types>();
}

}  // namespace Release
