// Answers, and the differences between them, are as accurate as stock's.
#include "solve/Preconditioners.hpp"
#include "stock/Diffusion.hpp"

namespace tests {
namespace {

struct Use {
  Side side;
  std::string name = "GMRES";
  ParameterList keys = {};
  bool hasNewManagers = false;
};

const std::vector<Use> usesOfOurs = {
    {Side::Ours},
    {Side::Ours, "Weighted GCRODR"},
    {Side::Ours, "GMRES", ParameterList().set("Share Sequences", true), true}};

/// Solves one system after another, with ILU(0) of `approximation`, or of A if that is empty.
class Caller {
 public:
  Caller(Use use, double tolerance) : use_(std::move(use)) {
    BelosWeighted::clearSequences();
    use_.keys.set("Convergence Tolerance", tolerance)
        .set("Implicit Residual Scaling", "Norm of RHS");
    use_.keys.set("Explicit Residual Scaling", "Norm of RHS");
  }

  Column solve(const Rows<double>& a, const Column& b, const Column& guess = {},
               const Rows<double>& approximation = {}) {
    if (!application_ || use_.hasNewManagers) application_.emplace(use_.side, use_.keys, use_.name);
    if (map_.is_null()) map_ = uniformMap(b.size());
    application_->setMatrix(a, map_);
    application_->problem->setRightPrec(wgmres::makeIlu<double>(
        approximation.empty() ? application_->matrix : distribute(approximation, map_)));
    EXPECT_TRUE(application_->solve({b}, {guess.empty() ? Column(b.size()) : guess}));
    steps += application_->steps();
    return application_->x();
  }

  int steps = 0;

 private:
  Use use_;
  RCP<const Map> map_;
  std::optional<Application> application_;
};

/// The mean of x in a design loop, for a conductivity that is raised by one of four bumps.
struct Design {
  static constexpr int n = 24;
  static constexpr int parameters = 4;

  static Rows<double> matrix(double design, int parameter, double step) {
    const Field change = bump(0.2 + 0.2 * parameter, 0.3 + 0.1 * parameter, 0.15);
    return diffusion(
        n, [&](double x, double y) { return 1 + design * x + step * change(x, y); }, 5);
  }

  /// Of the last of three designs, times the step. It solves the other two first.
  static Column gradient(Caller& caller, double step, bool isCentral) {
    const auto objective = [&](double design, int parameter, double by) {
      return caller.solve(matrix(design, parameter, by), sample(n, one));
    };
    for (const double design : {0.0, 0.1}) objective(design, 0, 0);
    const Column base = objective(last, 0, 0);
    Column differences;
    for (int parameter = 0; parameter < parameters; ++parameter) {
      const Column ahead = objective(last, parameter, step);
      differences.push_back(
          mean(minus(ahead, isCentral ? objective(last, parameter, -step) : base)));
    }
    return differences;
  }

  /// The same without cancellation, from A' (x' - x) = (A - A') x.
  static Column exactGradient(double step, bool isCentral) {
    Caller tight({Side::Stock}, 1e-12);
    const Rows<double> a = matrix(last, 0, 0);
    const Column x = tight.solve(a, sample(n, one));
    const auto change = [&](int parameter, double by) {
      const Rows<double> moved = matrix(last, parameter, by);
      Rows<double> difference = a;
      for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t k = 0; k < a[i].size(); ++k) difference[i][k].second -= moved[i][k].second;
      }
      return mean(tight.solve(moved, times(difference, x)));
    };
    Column differences(parameters);
    for (int parameter = 0; parameter < parameters; ++parameter) {
      differences[parameter] = change(parameter, step) - (isCentral ? change(parameter, -step) : 0);
    }
    return differences;
  }

  static constexpr double last = 0.2;
};

TEST(StockAccuracy, GradientsByFiniteDifferencesHaveAboutStocksError) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  for (const bool isCentral : {false, true}) {
    for (const double step : {1e-4, 1e-6, 1.5e-8}) {
      const Column exact = Design::exactGradient(step, isCentral);
      for (const double tolerance : {1e-6, 1e-8, 1e-10}) {
        Caller stock({Side::Stock}, tolerance);
        const double theirs = relativeDifference(Design::gradient(stock, step, isCentral), exact);
        for (const Use& use : usesOfOurs) {
          Caller ours(use, tolerance);
          EXPECT_LE(relativeDifference(Design::gradient(ours, step, isCentral), exact), 30 * theirs)
              << use.name << ", step " << step << ", tolerance " << tolerance;
          EXPECT_LE(ours.steps, 1.1 * stock.steps);
        }
      }
    }
  }
}

