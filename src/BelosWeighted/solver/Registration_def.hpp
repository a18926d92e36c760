#pragma once

#include "BelosWeighted/solver/GmresSolMgr.hpp"

#include <BelosSolverFactory.hpp>

#include <mutex>

#include "BelosWeighted/BelosInternals.hpp"
#include "BelosWeighted/dropin/StockManagers_def.hpp"
#include "BelosWeighted/parameters/MethodNames.hpp"
#include "BelosWeighted/solver/Registration.hpp"

namespace BelosWeighted {
namespace Details {

/// Belos keeps this until the program ends, so it must own nothing of Kokkos or MPI.
template <class Scalar, class MV, class OP>
class SolverFactory : public Belos::CustomSolverFactory<Scalar, MV, OP> {
 public:
  Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> getSolver(
      const std::string& name, const Teuchos::RCP<Teuchos::ParameterList>& parameters) override {
    const auto method = methodNamed(name);
    if (!method) return Teuchos::null;
    return Teuchos::rcp(new GmresSolMgr<Scalar, MV, OP>(Teuchos::null, parameters, *method));
  }

  int numSupportedSolvers() const override { return std::size(allMethods); }
  bool isSupported(const std::string& name) const override { return methodNamed(name).has_value(); }
  std::vector<std::string> supportedSolverNames() const override {
    std::vector<std::string> names;
    for (const Method method : allMethods) names.push_back(toString(method));
    return names;
  }
};

/// Answers to stock names, since Belos asks custom factories before it looks at its own solvers.
template <class Scalar, class MV, class OP>
class StockFactory : public UnlistedFactory<Scalar, MV, OP> {
 public:
  Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> getSolver(
      const std::string& name, const Teuchos::RCP<Teuchos::ParameterList>& parameters) override {
    const StockSolver replaced = stockSolverNamed(name);
    if (replaced == StockSolver::None) return Teuchos::null;
    if (chooseManager({replaced, isStockRequested()}) != ManagerChoice::Ours)
      return MeteredManager<Scalar, MV, OP>::ifWanted(name, parameters, WhyStock::Requested);
    const auto list = parameters.is_null() ? Teuchos::parameterList() : parameters;
    addImpliedParameters(name, *list);
    const auto solver = Teuchos::rcp(new GmresSolMgr<Scalar, MV, OP>(replaced));
    solver->setParameters(list);
    return solver;
  }
};

}  // namespace Details

template <class Scalar, class MV, class OP>
typename Details::IfSupported<Scalar, MV, OP>::Void registerSolvers() {
  Details::RunSummary::expect();
  static std::once_flag once;
  std::call_once(once, [] {
    Details::FactoryList<Scalar, MV, OP>().addFactory(
        Teuchos::rcp(new Details::SolverFactory<Scalar, MV, OP>));
  });
}

template <class Scalar, class MV, class OP>
Details::UnlessLeftToStock<Scalar, MV, OP> replaceStockSolvers() {
  registerSolvers<Scalar, MV, OP>();
  static std::once_flag once;
  std::call_once(once, [] {
    Details::FactoryList<Scalar, MV, OP>().addFactory(
        Teuchos::rcp(new Details::StockFactory<Scalar, MV, OP>));
  });
}

#define BELOSWEIGHTED_DECLARE(Scalar)             \
  extern template void registerSolvers<Scalar>(); \
  extern template void replaceStockSolvers<Scalar>();
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted
