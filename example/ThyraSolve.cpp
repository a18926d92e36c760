// The manager on Thyra's vectors and operators, without Stratimikos.
#include <BelosWeighted/Thyra.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "ModelProblem.hpp"

using namespace Example;
using ThyraMV = Thyra::MultiVectorBase<double>;
using ThyraOP = Thyra::LinearOpBase<double>;

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const Teuchos::RCP<const OP> A = convectionDiffusion(50, 1);
  const auto b = rightHandSide(A->getRangeMap());
  const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));

  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, ThyraMV, ThyraOP>(
      Thyra::createConstLinearOp(A), Thyra::createMultiVector(x), Thyra::createMultiVector(b)));
  problem->setProblem();
  BelosWeighted::GmresSolMgr<double, ThyraMV, ThyraOP> solver(
      problem, Teuchos::parameterList(), BelosWeighted::Method::WeightedGcrodr);
  const bool converged = solver.solve() == Belos::Converged;
  return check("Thyra", solver.getNumIters(), *A, *x, *b) && converged ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