/// Implicit steps of Stokes flow, with two velocities and a pressure at each point.
struct Stokes {
  static constexpr int n = 16;
  static constexpr int rows = 3 * n * n;
  static constexpr double inertia = 0.2;

  /// Without `isCoupled`, its diagonal blocks. `scale` is that of the continuity equation.
  static Rows<double> matrix(double scale, bool isCoupled) {
    const Rows<double> laplacian = diffusion(n, one, 0);
    Rows<double> a(rows);
    for (int i = 0; i < rows; ++i) {
      const int point = i / 3, field = i % 3;
      const double factor = field < 2 ? 1 : scale * (isCoupled ? 0.05 : 0.2);
      for (const auto& [other, value] : laplacian[point]) {
        a[i].emplace_back(3 * other + field,
                          factor * value + (other == point && field < 2) * inertia);
        if (other == point || !isCoupled) continue;
        const int axis = std::abs(other - point) == 1 ? 0 : 1;
        const double derivative = other > point ? 0.5 : -0.5;
        if (field == axis) a[i].emplace_back(3 * other + 2, derivative);
        if (field == 2) a[i].emplace_back(3 * other + axis, scale * derivative);
      }
    }
    return a;
  }

  /// Each field at all times.
  static std::array<Column, 3> run(Caller& caller, double scale, int steps = 25) {
    const Rows<double> a = matrix(scale, true), blocks = matrix(scale, false);
    std::array<Column, 3> fields;
    Column x(rows);
    for (int time = 0; time < steps; ++time) {
      const Column force = sample(n, bump(0.3 + 0.005 * time, 0.4, 0.2));
      Column b(rows);
      for (int i = 0; i < rows; ++i) {
        if (i % 3 < 2) b[i] = inertia * x[i] + force[i / 3] * std::cos(0.03 * time + i % 3);
      }
      x = caller.solve(a, b, x, blocks);
      for (int i = 0; i < rows; ++i) fields[i % 3].push_back(x[i]);
    }
    return fields;
  }
};

TEST(StockAccuracy, EachFieldOfAFlowHasAboutStocksErrorInFewerSteps) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  for (const double scale : {1e-3, 1.0, 1e3}) {
    Caller tight({Side::Stock}, 1e-11), stock({Side::Stock}, 1e-6);
    const auto exact = Stokes::run(tight, scale), theirs = Stokes::run(stock, scale);
    for (const Use& use : usesOfOurs) {
      Caller caller(use, 1e-6);
      const auto ours = Stokes::run(caller, scale);
      for (int field = 0; field < 3; ++field) {
        EXPECT_LE(relativeDifference(ours[field], exact[field]),
                  3 * relativeDifference(theirs[field], exact[field]))
            << use.name << ", scale " << scale << ", field " << field;
      }
      EXPECT_LT(caller.steps, 0.7 * stock.steps);
    }
  }
}

TEST(StockAccuracy, WhatWasLearntOfAnotherMatrixsRowsCostsNoAccuracy) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  Caller tight({Side::Stock}, 1e-11), stock({Side::Stock}, 1e-6), ours({Side::Ours}, 1e-6);
  const auto exact = Stokes::run(tight, 1e3), theirs = Stokes::run(stock, 1e3);
  Stokes::run(ours, 1e-3, 4);
  const auto mine = Stokes::run(ours, 1e3);
  for (int field = 0; field < 3; ++field) {
    EXPECT_LE(relativeDifference(mine[field], exact[field]),
              3 * relativeDifference(theirs[field], exact[field]));
  }
}

TEST(StockAccuracy, AnIndependentSolveIsThatOfANewManagerWhateverOtherKeysSay) {
  if (!hasIfpack2) GTEST_SKIP() << "This Trilinos has no Ifpack2.";
  ParameterList keys;
  keys.set("Independent Solves", true).set("Share Sequences", true).set("Sequence Name", "shared");
  keys.set("Num Stored Solutions", 8).set("Num Recycled Blocks", 4).set("Num Blocks", 10);
  const ParameterList tight = ParameterList(keys).set("Maximum Iterations", 100);
  for (const Use& use :
       {Use{Side::Ours, "GMRES", keys}, Use{Side::Ours, "GCRODR", keys},
        Use{Side::Ours, "GCRODR", tight}, Use{Side::Ours, "Weighted GCRODR", keys}}) {
    Caller kept(use, 1e-6);
    for (int time = 0; time < 4; ++time) {
      const Rows<double> a = Design::matrix(0.01 * time, 0, 0);
      const Column b = relatedRhs(a.size(), time), x = kept.solve(a, b);
      EXPECT_EQ(x, Caller(use, 1e-6).solve(a, b)) << use.name << ' ' << time;
    }
  }
}

}  // namespace
}  // namespace tests
