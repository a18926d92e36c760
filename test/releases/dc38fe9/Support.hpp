// A system on any of Belos' vector types, and checks that do not trust the solver's own residual.
#pragma once

#include <BelosLinearProblem.hpp>
#include <BelosSolverManager.hpp>

#include <cmath>
#include <initializer_list>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

#define EXPECT(...) \
  Release::expect(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define CHECK_NAMED(function) std::pair<const char*, void (*)()>(#function, function)

namespace Release {

using Teuchos::ParameterList;
using Teuchos::RCP;
using Teuchos::rcp;

inline constexpr int order = 10000;
inline constexpr double tolerance = 1e-10;
/// Room for the rounding in a residual that is recomputed here.
inline constexpr double slack = 1.01;

inline int failures = 0;
/// Printed with a failure.
inline std::string checkName, context;

inline void expect(bool holds, const char* condition, const char* file, int line) {
  if (holds) return;
  ++failures;
  std::cerr << file << ':' << line << ": FAILED (" << checkName << ' ' << context
            << "): " << condition << '\n';
}

inline bool isNear(double value, double expected) {
  return std::abs(value - expected) <= 0.01 * std::abs(expected) + 1e-13;
}

/// Takes a manager's description, or the message of a Thyra::SolveStatus.
inline bool namesOurs(const std::string& text) {
  return text.find("BelosWeighted") != std::string::npos;
}

inline RCP<ParameterList> makeList(ParameterList list = {}) {
  return Teuchos::parameterList(list.set("Convergence Tolerance", tolerance));
}

/// Gives the entries of a tridiagonal matrix, or of a multivector.
using Entry = double (*)(int row, int column);

/// Not symmetric; unrestarted GMRES takes some dozens of steps.
inline double convection(int i, int j) {
  return i == j ? 2.2 + 1.0 * i / order : j < i ? -1.1 : -0.9;
}

inline double jacobi(int i, int j) {
  return i == j ? 1 / convection(i, i) : 0;
}

inline double reflection(int i, int j) {
  return i != j ? 0 : i % 2 == 0 ? 1 : -1;
}

inline double rough(int i, int j) {
  return std::sin((i + 1.0) * (i + 1.0) * (j + 1));
}

inline double positive(int i, int j) {
  return 2 + rough(i, j);
}

inline double zero(int, int) {
  return 0;
}

/// `Types` has MV, OP, Factory, matrix(entry) and vectors(entry, columns).
template <class Types>
struct System {
  using MV = typename Types::MV;
  using OP = typename Types::OP;
  using Traits = Belos::MultiVecTraits<double, MV>;
  using Problem = Belos::LinearProblem<double, MV, OP>;
  using Solver = Belos::SolverManager<double, MV, OP>;

  explicit System(int columns = 1, Entry rightHandSide = rough)
      : b(Types::vectors(rightHandSide, columns)),
        x(Types::vectors(zero, columns)),
        problem(rcp(new Problem(A, x, b))) {}

  static std::vector<double> norms(const MV& v) {
    std::vector<double> result(Traits::GetNumberVecs(v));
    Traits::MvNorm(v, result);
    return result;
  }

  /// The largest ||b - A x|| / ||b|| of the columns, or NaN.
  double residual() const {
    const RCP<MV> product = Traits::CloneCopy(*b), r = Traits::CloneCopy(*b);
    Belos::OperatorTraits<double, MV, OP>::Apply(*A, *x, *product);
    Traits::MvAddMv(1, *b, -1, *product, *r);
    const std::vector<double> above = norms(*r), below = norms(*b);
    double largest = 0;
    for (std::size_t j = 0; j < above.size(); ++j) {
      const double ratio = above[j] / below[j];
      if (std::isnan(ratio) || ratio > largest) largest = ratio;
    }
    return largest;
  }

  Belos::ReturnType solveWith(Solver& solver) const {
    problem->setProblem();
    solver.setProblem(problem);
    return solver.solve();
  }

  bool isSolvedBy(Solver& solver, double bound = tolerance) const {
    return solveWith(solver) == Belos::Converged && residual() <= slack * bound;
  }

  RCP<const OP> A = Types::matrix(convection);
  RCP<MV> b;
  RCP<MV> x;
  RCP<Problem> problem;
};

/// Runs the checks while a `Session` lives, and returns the program's exit status.
template <class Session>
int run(int argc, char** argv,
        std::initializer_list<std::pair<const char*, void (*)()>> checks) try {
  const Session session(&argc, &argv);
  for (const auto& [name, check] : checks) {
    checkName = name;
    context.clear();
    check();
  }
  return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "FAILED (" << checkName << ' ' << context << "): " << error.what() << '\n';
  return 1;
} catch (...) {  // Epetra throws its error codes.
  std::cerr << "FAILED (" << checkName << ' ' << context << ") with an error code\n";
  return 1;
}

}  // namespace Release
