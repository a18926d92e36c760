#pragma once

#include <BelosBlockGmresSolMgr.hpp>
#include <BelosGCRODRSolMgr.hpp>
#include <BelosPseudoBlockGmresSolMgr.hpp>

#include <mutex>

#include "BelosWeighted/dropin/StockManagers.hpp"

namespace BelosWeighted::Details {

template <class Scalar, class MV, class OP>
void StockManagers<Scalar, MV, OP>::registerOnce() {
  static std::once_flag once;
  std::call_once(once, [] {
    using List = FactoryList<Scalar, MV, OP>;
    if constexpr (List::isPrecompiled) {
      [[maybe_unused]] const Belos::SolverFactory<Scalar, MV, OP> registersThem;
    } else {
      List::template add<Belos::PseudoBlockGmresSolMgr<Scalar, MV, OP>>(
          canonicalName(StockSolver::PseudoBlockGmres));
      List::template add<Belos::BlockGmresSolMgr<Scalar, MV, OP>>(
          canonicalName(StockSolver::BlockGmres));
      List::template add<Belos::GCRODRSolMgr<Scalar, MV, OP>>(canonicalName(StockSolver::Gcrodr));
    }
  });
}

template <class Scalar, class MV, class OP>
const Belos::StatusTestResNorm<Scalar, MV, OP>* StockManagers<Scalar, MV, OP>::residualTestOf(
    const Belos::SolverManager<Scalar, MV, OP>& manager) {
  const auto* stock = dynamic_cast<const Belos::PseudoBlockGmresSolMgr<Scalar, MV, OP>*>(&manager);
  return stock ? stock->getResidualStatusTest() : nullptr;
}

}  // namespace BelosWeighted::Details
