// One system twice: on an adapter's types, and on Tpetra's as the reference.
//
// A Kind has MV, OP and Factory; vectors(flat) and matrix(rows), which make its own from the
// test's; values(vectors, j), a whole column; opaque(op), which hides what an operator is;
// symmetric(op), which lets it serve as its own transpose; and showsMatrix, whether the solver can
// see a matrix through the adapter.
#pragma once

#include "support/Trial.hpp"

namespace tests {

template <class Kind>
struct Twins : testing::Test {
  using MV = typename Kind::MV;
  using OP = typename Kind::OP;
  using Manager = BelosWeighted::GmresSolMgr<double, MV, OP>;
  using ForeignProblem = Belos::LinearProblem<double, MV, OP>;

  Twins() {
    set("Record History", true);
    set("Maximum Iterations", 20000);
    pose(grid(12, 10));
  }

  void pose(const Rows<double>& rows, int columns = 1) {
    std::vector<std::vector<double>> rhs(columns);
    for (int j = 0; j < columns; ++j) rhs[j] = randomVector(rows.size(), j + 1);
    reference.pose(rows, rhs);
    if (!Kind::showsMatrix) reference.problem->setOperator(opaque(reference.matrix));
    x = Kind::vectors(*reference.x);
    problem = rcp(new ForeignProblem(Kind::matrix(rows), x, Kind::vectors(*reference.b)));
    solver.setProblem(problem);
  }

  /// Row scalings that differ by a factor of two, so that the side matters.
  void precondition(bool isLeft) {
    std::vector<double> entries(reference.rows.size());
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = 0.2 + 0.05 * double(i % 5);
    const auto flat = opaque(distribute(diagonal(entries), reference.map));
    const auto foreign = Kind::opaque(Kind::matrix(diagonal(entries)));
    isLeft ? reference.problem->setLeftPrec(flat) : reference.problem->setRightPrec(flat);
    isLeft ? problem->setLeftPrec(foreign) : problem->setRightPrec(foreign);
  }

  template <class Value>
  void set(const std::string& key, Value value) {
    reference.set(key, value);
    const auto list = Teuchos::parameterList();
    list->set(key, value);
    solver.setParameters(list);
  }

  /// ||b - A x|| / ||b||, by the test's own loops.
  double residual(int j = 0) const {
    const auto b = Kind::values(*problem->getRHS(), j);
    return relativeDifference(times(reference.rows, Kind::values(*x, j)), b);
  }

  void expectSameSolve() {
    EXPECT_EQ(reference.solve(), StopReason::Converged);
    solver.reset(Belos::Problem);
    EXPECT_EQ(solver.solve(), Belos::Converged);
    const BelosWeighted::SolveReport &report = solver.getReport(), &expected = reference.report();
    EXPECT_EQ(solver.getNumIters(), reference.iterations());
    EXPECT_EQ(report.restarts, expected.restarts);
    EXPECT_EQ(report.operatorApplies, expected.operatorApplies);
    EXPECT_EQ(report.preconditionerApplies, expected.preconditionerApplies);
    EXPECT_EQ(report.notes, expected.notes);
    for (std::size_t j = 0; j < expected.history.size(); ++j) {
      EXPECT_LE(residual(j), 1e-8);
      ASSERT_EQ(report.history.at(j).size(), expected.history[j].size());
      EXPECT_LT(relativeDifference(report.history[j], expected.history[j]), 1e-9);
    }
  }

  static RCP<const Operator<double>> opaque(const RCP<const Operator<double>>& op) {
    return rcp(new FunctionOperator<>(op->getDomainMap(),
                                      [op](auto& in, auto& out) { op->apply(in, out); }));
  }

  Trial<> reference{Method::WeightedGcrodr};
  RCP<MV> x;
  RCP<ForeignProblem> problem;
  Manager solver{Method::WeightedGcrodr};
};

}  // namespace tests
