// A solver on a small system, and the checks that hold for every solve.
#pragma once

#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosWeighted.hpp>

#include "support/System.hpp"

namespace tests {

using BelosWeighted::Method;
using BelosWeighted::StopReason;
using Teuchos::ParameterList;

inline const std::vector<std::string> cosineTransforms = {"Block DCT", "DCT", "Auto"};

template <class Scalar = double>
using Problem = Belos::LinearProblem<Scalar, MultiVector<Scalar>, Operator<Scalar>>;
template <class Scalar = double>
using Factory = Belos::SolverFactory<Scalar, MultiVector<Scalar>, Operator<Scalar>>;
using StatusTest = Belos::StatusTest<double, MultiVector<double>, Operator<double>>;
using Iteration = Belos::Iteration<double, MultiVector<double>, Operator<double>>;

/// A status test given by a function that says whether it passes.
class FunctionTest : public StatusTest {
 public:
  explicit FunctionTest(std::function<bool(Iteration&)> passes) : passes_(std::move(passes)) {}

  Belos::StatusType checkStatus(Iteration* iteration) override {
    return status_ = passes_(*iteration) ? Belos::Passed : Belos::Failed;
  }
  Belos::StatusType getStatus() const override { return status_; }
  void reset() override { status_ = Belos::Undefined; }
  void print(std::ostream&, int) const override {}

 private:
  std::function<bool(Iteration&)> passes_;
  Belos::StatusType status_ = Belos::Undefined;
};

template <class Scalar = double>
struct Trial {
  using Vector = std::vector<Scalar>;

  explicit Trial(Method method = Method::WeightedGmres) : solver(method) {
    set("Maximum Iterations", 20000);
    set("Convergence Tolerance", tolerance());
  }

  Trial(const Rows<Scalar>& a, const Vector& rhs, Method method = Method::WeightedGmres)
      : Trial(method) {
    pose(a, {rhs});
  }

  /// What the scalar type can reach on a moderately conditioned system.
  static double tolerance() { return epsilon<Scalar> > 1e-10 ? 1e-5 : 1e-8; }

  /// A new problem, with a zero guess.
  void pose(const Rows<Scalar>& a, const std::vector<Vector>& rhs, RCP<const Map> on = {}) {
    rows = a;
    map = on.is_null() ? uniformMap(a.size()) : on;
    matrix = distribute(rows, map);
    b = scatter(map, rhs);
    x = rcp(new MultiVector<Scalar>(map, rhs.size()));
    problem = rcp(new Problem<Scalar>(matrix, x, b));
    solver.setProblem(problem);
  }

  template <class Value>
  Trial& set(const std::string& key, Value value) {
    const auto list = Teuchos::parameterList();
    list->set(key, value);
    solver.setParameters(list);
    return *this;
  }

  Trial& shape(int krylov, int recycled, int corrections) {
    return set("Num Blocks", krylov)
        .set("Num Recycled Blocks", recycled)
        .set("Num Correction Blocks", corrections);
  }

  Vector residualVector(int j = 0) const {
    return minus(gather(*b, j), times(rows, gather(*x, j)));
  }
  double residual(int j = 0) const { return norm(residualVector(j)); }
  double relativeResidual(int j = 0) const { return residual(j) / norm(gather(*b, j)); }
  const BelosWeighted::SolveReport& report() const { return solver.getReport(); }
  int iterations() const { return solver.getNumIters(); }

  /// Solves from the present x, and checks all that must hold whatever the input. It assumes the
  /// default residual scalings.
  StopReason solve() {
    std::vector<double> initial;
    for (std::size_t j = 0; j < b->getNumVectors(); ++j) initial.push_back(residual(j));
    problem->setProblem();
    const bool isConverged = solver.solve() == Belos::Converged;
    EXPECT_EQ(isConverged, report().reason == StopReason::Converged);
    EXPECT_NE(report().reason, StopReason::NotSolved);
    expectSameOnAllRanks(int(report().reason) + 10 * iterations());

    double worst = 0;
    double noise = 0;
    for (std::size_t j = 0; j < initial.size(); ++j) {
      EXPECT_TRUE(std::isfinite(norm(gather(*x, j))));
      if (!std::isfinite(initial[j])) return report().reason;
      if (initial[j] == 0) continue;
      worst = std::max(worst, residual(j) / initial[j]);
      noise = std::max(noise, roundingInResidual(j) / initial[j]);
    }
    EXPECT_LE(worst, 1 + noise);
    EXPECT_NEAR(solver.achievedTol(), worst, noise + 100 * epsilon<Scalar> * worst);
    const double wanted =
        solver.getCurrentParameters()->template get<RealOf<Scalar>>("Convergence Tolerance");
    EXPECT_TRUE(!isConverged || (solver.achievedTol() <= wanted && worst <= wanted + noise))
        << worst;
    return report().reason;
  }

  /// The iterations of a solve from zero that must converge.
  int iterationsFromZero() {
    x->putScalar(0);
    EXPECT_EQ(solve(), StopReason::Converged) << solver.achievedTol() << " after " << iterations();
    return iterations();
  }

  Rows<Scalar> rows;
  RCP<const Map> map;
  RCP<Tpetra::CrsMatrix<Scalar>> matrix;
  RCP<MultiVector<Scalar>> b;
  RCP<MultiVector<Scalar>> x;
  RCP<Problem<Scalar>> problem;
  BelosWeighted::GmresSolMgr<Scalar> solver;

 private:
  /// How far two evaluations of b - A x may differ: a few epsilon times |A| |x| + |b|.
  double roundingInResidual(int j) const {
    const Vector solution = gather(*x, j);
    std::vector<double> sizes(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const auto& [column, value] : rows[i]) sizes[i] += std::abs(value * solution[column]);
    }
    return 2 * epsilon<Scalar> * (norm(sizes) + norm(gather(*b, j)));
  }

  void expectSameOnAllRanks(int value) const {
    int first = value;
    Teuchos::broadcast(*map->getComm(), 0, 1, &first);
    EXPECT_EQ(value, first);
  }
};

/// Expects an exception whose message contains all these words.
inline void expectComplaint(const std::function<void()>& action,
                            const std::vector<std::string>& words) {
  try {
    action();
    ADD_FAILURE() << "No exception about " << words.front();
  } catch (const std::exception& error) {
    for (const std::string& word : words) {
      EXPECT_NE(std::string(error.what()).find(word), std::string::npos) << error.what();
    }
  }
}

}  // namespace tests

namespace BelosWeighted {

inline void PrintTo(StopReason reason, std::ostream* out) {
  *out << toString(reason);
}

}  // namespace BelosWeighted
