// Operators, callbacks and status tests that work on the host while the solver works on the device.
#include "Support.hpp"

namespace tests {
namespace {

enum class Role { Matrix, Left, Right, FlexibleRight };
constexpr Role allRoles[] = {Role::Matrix, Role::Left, Role::Right, Role::FlexibleRight};

std::string describe(Role role) {
  const char* names[] = {"matrix", "left", "right", "flexible right"};
  return names[static_cast<int>(role)];
}

/// What an operator does after it has computed y from x.
using Habit = std::function<void(const Vectors& x, Vectors& y)>;

void behaveWell(const Vectors&, Vectors&) {}

void claimInputAndAnswerOnHost(const Vectors& x, Vectors& y) {
  claimOnHost(x);
  moveToHost(y);
}

/// A system that takes several short cycles.
struct HostCode : Trial<> {
  static constexpr int size = 40;

  explicit HostCode(Method method, int columns = 1) : Trial(method) {
    std::vector<Vector> rhs(columns);
    for (int j = 0; j < columns; ++j) rhs[j] = randomVector(size, j + 1);
    pose(convection(size, 0.5), rhs);
    set("Maximum Iterations", 200);
    method == Method::WeightedGmres ? shape(6, 0, 0) : shape(6, 2, 1);
  }

  /// Gives the habit to the matrix, or to a new preconditioner.
  HostCode& with(Role role, const Habit& habit) {
    const auto inner =
        role == Role::Matrix ? matrix : distribute(tridiagonal(size, 0.1, 0.4, 0.1), map);
    const auto op = rcp(new FunctionOperator<>(map, [inner, habit](auto& in, auto& out) {
      inner->apply(in, out);
      habit(in, out);
    }));
    if (role == Role::Matrix) problem->setOperator(op);
    if (role == Role::Left) problem->setLeftPrec(op);
    if (role == Role::Right || role == Role::FlexibleRight) problem->setRightPrec(op);
    if (role == Role::FlexibleRight) set("Flexible Gmres", true);
    return *this;
  }
};

/// Where data lives changes no arithmetic, so two solves must agree to the last bit.
void expectSameSolve(HostCode& trial, HostCode& reference) {
  EXPECT_EQ(reference.solve(), StopReason::Converged);
  EXPECT_EQ(trial.solve(), StopReason::Converged);
  EXPECT_EQ(trial.iterations(), reference.iterations());
  for (int j = 0; j < int(trial.x->getNumVectors()); ++j) {
    EXPECT_EQ(relativeDifference(gather(*trial.x, j), gather(*reference.x, j)), 0);
  }
}

struct OnDevice : testing::TestWithParam<Method> {
  static void expectHarmless(Role role, const Habit& habit, int columns = 1) {
    SCOPED_TRACE(describe(role));
    HostCode trial(GetParam(), columns), reference(GetParam(), columns);
    expectSameSolve(trial.with(role, habit), reference.with(role, behaveWell));
  }

