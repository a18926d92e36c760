#include "solve/Goal.hpp"

#include <cmath>

#include "input/Fields.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterList;

/// What ||b - A x|| is divided by before it meets the tolerance.
double scaleOf(const std::string& scaling, const ParameterList& list, const StartingNorms& norms) {
  if (scaling.empty() || scaling == "norm of rhs") return norms.rightHandSide;
  if (scaling == "user provided") return valueOr(list, "User Defined Residual Scaling", 1.0);
  if (scaling.find("preconditioned") != std::string::npos) return norms.preconditionedResidual;
  return scaling.find("initial residual") != std::string::npos ? norms.residual : 1;
}

/// The larger, or the one that is NaN.
double worse(double a, double b) {
  return std::isnan(a) || a > b ? a : b;
}

}  // namespace

std::string chosenScaling(const ParameterList& list, bool isLeftPreconditioned) {
  const auto named = [&list](const char* key) {
    return lowerCase(valueOr(list, key, std::string()));
  };
  std::string implicit = named("Residual Scaling");
  if (implicit.empty()) implicit = named("Implicit Residual Scaling");
  std::string second = named("Explicit Residual Scaling");
  const bool hasSecondTest = isLeftPreconditioned ||
                             valueOr(list, "Explicit Residual Test", false) ||
                             (!second.empty() && second != "norm of initial residual");
  return hasSecondTest || implicit.empty() ? second : implicit;
}

Goal::Goal(const ParameterList& list, std::vector<StartingNorms> norms, bool isLeftPreconditioned,
           Reference reference)
    : norms_(std::move(norms)), tolerance_(list.get<double>("Convergence Tolerance")) {
  std::string scaling = chosenScaling(list, isLeftPreconditioned);
  if (scaling.empty() && reference == Reference::InitialResidual) scaling = "initial residual";
  for (const StartingNorms& column : norms_) {
    targets_.push_back(tolerance_ * scaleOf(scaling, list, column));
  }
  if (scaling.empty()) solverScale_ = relativeToRightHandSide(initialResiduals());
}

std::vector<double> Goal::initialResiduals() const {
  std::vector<double> residuals;
  residuals.reserve(norms_.size());
  for (const StartingNorms& column : norms_) residuals.push_back(column.residual);
  return residuals;
}

double Goal::relativeToRightHandSide(const std::vector<double>& residuals) const {
  double worst = 0;
  for (std::size_t j = 0; j < norms_.size(); ++j) {
    const double b = norms_[j].rightHandSide;
    worst = worse(worst, residuals[j] / (b > 0 ? b : 1));
  }
  return worst;
}

double Goal::excess(const std::vector<double>& residuals) const {
  double worst = 0;
  for (std::size_t j = 0; j < targets_.size(); ++j) {
    if (residuals[j] != 0) worst = worse(worst, residuals[j] / targets_[j]);
  }
  return worst;
}

}  // namespace wgmres
