// The Tpetra solver, in each scalar type that it is compiled for.
#include <BelosSolverFactory_Tpetra.hpp>

#include <limits>

#include "BelosWeighted/Compatibility.hpp"
#include "Checks.hpp"

namespace SelfCheck {
namespace {

template <class Scalar>
class SolverChecks {
 public:
  void run() {
    const std::string type = Teuchos::TypeNameTraits<Scalar>::name() + ": ";
    BelosWeighted::replaceStockSolvers<Scalar>();
    for (const std::string name : {"Weighted GMRES", "Weighted GCRODR"}) {
      check(type + name + " restarts and converges", [&] { return stepsOf(*make(name, 12)) > 12; });
    }
    check(type + "Block DCT weights converge", [&] { return convergesWithTransform(); });
    check(type + "the replaced GMRES takes stock's steps", [&] { return takesStockSteps(); });
    check(type + "a repeated solve starts from the last", [&] { return learns(); });
    check(type + "the iteration limit is no convergence", [&] { return stopsAtLimit(); });
    check(type + "a NaN is no convergence", [&] { return stopsAtNan(); });
  }

 private:
  using MV = Tpetra::MultiVector<Scalar>;
  using Manager = Belos::SolverManager<Scalar, MV, Tpetra::Operator<Scalar>>;
  using Ours = BelosWeighted::GmresSolMgr<Scalar>;
  using Failure = BelosWeighted::Details::FailureCodes<Belos::ReturnType>;

  RCP<Manager> make(const std::string& name, int numBlocks) const {
    return Belos::SolverFactory<Scalar, MV, Tpetra::Operator<Scalar>>().create(
        name, system_.list(numBlocks));
  }

  /// -1 unless it converges.
  int stepsOf(Manager& solver) const {
    solver.setProblem(system_.problem());
    return solver.solve() == Belos::Converged && system_.isSolved() ? solver.getNumIters() : -1;
  }

  bool convergesWithTransform() const {
    const auto list = system_.list(12);
    list->set("Transform", "Block DCT");
    Ours solver(Teuchos::null, list);
    return stepsOf(solver) > 0;
  }

  bool takesStockSteps() const {
    const auto replaced = make("GMRES", 200);
    BelosWeighted::useStockSolvers(true);
    const auto stock = make("GMRES", 200);
    BelosWeighted::useStockSolvers(false);
    const int steps = stepsOf(*stock);
    return dynamic_cast<Ours*>(replaced.get()) && !dynamic_cast<Ours*>(stock.get()) && steps > 0 &&
           std::abs(stepsOf(*replaced) - steps) <= 1;
  }

  bool learns() const {
    const auto solver = make("Weighted GCRODR", 30);
    const int first = stepsOf(*solver), second = stepsOf(*solver);
    return second >= 0 && 10 * second < first;
  }

  bool stopsAtLimit() const {
    const auto list = system_.list(12);
    list->set("Maximum Iterations", 3);
    return failsWith(Ours(system_.problem(), list).solve(), Failure::iterations);
  }

  bool stopsAtNan() const {
    const System<Scalar> spoilt;
    spoilt.b->putScalar(std::numeric_limits<typename MV::mag_type>::quiet_NaN());
    return failsWith(Ours(spoilt.problem(), spoilt.list(12)).solve(), Failure::nonFinite);
  }

  /// Newer releases overload ==, so the finer value shows only as an integer.
  static bool failsWith(Belos::ReturnType result, Belos::ReturnType expected) {
    return result == Belos::Unconverged && int(result) == int(expected);
  }

  System<Scalar> system_;
};

}  // namespace

void checkSolver() {
#define SELF_CHECK_RUN(Scalar) SolverChecks<Scalar>().run();
  BELOSWEIGHTED_FOR_EACH_SCALAR(SELF_CHECK_RUN)
#undef SELF_CHECK_RUN
}

}  // namespace SelfCheck
