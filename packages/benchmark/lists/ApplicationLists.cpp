#include "lists/ApplicationLists.hpp"

#include "BelosSolver.hpp"

namespace bench {
namespace {

Teuchos::ParameterList limitedTo(int iterations) {
  return Teuchos::ParameterList().set("Maximum Iterations", iterations);
}

Teuchos::ParameterList unscaled(Teuchos::ParameterList list) {
  return list.set("Implicit Residual Scaling", "None").set("Explicit Residual Scaling", "None");
}

}  // namespace

std::string ApplicationList::stockSolver() const {
  return stockSolverFor(parameters);
}

double ApplicationList::relativeTolerance(double rightHandSideNorm) const {
  Teuchos::ParameterList list(parameters);
  const bool isAbsolute = list.get("Implicit Residual Scaling", "") == "None";
  return list.get("Convergence Tolerance", 1e-8) / (isAbsolute ? rightHandSideNorm : 1);
}

Teuchos::ParameterList oneCycle(int length) {
  return limitedTo(length).set("Num Blocks", length);
}

std::vector<ApplicationList> applicationLists() {
  const char* const tolerance = "Convergence Tolerance";
  const char* const orthogonalization = "Orthogonalization";
  return {{"defaults", Teuchos::ParameterList()},
          {"Albany 200/200", oneCycle(200).set(tolerance, 1e-7)},
          {"Panzer outer 10/10",
           oneCycle(10).set("Flexible Gmres", true).set(orthogonalization, "ICGS")},
          {"Panzer inner -/2000", unscaled(limitedTo(2000))},
          {"Panzer inner 100/100", unscaled(oneCycle(100))},
          {"MueLu 40/100", limitedTo(100).set("Num Blocks", 40)},
          {"FROSch -/100", limitedTo(100).set(tolerance, 1e-4)},
          {"FEDDLib 600/600", oneCycle(600)},
          {"Nalu-Wind 50/50", oneCycle(50).set(tolerance, 1e-4).set(orthogonalization, "ICGS")},
          {"Plato 1000/1000", oneCycle(1000)}};
}

}  // namespace bench
