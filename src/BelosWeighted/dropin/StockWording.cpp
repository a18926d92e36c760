#include "BelosWeighted/dropin/StockWording.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr const char* generalTest = "Belos::StatusTestGenResNorm<>";

std::string divisor(Scaling scaling) {
  switch (scaling) {
    case Scaling::InitialResidual:
      return "/ (2-Norm Res0)";
    case Scaling::PreconditionedInitialResidual:
      return "/ (2-Norm Prec Res0)";
    case Scaling::RightHandSide:
      return "/ (2-Norm RHS )";
    case Scaling::User:
      return "/  (User Scale)";
    case Scaling::None:
      break;
  }
  return "";
}

bool isFlexibleGmres(const ManagerSettings& settings, bool hasRight) {
  return settings.stock == StockSolver::BlockGmres && settings.isFlexible && hasRight;
}

}  // namespace

const char* managerName(StockSolver solver) {
  return solver == StockSolver::PseudoBlockGmres ? "PseudoBlockGmresSolMgr"
         : solver == StockSolver::BlockGmres     ? "BlockGmresSolMgr"
         : solver == StockSolver::Gcrodr         ? "GCRODRSolMgr"
                                                 : "BelosWeighted::GmresSolMgr";
}

std::string solveTimerName(StockSolver solver) {
  return std::string(managerName(solver)) + " total solve time";
}

TestWording firstTestWording(const ManagerSettings& settings, bool hasLeft, bool hasRight) {
  if (hasLeft || settings.hasExplicitTest || isFlexibleGmres(settings, hasRight)) {
    return {generalTest, "(2-Norm Imp Res Vec) " + divisor(settings.implicitScaling)};
  }
  return {"Belos::StatusTestImpResNorm<>", "(2-Norm Res Vec) " + divisor(settings.implicitScaling)};
}

TestWording secondTestWording(const ManagerSettings& settings) {
  return {generalTest, "(2-Norm Exp Res Vec) " + divisor(settings.explicitScaling)};
}

std::string solverTitle(const ManagerSettings& settings, bool hasRight,
                        const std::string& ownName) {
  switch (settings.stock) {
    case StockSolver::PseudoBlockGmres:
      return " Pseudo Block Gmres ";
    case StockSolver::BlockGmres:
      return isFlexibleGmres(settings, hasRight) ? "Flexible Block Gmres " : " Block Gmres ";
    case StockSolver::Gcrodr:
      return " GCRODR ";
    case StockSolver::None:
      break;
  }
  return ownName;
}

const char* orthoTimerPrefix(const ManagerSettings& settings) {
  if (settings.stock == StockSolver::None) return "BelosWeighted::";
  if (settings.orthogonalization == Orthogonalization::Imgs) {
    return settings.stock == StockSolver::Gcrodr ? "IMGS[2]: " : "IMGS[1]: ";
  }
  return settings.orthogonalization == Orthogonalization::Dgks ? "DGKS[2]: " : "ICGS[2]: ";
}

}  // namespace BelosWeighted::Details
