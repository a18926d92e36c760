#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wgmres {

struct Curve {
  std::string label;
  /// residuals[i] is drawn at x = i * step.
  std::vector<double> residuals;
  double step = 1;
  /// Why the run failed, or empty. A curve that failed ends in a cross.
  std::string failure = {};
};

/// An SVG plot of residuals on a logarithmic axis, with a legend and a line at the tolerance.
std::string convergencePlot(const std::string& title, const std::string& xLabel,
                            const std::vector<Curve>& curves, std::optional<double> tolerance);

}  // namespace wgmres
