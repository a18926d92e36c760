#pragma once

#include <string>
#include <vector>

namespace wgmres {

struct Curve {
  std::string label;
  /// residuals[i] is drawn at x = i * step.
  std::vector<double> residuals;
  double step = 1;
};

/// An SVG plot of residuals on a logarithmic axis, with a legend.
std::string convergencePlot(const std::string& title, const std::string& xLabel,
                            const std::vector<Curve>& curves);

}  // namespace wgmres
