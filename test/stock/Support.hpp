// One solve through Belos' factory, by the stock manager or by its replacement.
#pragma once

#include "support/Trial.hpp"

namespace tests {

using Solver = Belos::SolverManager<double, MultiVector<double>, Operator<double>>;
using OurSolver = BelosWeighted::GmresSolMgr<double>;

enum class Side { Stock, Ours };

inline const std::vector<std::string> stockManagers = {"GMRES", "Block GMRES", "GCRODR"};

inline RCP<Solver> create(Side side, const std::string& name, const ParameterList& list = {}) {
  BelosWeighted::replaceStockSolvers<double>();
  BelosWeighted::useStockSolvers(side == Side::Stock);
  const auto solver = Factory<>().create(name, Teuchos::parameterList(list));
  BelosWeighted::useStockSolvers(false);
  return solver;
}

inline bool isOurs(const RCP<Solver>& solver) {
  return dynamic_cast<OurSolver*>(solver.get()) != nullptr;
}

inline bool isFirstRank() {
  return Tpetra::getDefaultComm()->getRank() == 0;
}

struct Case {
  std::string name;
  ParameterList list = {};
  Rows<double> a = convection(400, 2);  ///< Takes about 15 steps.
  std::vector<std::vector<double>> b = {randomVector(400)};
  Rows<double> left = {};
  Rows<double> right = {};
  bool hidesMatrix = true;
};

struct Solved {
  Solved(Side side, Case posed) {
    system.pose(posed.a, posed.b);
    if (posed.hidesMatrix) system.problem->setOperator(counted(posed.a));
    if (!posed.left.empty()) system.problem->setLeftPrec(counted(posed.left));
    if (!posed.right.empty()) system.problem->setRightPrec(counted(posed.right));
    posed.list.set("Output Stream", RCP<std::ostream>(stream));
    solver = create(side, posed.name, posed.list);
    EXPECT_EQ(isOurs(solver), side == Side::Ours);
    solver->setProblem(system.problem);
    solve();
  }

  void solve() {
    system.x->putScalar(0);
    system.problem->setProblem();
    hasConverged = solver->solve() == Belos::Converged;
  }

  RCP<Operator<double>> counted(const Rows<double>& rows) {
    const auto matrix = distribute(rows, system.map);
    return rcp(new FunctionOperator<>(system.map, [this, matrix](const auto& x, auto& y) {
      applies += x.getNumVectors();
      matrix->apply(x, y);
    }));
  }

  int iterations() const { return solver->getNumIters(); }
  std::string log() const { return stream->str(); }
  const BelosWeighted::SolveReport& report() const {
    return dynamic_cast<OurSolver&>(*solver).getReport();
  }

  Trial<> system;
  RCP<std::ostringstream> stream = rcp(new std::ostringstream);
  RCP<Solver> solver;
  std::size_t applies = 0;
  bool hasConverged = false;
};

/// Right-hand sides that take different numbers of steps to reach an absolute tolerance.
inline std::vector<std::vector<double>> unevenColumns() {
  std::vector<std::vector<double>> columns;
  for (const double size : {1.0, 1e-3, 1e-2, 1e-1, 1e-4}) {
    columns.push_back(randomVector(400, columns.size() + 1));
    for (double& entry : columns.back()) entry *= size;
  }
  return columns;
}

inline ParameterList absoluteTolerance() {
  ParameterList list;
  list.set("Implicit Residual Scaling", "None").set("Explicit Residual Scaling", "None");
  return list.set("Convergence Tolerance", 1e-7);
}

}  // namespace tests