  HostCode trial{GetParam()};
  HostCode reference{GetParam()};
};

std::string methodName(const testing::TestParamInfo<Method>& info) {
  return info.param == Method::WeightedGmres ? "Gmres" : "Gcrodr";
}

INSTANTIATE_TEST_SUITE_P(Each, OnDevice,
                         testing::Values(Method::WeightedGmres, Method::WeightedGcrodr),
                         methodName);

TEST_P(OnDevice, OperatorsMayAnswerOnTheHost) {
  for (const Role role : allRoles) expectHarmless(role, [](auto&, auto& y) { moveToHost(y); });
}

TEST_P(OnDevice, AnOperatorThatClaimsItsInputLeavesTheKrylovVectorIntact) {
  expectHarmless(Role::Matrix, claimInputAndAnswerOnHost);
}

TEST_P(OnDevice, APreconditionerThatClaimsItsInputLeavesTheKrylovVectorIntact) {
  expectHarmless(Role::Left, claimInputAndAnswerOnHost);
  expectHarmless(Role::Right, claimInputAndAnswerOnHost);
}

TEST_P(OnDevice, FlexibleModeKeepsItsVectorsWhenBothOperatorsClaimThem) {
  trial.with(Role::FlexibleRight, claimInputAndAnswerOnHost);
  trial.with(Role::Matrix, claimInputAndAnswerOnHost);
  expectSameSolve(trial, reference.with(Role::FlexibleRight, behaveWell));
}

TEST_P(OnDevice, ATransformMayClaimItsInput) {
  const auto negate = [&](const Habit& habit) {
    return rcp(new FunctionOperator<>(trial.map, [habit](auto& x, auto& y) {
      y.scale(-1.0, x);
      habit(x, y);
    }));
  };
  trial.set("Transform", "User").solver.setTransform(negate(claimInputAndAnswerOnHost));
  reference.set("Transform", "User").solver.setTransform(negate(behaveWell));
  expectSameSolve(trial, reference);
}

/// Solves with an operator that throws in one apply, just after `lastAct`, and resets x.
void interrupt(HostCode& trial, Role role, int apply, const Habit& lastAct) {
  const auto appliesLeft = std::make_shared<int>(-1);
  trial.with(role, [=](auto& x, auto& y) {
    if (--*appliesLeft != 0) return;
    lastAct(x, y);
    throw std::range_error("interrupted");
  });
  trial.problem->setProblem();
  *appliesLeft = apply;
  EXPECT_THROW(trial.solver.solve(), std::range_error);
  trial.x->putScalar(0);
}

void leaveNansOnHost(const Vectors&, Vectors& y) {
  Kokkos::deep_copy(y.getLocalViewHost(Tpetra::Access::OverwriteAll), notANumber);
}

TEST_P(OnDevice, AnOperatorThatWritesOnTheHostAndThrowsLeavesTheManagerUsable) {
  for (const Role role : allRoles) {
    // In the first cycle and around its end, where the applies write to different work vectors.
    for (const int apply : {1, 3, 7, 8}) {
      SCOPED_TRACE(describe(role) + ", apply " + std::to_string(apply));
      HostCode onHost(GetParam()), onDevice(GetParam());
      interrupt(onHost.with(Role::Left, behaveWell), role, apply, leaveNansOnHost);
      interrupt(onDevice.with(Role::Left, behaveWell), role, apply, behaveWell);
      expectSameSolve(onHost, onDevice);
    }
  }
}

// An operator that computes alpha A x + beta y even for beta = 0 would pass them on for ever.
TEST_P(OnDevice, NansLeftOnTheHostByAnExceptionDoNotReachTheNextSolve) {
  interrupt(trial, Role::Matrix, 3, leaveNansOnHost);
  trial.problem->setOperator(rcp(new FunctionOperator<>(trial.map, [&](auto& x, auto& y) {
    const double zeroOrNan = 0 * y.getVector(0)->norm1();
    trial.matrix->apply(x, y);
    y.scale(1 + zeroOrNan);
  })));
  EXPECT_EQ(trial.solve(), StopReason::Converged);
}

void weighByResidualOnHost(const Vectors& residual, Vectors& weights) {
  const auto r = residual.getLocalViewHost(Tpetra::Access::ReadOnly);
  const auto w = weights.getLocalViewHost(Tpetra::Access::OverwriteAll);
  for (std::size_t i = 0; i < w.extent(0); ++i) w(i, 0) = std::abs(r(i, 0));
}

void weighByResidualOnDevice(const Vectors& residual, Vectors& weights) {
  weights.abs(residual);
}

TEST_P(OnDevice, AWeightCallbackMayWorkOnTheHost) {
  trial.set("Weighting", "User").solver.setWeightCallback(weighByResidualOnHost);
  reference.set("Weighting", "User").solver.setWeightCallback(weighByResidualOnDevice);
  expectSameSolve(trial, reference);
}

TEST_P(OnDevice, AWeightCallbackMayClaimTheResidual) {
  trial.set("Weighting", "User").solver.setWeightCallback([](auto& residual, auto& weights) {
    weighByResidualOnHost(residual, weights);
    claimOnHost(residual);
  });
  reference.set("Weighting", "User").solver.setWeightCallback(weighByResidualOnDevice);
  expectSameSolve(trial, reference);
}

/// Expects at each step that x plus the pending update, summed on the host, has the residual that
/// the solver names. `afterReading` gets both vectors.
void watchIterates(HostCode& trial, const std::function<void(const Vectors&)>& afterReading) {
  const auto b = gather(*trial.b);
  int updates = 0;
  double worstError = 0;
  trial.solver.setDebugStatusTest(rcp(new FunctionTest([&](Iteration& iteration) {
    const auto update = iteration.getCurrentUpdate();
    if (update.is_null()) return false;
    const auto x = iteration.getProblem().getLHS();
    const auto residual =
        minus(minus(b, times(trial.rows, gather(*x))), times(trial.rows, gather(*update)));
    afterReading(*x);
    afterReading(*update);
    std::vector<double> norms;
    iteration.getNativeResiduals(&norms);
    worstError = std::max(worstError, std::abs(norm(residual) - norms[0]));
    ++updates;
    return false;
  })));
  EXPECT_EQ(trial.solve(), StopReason::Converged);
  EXPECT_GE(updates, trial.iterations());
  EXPECT_LT(worstError, 1e-11 * norm(b));
  trial.solver.setDebugStatusTest(Teuchos::null);
}

TEST_P(OnDevice, AStatusTestMayReadXAndTheUpdateOnTheHost) {
  watchIterates(trial, [](auto&) {});
}

TEST_P(OnDevice, AStatusTestMayClaimXAndTheUpdate) {
  watchIterates(trial, claimOnHost);
}

TEST_P(OnDevice, XAndBMayHaveBeenWrittenOnTheHost) {
  for (const int columns : {1, 3}) {
    HostCode onHost(GetParam(), columns), onDevice(GetParam(), columns);
    onHost.x->putScalar(1);
    onDevice.x->putScalar(1);
    // setProblem would bring them to the device, so they move after it.
    onHost.problem->setProblem();
    moveToHost(*onHost.x);
    moveToHost(*onHost.b);
    EXPECT_EQ(onHost.solver.solve(), Belos::Converged);
    EXPECT_EQ(onDevice.solve(), StopReason::Converged);
    for (int j = 0; j < columns; ++j) {
      EXPECT_LT(onHost.relativeResidual(j), 1e-7);
      EXPECT_EQ(gather(*onHost.x, j), gather(*onDevice.x, j));
    }
  }
}

TEST_P(OnDevice, SeveralColumnsAreSolvedWithOperatorsOnTheHost) {
  for (const Role role : allRoles) expectHarmless(role, claimInputAndAnswerOnHost, 3);
}

TEST_P(OnDevice, ASequenceOfSolvesMayChangeBOnTheHost) {
  trial.with(Role::Matrix, claimInputAndAnswerOnHost);
  for (unsigned seed = 2; seed < 6; ++seed) {
    const auto b = scatter<double>(trial.map, {randomVector(HostCode::size, seed)});
    trial.b->assign(*b);
    reference.b->assign(*b);
    moveToHost(*trial.b);
    moveToHost(*trial.x);
    expectSameSolve(trial, reference);
  }
}

}  // namespace
}  // namespace tests
